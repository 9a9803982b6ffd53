//! What the table-driven parser needs, beside the ascent's own table, to run it.

use super::program::Program;
use super::{number, test};
use crate::Plan;
use crate::prelude::*;
use ll1_front::common::{code, order};
use ll1_middle::analysis::NonterminalId;
use ll1_middle::rewrite::{Action, Ascent, Event, Origin, Phrase, Reduction};
use proc_macro2::TokenStream;

/// As the runtime's `automaton` has them.
pub const IN_DOUBT: usize = u16::MAX as usize - 1;
const STOP: usize = u16::MAX as usize;
const OPEN: usize = STOP - 1;
const WRAP: usize = STOP - 2;
const WRAPPED: usize = STOP - 3;

/// The nonterminals that are entries, ascending, each with its state.
fn starts(ascent: &Ascent) -> Vec<(NonterminalId, usize)> {
    let of_nonterminal = |(&origin, &state): (&Origin, &usize)| match origin {
        Origin::Decision(id) | Origin::LeftRecursion(id) => Some((id, state)),
        Origin::Call(_) => None,
    };
    let mut starts: Vec<_> = ascent.starts.iter().filter_map(of_nonterminal).collect();
    order::sort_by_key(&mut starts, |start| start.0);
    starts
}

pub fn mark_doubts(ascent: &Ascent, cells: &mut [Option<usize>], token_count: usize) {
    for (id, _) in starts(ascent) {
        let is_whole = ascent.starts.contains_key(&Origin::LeftRecursion(id));
        for token in (0..token_count).filter(|&token| is_whole || ascent.doubts[id].contains(token))
        {
            cells[id * token_count + token] = Some(IN_DOUBT);
        }
    }
}

pub fn tables(plan: &Plan, ascent: &Ascent, program: &Program) -> TokenStream {
    let call = |rule| {
        let (nests, rule) = (program.deeper_rules.contains(rule), number(rule));
        code!(Detail::Rule(#rule, #nests))
    };
    let details = ascent.actions.iter().map(|action| match *action {
        Action::Fail | Action::Ask { guard: None, .. } => code!(Detail::None),
        Action::Call { phrase: Phrase::Converted(_), .. } => code!(Detail::Token),
        Action::Call { phrase: Phrase::Rule(rule), .. } => call(rule),
        Action::Call { phrase: Phrase::Shared(id), .. } => call(ascent.shared[id].0.callee),
        Action::Ask { guard: Some(guard), .. } => {
            let test = test(plan, guard);
            code!(Detail::Test(#test))
        }
        Action::Reduce(ref reduction) => reduce(reduction, program),
    });
    let starts: TokenStream = format!("{:?}", starts(ascent)).parse().unwrap_or_default();
    let first_state = number(program.first_state);
    code! {
        Some(automaton::Ascent {
            table: &ASCENT, first_state: #first_state, starts: &#starts, details: &[#(#details),*]
        })
    }
}

fn reduce(reduction: &Reduction, program: &Program) -> TokenStream {
    let events = reduction.events.iter().enumerate().map(|(index, event)| match *event {
        Event::Take(production) => production,
        Event::Run(_) => {
            let mut later = reduction.events[index + 1..].iter();
            let mark = later.find(|event| !matches!(event, Event::Take(_)));
            if mark == Some(&Event::Corner) { WRAP } else { OPEN }
        }
        Event::Corner => WRAPPED,
        Event::Stop => STOP,
    });
    let events: Vec<usize> = events.collect();
    let rest: Vec<_> =
        reduction.rest.iter().rev().map(|(site, ends)| (program.sites[site], ends)).collect();
    let Reduction { ends_entry, stops, .. } = reduction;
    let fields =
        format!("events: &{events:?}, rest: &{rest:?}, ends_entry: {ends_entry}, stops: {stops}");
    let fields: TokenStream = fields.parse().unwrap_or_default();
    code!(Detail::Reduce { #fields })
}
