//! A state of a deterministic DFA.

pub type StateId = usize;

pub struct State {
    /// By class of character.
    pub next: Vec<Option<StateId>>,
    /// The labels of the regexes that match here, in the order given: the first wins.
    pub accepts: Vec<usize>,
    /// The state and the class that first led here.
    pub(super) parent: Option<(StateId, usize)>,
}
