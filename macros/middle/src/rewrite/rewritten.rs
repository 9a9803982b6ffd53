//! What becomes of a grammar.

use super::ascent::Ascent;
use super::clashes::Clash;
use super::request::Cover;
use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::grammar::Grammar;

pub struct Rewritten<'a> {
    /// With the rules split that precedence climbing reads.
    pub grammar: Grammar<'a>,
    pub analysis: Analysis,
    pub cover: Cover,
    pub verdict: Verdict,
}

impl Rewritten<'_> {
    /// Whether nothing is left in doubt.
    pub fn is_settled(&self) -> bool {
        match self.verdict {
            Verdict::Descent => self.analysis.conflicts().is_empty(),
            _ => self.ascent().is_some(),
        }
    }

    pub fn ascent(&self) -> Option<&Ascent> {
        if let Verdict::Ascent(ascent) = &self.verdict { Some(ascent) } else { None }
    }
}

pub enum Verdict {
    /// No rule needs the ascent.
    Descent,
    Ascent(Box<Ascent>),
    /// There are problems that are not for `#[rewrite]` to settle.
    Postponed,
    Clashes(Vec<Clash>),
    /// It has an error of its own.
    Refused,
}
