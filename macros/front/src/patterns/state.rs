//! A state of a deterministic DFA.

use crate::prelude::*;

pub type StateId = usize;

pub struct State {
    /// By class of character.
    pub next: Vec<Option<StateId>>,
    /// The labels of the regexes that match here at the end of the input, in the order given: the first wins.
    pub accepts: Vec<usize>,
    /// The classes before which a `!x` leaves fewer, in order, each with those that are left.
    pub exceptions: Vec<(usize, Vec<usize>)>,
    /// The state and the class that first led here.
    pub(super) parent: Option<(StateId, usize)>,
}

impl State {
    /// The label that wins here if a character of `class` is next.
    pub fn winner_before(&self, class: usize) -> Option<usize> {
        let exception = self.exceptions.binary_search_by_key(&class, |exception| exception.0);
        exception.map_or(&self.accepts, |index| &self.exceptions[index].1).first().copied()
    }

    /// Whether something matches here, whatever is next.
    pub fn is_match(&self) -> bool {
        self.outcomes().all(|labels| !labels.is_empty())
    }

    /// The labels that match here, for each kind of thing that can be next.
    pub fn outcomes(&self) -> impl Iterator<Item = &Vec<usize>> {
        std::iter::once(&self.accepts).chain(self.exceptions.iter().map(|(_, labels)| labels))
    }

    /// Whether the winner here depends on what is next.
    pub fn looks_ahead(&self) -> bool {
        self.outcomes().any(|labels| labels.first() != self.accepts.first())
    }
}
