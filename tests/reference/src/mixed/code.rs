//! The Rust inside a grammar, as data.

use super::model::Name;

/// An expression that logs what it sees and makes a guard.
#[derive(Clone, Default)]
pub struct Probe {
    pub id: usize,
    /// Variables, `span` or `text`.
    pub sees: Vec<Name>,
    /// Another guard that it borrows.
    pub temporary: Option<Box<Probe>>,
    pub uses_format: bool,
    pub can_fail: bool,
    pub blame: Blame,
}

/// Where a probe that fails says that it does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Blame {
    #[default]
    Whole,
    /// At the end of `span`, by `Span::error`.
    End,
    /// The same, as the source of another error.
    WrappedEnd,
}

/// Its steps run in the order of the fields.
#[derive(Clone)]
pub struct Action {
    pub counts: bool,
    pub calls_closure: bool,
    pub consumes: Option<Name>,
    pub ending: Ending,
}

#[derive(Clone)]
pub enum Ending {
    Yield(Probe),
    Discard(Probe),
    Assign(Name, Probe),
    Variable(Name),
}

#[derive(Clone)]
pub enum Argument {
    Make(Probe),
    Move(Name),
    Borrow(Name),
    BorrowTemporary { probe: Probe, is_in_if: bool },
    PassOn(Name),
    Number(usize),
    CountDown,
    Closure(Probe),
    Function,
}
