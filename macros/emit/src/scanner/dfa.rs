//! A DFA as code: statements that scan `text` from `start` and end in a `Scan`.

use super::exits::{Exits, run_over};
use super::layout::Layout;
use super::table;
use super::untangle::Untangled;
use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use ll1_front::patterns::{Dfa, StateId};
use proc_macro2::TokenStream;

/// The optimiser's time grows faster than the size of a function.
const MAX_STATES: usize = 400;

/// `constant` names what a label of the DFA is to yield. One that `backs_up` over any
/// length of text keeps `backups` told.
pub fn code(
    dfa: &Dfa,
    is_bytes: bool,
    backs_up: bool,
    constant: &dyn Fn(usize) -> TokenStream,
) -> TokenStream {
    let exits = Exits::of_all(dfa, is_bytes);
    let edges: Vec<Vec<StateId>> = exits.iter().map(Exits::targets).collect();
    // A true tangle grows exponentially, and is better off as a table.
    let untangled = Untangled::of(edges, MAX_STATES.min(2 * dfa.states.len()));
    let layout = untangled.as_ref().and_then(|nodes| Some((Layout::of(&nodes.edges)?, nodes)));
    let table = (backs_up || layout.is_none()).then(|| {
        let table = table::literal(
            dfa,
            is_bytes,
            |state| dfa.states[state].accepts.first().copied(),
            dfa.looks_ahead(),
        );
        code!(static TABLE: Table = #table;)
    });
    let stuck = if backs_up { code!(stuck_far) } else { code!(stuck) };
    let stuck = code!(backups.#stuck(best, text, start, at));
    let scan = match layout {
        None => table::scan(&exits, &stuck),
        Some((layout, nodes)) => {
            let returns_to_start = dfa.states.iter().any(|state| state.next.contains(&Some(0)));
            let writer = Writer { dfa, is_bytes, constant, exits: &exits, stuck, returns_to_start };
            let states = layout.code(0, &|node, go| {
                writer.state(nodes.states[node], &|state| go(nodes.successor(node, state)))
            });
            let classes =
                exits.iter().any(Exits::needs_class).then(|| table::wide_classes_table(dfa));
            let classes = classes.iter();
            code! {
                #(static CLASSES: CharClasses = #classes;)*
                let mut at = start;
                let mut best = Scan::NOTHING;
                'scan: { #states }
            }
        }
    };
    let scan = match backs_up {
        true => {
            code!(#table if backups.covers(start) { backups.scan(&TABLE, text, start) } else { #scan })
        }
        false => code!(#table #scan),
    };
    let choosy = dfa.states.iter().filter(|state| state.looks_ahead());
    let choosy: BitSet = choosy.filter_map(|state| state.accepts.first().copied()).collect();
    let tokens = choosy.iter().map(constant);
    if choosy.is_empty() {
        scan
    } else {
        code!(backups.looked_ahead({ #scan }, text, &[#(#tokens),*]))
    }
}

pub fn next_byte(is_bytes: bool) -> TokenStream {
    if is_bytes { code!(raw_byte_at(text, at)) } else { code!(byte_at(text, at)) }
}

struct Writer<'a> {
    dfa: &'a Dfa,
    is_bytes: bool,
    constant: &'a dyn Fn(usize) -> TokenStream,
    exits: &'a [Exits],
    /// The result where the DFA cannot go on, and is not at a match.
    stuck: TokenStream,
    returns_to_start: bool,
}

impl Writer<'_> {
    /// The code of one state. `go` gives the code that follows a step to another.
    fn state(&self, state: StateId, go: &dyn Fn(StateId) -> TokenStream) -> TokenStream {
        let Exits { run, by_target, by_winner, line_start } = &self.exits[state];
        let (mut body, next) = (run_over(run), next_byte(self.is_bytes));
        let found = |label: usize| {
            let token = (self.constant)(label);
            code!(Scan { token: #token, end: at })
        };
        let stop = match self.dfa.states[state].accepts.first() {
            // Nothing has been read, so nothing is cut short.
            None if state == 0 && !self.returns_to_start => code!(best.or_stuck(at)),
            None => self.stuck.clone(),
            Some(&label) if by_winner.is_empty() => {
                let found = found(label);
                let may_back_up = by_target.keys().any(|&next| !self.dfa.states[next].is_match());
                body.extend(may_back_up.then(|| code!(best = #found;)));
                found
            }
            Some(&label) => {
                let arms = by_winner.iter().map(|(winner, condition)| {
                    let (pattern, found) =
                        (condition.pattern(self.is_bytes), winner.map_or(code!(best), found));
                    code!(#pattern => #found,)
                });
                let found = found(label);
                body.extend(code!(best = match #next { #(#arms)* _ => #found };));
                self.stuck.clone()
            }
        };
        if by_target.is_empty() && line_start.is_none() {
            return code!(#body break 'scan #stop;);
        }
        let anchored = line_start.map(|target| {
            let (is_text, then) = (!self.is_bytes, go(target));
            code!(_ if is_line_start(text, at, #is_text) => { #then })
        });
        let arms = by_target.iter().map(|(&target, condition)| {
            let (pattern, step, then) =
                (condition.pattern(self.is_bytes), condition.step(), go(target));
            code!(#pattern => { #step #then })
        });
        code! {
            #body
            match #next { #anchored #(#arms)* _ => break 'scan #stop, }
        }
    }
}
