//! A model of ll1's notation, which can be written as source or expanded to a [`Cfg`].

use crate::cfg::{Cfg, Symbol};
use crate::scanning::Mode;
use std::fmt::Write;

/// The named tokens that a model may use. Any other token is a literal.
pub const PATTERNS: [(&str, &str); 3] = [("NUM", "[0-9]+"), ("WORD", "[a-z]+"), ("STR", "'[^']*'")];

/// Rule `n` is called `rn`, and rule 0 is the start symbol.
#[derive(Clone, Debug, Default)]
pub struct Ebnf {
    pub rules: Vec<Vec<Alternative>>,
    pub has_actions: bool,
    pub is_rewritten: bool,
    /// The tokens that are contextual or immediate.
    pub modes: Vec<(String, Mode)>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    /// Its action logs this number, its span and its bound values. Without one, it yields its
    /// last item.
    pub action: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub is_bound: bool,
    pub expr: Expr,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Token(String),
    Rule(usize),
    Group(Vec<Alternative>),
    Optional(Box<Expr>),
    Repeat {
        body: Box<Expr>,
        at_least_one: bool,
        separator: Option<Box<Expr>>,
        allows_trailing: bool,
    },
    Text(Box<Expr>),
}

impl Ebnf {
    pub fn tokens(&self) -> Vec<String> {
        let cfg = self.cfg();
        let symbols = cfg.productions().flat_map(|(_, body)| body);
        let tokens =
            symbols.filter_map(|s| if let Symbol::Token(t) = s { Some(t.clone()) } else { None });
        tokens.collect::<crate::cfg::Set>().into_iter().collect()
    }

    pub fn mode(&self, token: &str) -> Mode {
        self.modes.iter().find(|(name, _)| name == token).map_or(Mode::Ordinary, |&(_, mode)| mode)
    }

    fn declared_name(&self, token: &str) -> Option<String> {
        let pattern = PATTERNS.iter().find(|(name, _)| *name == token).map(|_| token.into());
        pattern.or(self
            .modes
            .iter()
            .position(|(name, _)| name == token)
            .map(|index| format!("T{index}")))
    }

    /// The contents of an `ll1!`, whose actions call `record(log, number, span, values)`.
    pub fn source(&self, name: &str) -> String {
        let rewrite = if self.is_rewritten { "#[rewrite] " } else { "" };
        let mut source =
            format!("{rewrite}pub grammar {name}(log: &mut Vec<String>);\nskip r\" +\";\n");
        for token in self.tokens() {
            let Some(name) = self.declared_name(&token) else { continue };
            let attribute = match self.mode(&token) {
                Mode::Contextual => format!("#[contextual] #[label({token:?})] "),
                Mode::Immediate => format!("#[immediate] #[label({token:?})] "),
                _ => String::new(),
            };
            let pattern = PATTERNS.iter().find(|pattern| pattern.0 == token);
            let text =
                pattern.map_or(format!("{token:?}"), |(_, pattern)| format!("r\"{pattern}\""));
            writeln!(source, "{attribute}token {name} = {text};").unwrap();
        }
        let ty = if self.has_actions { " -> String" } else { "" };
        for (index, rule) in self.rules.iter().enumerate() {
            let visibility = if index == 0 { "pub " } else { "" };
            writeln!(source, "{visibility}r{index}{ty} = {};", self.alternatives(rule, 0)).unwrap();
        }
        source
    }

    fn alternatives(&self, alternatives: &[Alternative], depth: usize) -> String {
        alternatives.iter().map(|a| self.alternative(a, depth)).collect::<Vec<_>>().join(" | ")
    }

    fn alternative(&self, alternative: &Alternative, depth: usize) -> String {
        let (mut parts, mut bound) = (Vec::new(), Vec::new());
        for (index, item) in alternative.items.iter().enumerate() {
            let expr = self.expr(&item.expr, depth + 1);
            if item.is_bound && self.has_actions {
                parts.push(format!("v{depth}_{index}:{expr}"));
                bound.push(format!("v{depth}_{index}"));
            } else {
                parts.push(expr);
            }
        }
        if parts.is_empty() {
            parts.push("()".into());
        }
        if self.has_actions {
            let values: Vec<String> = bound.iter().map(|name| format!("&{name}")).collect();
            parts.push(match alternative.action {
                Some(number) => {
                    format!("{{ record(log, {number}, span, &[{}]) }}", values.join(", "))
                }
                None => format!("{{ {} }}", bound.concat()),
            });
        }
        parts.join(" ")
    }

    fn expr(&self, expr: &Expr, depth: usize) -> String {
        let operand = |expr: &Expr| match expr {
            Expr::Optional(_) | Expr::Repeat { .. } => format!("({})", self.expr(expr, depth)),
            _ => self.expr(expr, depth),
        };
        match expr {
            Expr::Token(token) => self.declared_name(token).unwrap_or_else(|| format!("{token:?}")),
            Expr::Rule(rule) => format!("r{rule}"),
            Expr::Group(alternatives) => format!("({})", self.alternatives(alternatives, depth)),
            Expr::Optional(body) => format!("{}?", operand(body)),
            Expr::Repeat { body, at_least_one, separator, allows_trailing } => {
                let operator = if *allows_trailing { "%%" } else { "%" };
                let separator = separator.as_ref().map(|s| format!(" {operator} {}", operand(s)));
                format!(
                    "{}{}{}",
                    operand(body),
                    if *at_least_one { '+' } else { '*' },
                    separator.unwrap_or_default()
                )
            }
            Expr::Text(inner) => format!("text<{}>", self.expr(inner, depth)),
        }
    }

    /// The rules keep their numbers.
    pub fn cfg(&self) -> Cfg {
        let mut cfg = Cfg { rules: vec![Vec::new(); self.rules.len()] };
        for (index, rule) in self.rules.iter().enumerate() {
            cfg.rules[index] = bodies(&mut cfg, rule);
        }
        cfg
    }
}

fn bodies(cfg: &mut Cfg, alternatives: &[Alternative]) -> Vec<Vec<Symbol>> {
    alternatives
        .iter()
        .map(|a| a.items.iter().map(|item| symbol(cfg, &item.expr)).collect())
        .collect()
}

fn symbol(cfg: &mut Cfg, expr: &Expr) -> Symbol {
    let bodies = match expr {
        Expr::Token(token) => return Symbol::Token(token.clone()),
        Expr::Rule(rule) => return Symbol::Rule(*rule),
        Expr::Text(inner) => return symbol(cfg, inner),
        Expr::Group(alternatives) => bodies(cfg, alternatives),
        Expr::Optional(body) => vec![vec![symbol(cfg, body)], vec![]],
        Expr::Repeat { body, at_least_one, separator, allows_trailing } => {
            let item = symbol(cfg, body);
            let separator: Vec<Symbol> = separator.iter().map(|s| symbol(cfg, s)).collect();
            let (some, any) = (Symbol::Rule(cfg.rules.len()), Symbol::Rule(cfg.rules.len() + 1));
            let tail = Symbol::Rule(cfg.rules.len() + 2);
            cfg.rules.push(vec![vec![item, tail]]);
            let is_any_used = *allows_trailing || !at_least_one;
            cfg.rules.push(if is_any_used {
                vec![vec![some.clone()], vec![]]
            } else {
                vec![vec![some.clone()]]
            });
            cfg.rules.push(vec![
                [
                    separator,
                    vec![if *allows_trailing || !is_any_used { any.clone() } else { some.clone() }],
                ]
                .concat(),
                vec![],
            ]);
            return if *at_least_one { some } else { any };
        }
    };
    cfg.rules.push(bodies);
    Symbol::Rule(cfg.rules.len() - 1)
}
