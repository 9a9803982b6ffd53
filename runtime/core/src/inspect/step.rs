//! One move of the table-driven parser.

use super::{Production, Token};
use crate::{Error, Span};
use core::fmt::{self, Display, Formatter};

/// A step of the table-driven parser.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Replaces the rule on top of the stack with this production's symbols.
    Expand(Production),
    /// Pops the token on top, which is next in the input.
    Match(Token, Span),
    /// The stack and the input are both used up.
    Accept,
    /// With the error that the generated parser gives.
    Fail(Error),
}

impl Display for Move {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expand(production) => write!(f, "{production}"),
            Self::Match(token, _) => write!(f, "match {token}"),
            Self::Accept => f.write_str("accept"),
            Self::Fail(error) => write!(f, "error at {error}"),
        }
    }
}
