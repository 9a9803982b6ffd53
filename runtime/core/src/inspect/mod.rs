//! What `#[inspect]` shows of a grammar: its sets and table, and the steps of a parse.

mod derivation;
mod moves;
mod recording;
mod sentences;
mod sheet;
mod spelling;
mod step;
mod symbols;

use crate::__private::contains;
use crate::__private::listing::Listing;
pub use crate::class::Class;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt::{self, Debug, Display, Formatter};
pub use derivation::{BottomUp, Derivation, Form};
pub use moves::Moves;
use recording::Run;
pub use sentences::Coverage;
pub use sheet::Sheet;
pub use step::Move;
use symbols::spaced;
pub use symbols::{Production, Rule, Symbol, Token};

/// The grammar, with its EBNF expanded.
///
/// `I` is `str`, `[u8]`, or `()` for a grammar over your own tokens. A method that takes the name
/// of a rule gives nothing for an unknown one. It displays as all its sheets.
pub struct Grammar<I: ?Sized = str> {
    pub(crate) listing: &'static Listing,
    pub(crate) run: Option<Run<I>>,
}

impl<I: ?Sized> Grammar<I> {
    /// Each of your rules, followed by the helpers made for it.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + use<I> {
        let listing = self.listing;
        (0..listing.rules.len()).map(move |index| Rule { listing, index })
    }

    /// The rule of this name.
    #[must_use]
    pub fn rule(&self, name: &str) -> Option<Rule> {
        self.rules().find(|rule| rule.name() == name)
    }

    /// With the end of the input last.
    pub fn tokens(&self) -> impl Iterator<Item = Token> + use<I> {
        self.listing.all_tokens()
    }

    /// In the order of their numbers.
    pub fn productions(&self) -> impl Iterator<Item = Production> + use<I> {
        self.rules().flat_map(Rule::productions)
    }

    /// Whether the rule can match nothing.
    #[must_use]
    pub fn nullable(&self, rule: &str) -> bool {
        self.rule(rule).is_some_and(|rule| rule.entry().is_nullable)
    }

    /// The [names](Token::name) of the tokens that can start the rule.
    pub fn first(&self, rule: &str) -> impl Iterator<Item = &'static str> + use<I> {
        self.listing
            .tokens_in(self.rule(rule).map_or(&[], |rule| rule.entry().first))
            .map(Token::name)
    }

    /// The names of the tokens that can come after it.
    pub fn follow(&self, rule: &str) -> impl Iterator<Item = &'static str> + use<I> {
        self.listing
            .tokens_in(self.rule(rule).map_or(&[], |rule| rule.entry().follow))
            .map(Token::name)
    }

    /// A cell of the table. It has several productions only where a guard or precedence decides.
    pub fn cell(&self, rule: &str, token: &str) -> impl Iterator<Item = Production> + use<I> {
        let found = self.rule(rule).zip(self.tokens().find(|other| other.name() == token));
        found.into_iter().flat_map(|(rule, token)| cell(rule, token))
    }

    /// Its narrowest class.
    #[must_use]
    pub fn class(&self) -> Class {
        self.listing.class
    }

    /// What settles its clashes, such as "#\[greedy\] in stat" or "precedence in expr".
    pub fn resolvers(&self) -> impl Iterator<Item = &'static str> + use<I> {
        self.listing.resolvers.iter().copied()
    }

    /// The numbered productions, with their PREDICT sets.
    #[must_use]
    pub fn production_sheet(&self) -> Sheet {
        let row = |production: Production| {
            let predict = spaced(self.listing.tokens_in(production.entry().predict));
            [production.index.to_string(), production.to_string(), predict].into()
        };
        Sheet::new(
            ["#", "Production", "PREDICT"].map(String::from).into(),
            self.productions().map(row),
        )
    }

    /// Nullable, FIRST and FOLLOW.
    #[must_use]
    pub fn set_sheet(&self) -> Sheet {
        let row = |rule: Rule| {
            let [first, follow] = [rule.entry().first, rule.entry().follow]
                .map(|set| spaced(self.listing.tokens_in(set)));
            [
                rule.to_string(),
                if rule.entry().is_nullable { "yes" } else { "no" }.into(),
                first,
                follow,
            ]
            .into()
        };
        Sheet::new(
            ["Rule", "Nullable", "FIRST", "FOLLOW"].map(String::from).into(),
            self.rules().map(row),
        )
    }

    /// The table, with the numbers of productions in its cells.
    #[must_use]
    pub fn table_sheet(&self) -> Sheet {
        let row = |rule: Rule| {
            let numbers = |token| {
                cell(rule, token)
                    .map(|production| production.index.to_string())
                    .collect::<Vec<_>>()
                    .join("/")
            };
            [rule.to_string()].into_iter().chain(self.tokens().map(numbers)).collect()
        };
        let heading =
            ["Rule".into()].into_iter().chain(self.tokens().map(|token| token.to_string()));
        Sheet::new(heading.collect(), self.rules().map(row))
    }

    /// All that it displays, as Markdown.
    #[must_use]
    pub fn to_markdown(&self) -> String {
        self.sheets().map(|sheet| sheet.to_markdown() + "\n\n").concat()
            + &sheet::escape_markdown(&self.verdict())
    }

    fn sheets(&self) -> [Sheet; 3] {
        [self.production_sheet(), self.set_sheet(), self.table_sheet()]
    }

    fn verdict(&self) -> String {
        let colon = if self.listing.resolvers.is_empty() { "" } else { ": " };
        format!("The grammar is {}{colon}{}.", self.class(), self.listing.resolvers.join(", "))
    }
}

fn cell(rule: Rule, token: Token) -> impl Iterator<Item = Production> {
    rule.productions()
        .filter(move |production| contains(production.entry().cells, token.index as u16))
}

impl<I: ?Sized> Display for Grammar<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.sheets().iter().try_for_each(|sheet| write!(f, "{sheet}\n\n"))?;
        f.write_str(&self.verdict())
    }
}

impl<I: ?Sized> Debug for Grammar<I> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.productions()).finish()
    }
}
