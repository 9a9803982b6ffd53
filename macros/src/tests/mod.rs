//! Tests that drive the pipeline's stages directly.

mod analysis;
mod expansion;
mod explanations;
mod helps;
mod imports;
mod lr;
mod manual;
mod messages;
mod nesting;
mod order;
mod patterns;
mod prelude;
mod rewriting;
mod robustness;
mod scanning;
mod textbook;
mod views;

use ll1_front::common::Diagnostics;
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{self, END, Grammar, TokenId};
use ll1_front::syntax;
use ll1_middle::analysis::{Analysis, Bnf, Symbol};
use ll1_middle::rewrite::{self, Rewritten};
use reference::cfg::{self, Cfg};

/// Runs `check` on a grammar that has no mistakes before its analysis.
fn with_stages<T>(source: &str, check: impl FnOnce(&Grammar, &Rewritten) -> T) -> T {
    let mut diagnostics = Diagnostics::default();
    let file = syntax::parse(source.parse().unwrap(), &mut diagnostics);
    let written = grammar::lower(&file, &mut diagnostics);
    let rewritten = rewrite::apply(written.clone(), &rewrite::asked(&written), &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{}\n{source}", diagnostics.list[0].message);
    check(&written, &rewritten)
}

fn with_grammar<T>(source: &str, check: impl FnOnce(&Grammar, &Analysis) -> T) -> T {
    with_stages(source, |_, rewritten| check(&rewritten.grammar, &rewritten.analysis))
}

/// All the errors and warnings for a grammar.
fn messages(source: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    crate::expand(source.parse().unwrap(), &mut diagnostics);
    diagnostics.list.into_iter().map(|diagnostic| diagnostic.message).collect()
}

/// As the reference parsers name it.
fn token_name(grammar: &Grammar, token: TokenId) -> String {
    match grammar.tokens[token].literal() {
        Some(text) => text.into(),
        None if token == END => cfg::END.into(),
        None => Printer::new(grammar).token(token),
    }
}

fn token_names(grammar: &Grammar, tokens: &ll1_front::common::BitSet) -> cfg::Set {
    tokens.iter().map(|token| token_name(grammar, token)).collect()
}

/// Our productions for the reference parsers. The first rule must be the start symbol.
fn to_cfg(grammar: &Grammar, bnf: &Bnf) -> Cfg {
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => cfg::Symbol::Token(token_name(grammar, token)),
        Symbol::Nonterminal(id) => cfg::Symbol::Rule(id),
    };
    let bodies = |id| {
        bnf.productions_of(id).map(|(_, symbols)| symbols.iter().map(symbol).collect()).collect()
    };
    Cfg { rules: (0..bnf.nonterminals.len()).map(bodies).collect() }
}
