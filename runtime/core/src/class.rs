use core::fmt::{self, Display, Formatter};

/// The narrowest of these that a grammar is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// No production has a rule anywhere but at its end, so the language is regular.
    RightLinear,
    /// Every production starts with a token.
    Simple,
    /// One token decides every choice.
    Ll1,
    /// The [resolvers](crate::inspect::Grammar::resolvers) decide what one token does not.
    Resolved,
    /// `#[rewrite]` reads ahead, as an LR(1) parser does, where one token does not decide.
    Rewritten,
}

impl Display for Class {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::RightLinear => "right-linear",
            Self::Simple => "simple",
            Self::Ll1 => "LL(1)",
            Self::Resolved => "LL(1) with resolvers",
            Self::Rewritten => "LL(1) with rewriting",
        })
    }
}
