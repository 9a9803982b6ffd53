//! One grammar in the notations of ll1, bison and lalrpop.

use super::{Grammar, Grouping, Precedence, Production};
use crate::cfg::Symbol;
use std::collections::BTreeMap;

pub(super) const FACTOR: u32 = 31;

/// The action of [`folding`], [`lalrpop`] and, in C, [`bison`]. Equal values mean equal trees.
pub const FOLD: &str = "
fn fold(number: u32, parts: &[u32]) -> u32 {
    parts.iter().fold(number, |hash, part| hash.wrapping_mul(31).wrapping_add(*part))
}
";

impl Grouping {
    fn word(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
        }
    }
}

/// The positions of a production's rules, which are the symbols with values.
fn valued(production: &Production) -> impl Iterator<Item = usize> {
    (0..production.symbols.len()).filter(|&at| matches!(production.symbols[at], Symbol::Rule(_)))
}

fn values(production: &Production) -> String {
    valued(production).map(|at| format!("v{at}")).collect::<Vec<_>>().join(", ")
}

/// The contents of an `ll1!` after its first line. `action` gets a production's number and a list
/// of its values.
fn ll1(grammar: &Grammar, value_type: &str, action: fn(usize, &str) -> String) -> String {
    let attribute = |precedence: Option<Precedence>| {
        precedence.map_or(String::new(), |p| format!("#[{}({})] ", p.grouping.word(), p.level))
    };
    let item = |(at, symbol): (usize, &Symbol)| match symbol {
        Symbol::Rule(rule) => format!("v{at}:{}", grammar.rule_names[*rule]),
        Symbol::Token(text) => {
            grammar.token(text).and_then(|token| token.name.clone()).unwrap_or(format!("{text:?}"))
        }
    };
    let alternative = |(number, production): (usize, &Production)| {
        let items: Vec<String> = production.symbols.iter().enumerate().map(item).collect();
        let items = if items.is_empty() { "()".into() } else { items.join(" ") };
        let action = action(number, &values(production));
        format!("{}{items} {{ {action} }}", attribute(production.own_precedence))
    };
    let mut source = String::from("skip \" \";\n");
    for token in &grammar.tokens {
        let Some(name) = &token.name else { continue };
        source += &format!("{}token {name} = {:?};\n", attribute(token.precedence), token.text);
    }
    for (rule, name) in grammar.rule_names.iter().enumerate() {
        let visibility = if rule == 0 { "pub " } else { "" };
        let body: Vec<String> = grammar.productions_of(rule).map(alternative).collect();
        source += &format!("{visibility}{name} -> {value_type} = {};\n", body.join("\n    | "));
    }
    source
}

/// The contents of an `ll1!` for a grammar `g`, whose actions call [`FOLD`].
pub fn folding(grammar: &Grammar) -> String {
    let rules = ll1(grammar, "u32", |number, values| format!("fold({number}, &[{values}])"));
    format!("#[rewrite] #[allow(unused, unused_resolver)] pub grammar g;\n{rules}")
}

/// The same, with actions that call `record(log, number, span, values)`.
pub fn recording(grammar: &Grammar) -> String {
    let action = |number, values: &str| format!("record(log, {number}, span.range(), &[{values}])");
    let rules = ll1(grammar, "String", action);
    format!("#[rewrite] #[allow(unused_resolver)] grammar g(log: &mut Vec<String>);\n{rules}")
}

/// A `.lalrpop` file without precedence. Token `n` is `crate::Token::Tn`.
pub fn lalrpop(grammar: &Grammar) -> String {
    assert!(!grammar.has_precedence(), "lalrpop has no precedence like yacc's");
    let mut source = String::from("use crate::{Token, fold};\ngrammar;\n");
    source += "extern {\ntype Location = ();\ntype Error = ();\nenum Token {\n";
    for (index, token) in grammar.tokens.iter().enumerate() {
        source += &format!("    {:?} => Token::T{index},\n", token.text);
    }
    source += "}\n}\n";
    let item = |(at, symbol): (usize, &Symbol)| match symbol {
        Symbol::Rule(rule) => format!("<v{at}:{}> ", grammar.rule_names[*rule]),
        Symbol::Token(text) => format!("{text:?} "),
    };
    for (rule, name) in grammar.rule_names.iter().enumerate() {
        source += &format!("{}{name}: u32 = {{\n", if rule == 0 { "pub " } else { "" });
        for (number, production) in grammar.productions_of(rule) {
            let items: String = production.symbols.iter().enumerate().map(item).collect();
            source += &format!("    {items}=> fold({number}, &[{}]),\n", values(production));
        }
        source += "};\n";
    }
    source
}

/// The declarations and rules of a `.y` file, which leave the value in `result`. Token `n` has the
/// code `300 + n`.
pub fn bison(grammar: &Grammar) -> String {
    let mut source = String::new();
    let mut levels: BTreeMap<Precedence, String> = BTreeMap::new();
    for (index, token) in grammar.tokens.iter().enumerate() {
        source += &format!("%token T{index} {}\n", 300 + index);
        if let Some(precedence) = token.precedence {
            *levels.entry(precedence).or_default() += &format!(" T{index}");
        }
    }
    for precedence in grammar.productions.iter().filter_map(|p| p.own_precedence) {
        levels.entry(precedence).or_default();
    }
    for (Precedence { level, grouping }, tokens) in levels {
        source += &format!("%{} LEVEL{level}{tokens}\n", grouping.word());
    }
    source += "%%\ntop: r0 { result = $1; };\n";
    let item = |symbol: &Symbol| match symbol {
        Symbol::Rule(rule) => format!(" r{rule}"),
        Symbol::Token(text) => {
            format!(" T{}", grammar.tokens.iter().position(|token| token.text == *text).unwrap())
        }
    };
    for (number, production) in grammar.productions.iter().enumerate() {
        let items: String = production.symbols.iter().map(item).collect();
        let own = production.own_precedence.map(|own| format!(" %prec LEVEL{}", own.level));
        let step = |hash, at| format!("({hash} * {FACTOR}u + ${})", at + 1);
        let value = valued(production).fold(format!("{number}u"), step);
        let (rule, own) = (production.rule, own.unwrap_or_default());
        source += &format!("r{rule}:{items}{own} {{ $$ = {value}; }};\n");
    }
    source
}
