//! The kinds of mistake.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Terminators,
    Prose,
    Merge,
    HalfTyped,
    StrayCloser,
    UnclosedString,
    MissingCloser,
}

pub const KINDS: [Kind; 7] = [
    Kind::Terminators,
    Kind::Prose,
    Kind::Merge,
    Kind::HalfTyped,
    Kind::StrayCloser,
    Kind::UnclosedString,
    Kind::MissingCloser,
];

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Terminators => "terminators",
            Self::Prose => "prose",
            Self::Merge => "merge",
            Self::HalfTyped => "half-typed",
            Self::StrayCloser => "stray-closer",
            Self::UnclosedString => "unclosed-string",
            Self::MissingCloser => "missing-closer",
        }
    }

    /// The percentage that recovery must contain.
    pub fn goal(self) -> usize {
        match self {
            Self::UnclosedString => 85,
            Self::MissingCloser => 90,
            _ => 95,
        }
    }
}
