//! What actions call. The log is per thread, so that grammars without state have one too.

pub use super::lexicon::to_closer;
use std::borrow::BorrowMut;
use std::cell::RefCell;
use std::error::Error;
use std::fmt::{self, Debug};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Made { guard: usize, probe: usize, saw: String },
    Failed { probe: usize, saw: String },
    Counted(u32),
    Dropped(usize),
}

#[derive(Default)]
pub struct Log {
    pub events: Vec<Event>,
    /// How many probes that can fail have run.
    pub attempts: usize,
    guards: usize,
    failing_attempt: Option<usize>,
}

thread_local!(static LOG: RefCell<Log> = RefCell::default());

/// A value that logs its drop. Guards are numbered in the order in which they are made.
pub struct Guard(usize);

/// A token of the user's own: its id and text.
#[derive(Clone, Debug)]
pub struct Word<T = String>(pub usize, pub T);

/// An error of the user's own, with this source.
#[derive(Debug)]
pub struct Wrapped<E>(pub E);

/// Runs `parse`, in which the attempt with this number fails.
pub fn logged<T>(failing_attempt: Option<usize>, parse: impl FnOnce() -> T) -> (T, Log) {
    LOG.set(Log { failing_attempt, ..Log::default() });
    (parse(), LOG.take())
}

pub fn make(probe: usize, saw: String) -> Guard {
    LOG.with_borrow_mut(|log| {
        log.guards += 1;
        log.events.push(Event::Made { guard: log.guards, probe, saw });
        Guard(log.guards)
    })
}

pub fn attempt(probe: usize, saw: String) -> Result<Guard, fmt::Error> {
    let fails = LOG.with_borrow_mut(|log| {
        log.attempts += 1;
        log.failing_attempt == Some(log.attempts - 1)
    });
    if fails {
        record(Event::Failed { probe, saw });
        return Err(fmt::Error);
    }
    Ok(make(probe, saw))
}

pub fn count<S: BorrowMut<u32>>(tally: &mut S) {
    let tally = S::borrow_mut(tally);
    *tally += 1;
    record(Event::Counted(*tally));
}

pub fn combine<V: From<Guard>>(x: u8, y: u8) -> V {
    make(0, list(&[&x, &y])).into()
}

pub fn consume<T>(_: T) {}

pub fn list(values: &[&dyn Debug]) -> String {
    values.iter().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(" ")
}

/// An arbitrary property of a value, for conditions.
pub fn is_odd(value: &dyn Debug) -> bool {
    format!("{value:?}").bytes().filter(|byte| byte % 2 == 1).count() % 2 == 1
}

pub fn has_odd_length<T: AsRef<str>>(word: &Word<T>) -> bool {
    word.1.as_ref().len() % 2 == 1
}

pub fn events_so_far() -> usize {
    LOG.with_borrow(|log| log.events.len())
}

fn record(event: Event) {
    LOG.with_borrow_mut(|log| log.events.push(event));
}

impl Log {
    pub fn without_drops(&self) -> Vec<&Event> {
        self.events.iter().filter(|event| !matches!(event, Event::Dropped(_))).collect()
    }

    /// The events, with the drops between one action and the next in order of number.
    pub fn with_sorted_drops(&self) -> Vec<Event> {
        let mut events = self.events.clone();
        let are_drops =
            |a: &Event, b: &Event| matches!((a, b), (Event::Dropped(_), Event::Dropped(_)));
        events.chunk_by_mut(are_drops).for_each(<[Event]>::sort);
        events
    }

    pub fn drops_each_guard_once(&self) -> bool {
        let dropped = self.events.iter().filter_map(|event| match event {
            Event::Dropped(guard) => Some(*guard),
            _ => None,
        });
        let mut dropped: Vec<usize> = dropped.collect();
        dropped.sort_unstable();
        dropped.into_iter().eq(1..=self.guards)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        record(Event::Dropped(self.0));
    }
}

impl Debug for Guard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "g{}", self.0)
    }
}

impl<E> fmt::Display for Wrapped<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("wrapped")
    }
}

impl<E: Error + 'static> Error for Wrapped<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

impl Debug for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Made { guard, probe, saw } => write!(f, "g{guard} = make({probe}, {saw})"),
            Self::Failed { probe, saw } => write!(f, "attempt({probe}, {saw}) fails"),
            Self::Counted(tally) => write!(f, "tally = {tally}"),
            Self::Dropped(guard) => write!(f, "drop g{guard}"),
        }
    }
}
