//! Handles to a grammar's tokens, rules and productions.

use crate::__private::contains;
use crate::__private::listing::{Listing, ProductionEntry, RuleEntry, TokenEntry};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

macro_rules! handle {
    ($(#[$docs:meta])* $name:ident, $list:ident, $entry:ident) => {
        $(#[$docs])*
        #[derive(Clone, Copy)]
        pub struct $name {
            pub(crate) listing: &'static Listing,
            pub(crate) index: usize,
        }

        impl $name {
            pub(super) fn entry(self) -> &'static $entry {
                &self.listing.$list[self.index]
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                core::ptr::eq(self.listing, other.listing) && self.index == other.index
            }
        }

        impl Eq for $name {}

        impl core::hash::Hash for $name {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.index);
            }
        }

        impl Debug for $name {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    };
}

handle! {
    /// A terminal, or the end of the input.
    Token, tokens, TokenEntry
}
handle! {
    /// A nonterminal. The name of a helper is that of its rule, a dot, and what it decides.
    Rule, rules, RuleEntry
}
handle! {
    /// One way to expand a rule. It displays as `E → T Ep`.
    Production, productions, ProductionEntry
}

/// A part of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(Token),
    /// A nonterminal.
    Rule(Rule),
}

impl Token {
    /// Its declared name, or else the text of its literal or pattern. The end of the input is `$`.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.entry().name
    }
}

impl Rule {
    /// As written, with any template arguments.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// In the order written.
    pub fn productions(self) -> impl Iterator<Item = Production> + Clone {
        self.entry()
            .productions
            .clone()
            .map(move |index| Production { listing: self.listing, index })
    }
}

impl Production {
    /// Productions are numbered from 0.
    #[must_use]
    pub fn number(self) -> usize {
        self.index
    }

    /// Its left side.
    #[must_use]
    pub fn rule(self) -> Rule {
        Rule { listing: self.listing, index: self.entry().rule.into() }
    }

    /// Its right side.
    pub fn symbols(self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone {
        let listing = self.listing;
        self.entry().symbols.iter().map(move |&symbol| {
            match usize::from(symbol).checked_sub(listing.tokens.len()) {
                Some(index) => Symbol::Rule(Rule { listing, index }),
                None => Symbol::Token(Token { listing, index: symbol.into() }),
            }
        })
    }

    /// The names of the tokens that predict it, before any resolver is applied.
    pub fn predict(self) -> impl Iterator<Item = &'static str> {
        self.listing.tokens_in(self.entry().predict).map(Token::name)
    }
}

impl Listing {
    pub(super) fn all_tokens(&'static self) -> impl Iterator<Item = Token> {
        (1..=self.tokens.len())
            .map(move |index| Token { listing: self, index: index % self.tokens.len() })
    }

    pub(super) fn tokens_in(&'static self, set: &'static [u64]) -> impl Iterator<Item = Token> {
        self.all_tokens().filter(|token| contains(set, token.index as u16))
    }
}

pub(super) fn spaced(items: impl Iterator<Item: Display>) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// A string of symbols, with `ε` for the empty one.
pub(super) fn sentence(symbols: impl Iterator<Item = Symbol>) -> String {
    Some(spaced(symbols)).filter(|text| !text.is_empty()).unwrap_or_else(|| "ε".into())
}

/// Its name, in quotes if it could be taken for something else.
impl Display for Token {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.entry().shown)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => Display::fmt(token, f),
            Self::Rule(rule) => Display::fmt(rule, f),
        }
    }
}

impl Display for Production {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}", self.rule(), sentence(self.symbols()))
    }
}
