//! A grammar as yacc has it.

use crate::cfg::{Cfg, Symbol};
use crate::ebnf::{Alternative, Ebnf, Expr, Item};

/// Rule 0 is the start symbol. A production's number is its index.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub rule_names: Vec<String>,
    pub tokens: Vec<Token>,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// Productions and inputs refer to a token by this.
    pub text: String,
    /// Without one it is not declared, and so can have no precedence.
    pub name: Option<String>,
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    /// As with `%prec`.
    pub own_precedence: Option<Precedence>,
}

/// As in yacc, all of one level must have the same grouping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precedence {
    pub level: usize,
    pub grouping: Grouping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grouping {
    Left,
    Right,
    Nonassoc,
}

impl Grammar {
    pub fn add(&mut self, rule: usize, symbols: Vec<Symbol>) {
        self.productions.push(Production { rule, symbols, own_precedence: None });
    }

    /// With their numbers.
    pub fn productions_of(&self, rule: usize) -> impl Iterator<Item = (usize, &Production)> {
        self.productions.iter().enumerate().filter(move |(_, production)| production.rule == rule)
    }

    pub fn token(&self, text: &str) -> Option<&Token> {
        self.tokens.iter().find(|token| token.text == text)
    }

    pub fn alphabet(&self) -> Vec<String> {
        self.tokens.iter().map(|token| token.text.clone()).collect()
    }

    /// Its own, or else that of its last token. If that has none, no earlier token counts.
    pub fn precedence_of(&self, production: &Production) -> Option<Precedence> {
        let last_token = production.symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Token(text) => self.token(text),
            Symbol::Rule(_) => None,
        });
        production.own_precedence.or(last_token.and_then(|token| token.precedence))
    }

    pub fn has_precedence(&self) -> bool {
        self.tokens.iter().any(|token| token.precedence.is_some())
            || self.productions.iter().any(|production| production.own_precedence.is_some())
    }

    pub fn cfg(&self) -> Cfg {
        let mut rules = vec![Vec::new(); self.rule_names.len()];
        for production in &self.productions {
            rules[production.rule].push(production.symbols.clone());
        }
        Cfg { rules }
    }

    /// For the general parsers, which know no precedence.
    pub fn ebnf(&self) -> Ebnf {
        let item = |symbol| Item {
            is_bound: false,
            expr: match symbol {
                Symbol::Token(text) => Expr::Token(text),
                Symbol::Rule(rule) => Expr::Rule(rule),
            },
        };
        let alternative = |symbols: Vec<Symbol>| Alternative {
            items: symbols.into_iter().map(item).collect(),
            action: None,
        };
        let rules = self.cfg().rules.into_iter();
        let rules = rules.map(|bodies| bodies.into_iter().map(alternative).collect()).collect();
        Ebnf { rules, ..Ebnf::default() }
    }
}
