//! A DFA as code: statements that scan `text` from `start` and end in a `Scan`.

use super::layout::{Jump, Layout};
use crate::common::{BitSet, code};
use crate::emit::{byte_literal, bytes_pattern, cells_literal, ranges_pattern};
use crate::lexer::{Dfa, StateId};
use proc_macro2::{Literal, Span, TokenStream};
use std::collections::BTreeMap;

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
    let wide_classes = if is_bytes { BitSet::default() } else { dfa.alphabet.wide_classes() };
    let exits: Vec<Exits> =
        (0..dfa.states.len()).map(|state| Exits::of(dfa, is_bytes, &wide_classes, state)).collect();
    let edges: Vec<Vec<StateId>> =
        exits.iter().map(|exits| exits.by_target.keys().copied().collect()).collect();
    let layout = (dfa.states.len() <= MAX_STATES).then(|| Layout::of(&edges)).flatten();
    let table = (backs_up || layout.is_none()).then(|| {
        let table = table(dfa, is_bytes, |state| dfa.states[state].accepts.first().copied());
        code!(static TABLE: Table = #table;)
    });
    let stuck = if backs_up { code!(stuck_far) } else { code!(stuck) };
    let stuck = code!(backups.#stuck(best, text, start, at));
    let scan = match layout {
        None => table_scan(&exits, &stuck),
        Some(layout) => {
            let returns_to_start = dfa.states.iter().any(|state| state.next.contains(&Some(0)));
            let states = Writer { dfa, is_bytes, constant, exits: &exits, stuck, returns_to_start }
                .nested(&layout, 0);
            let classes = exits.iter().any(Exits::needs_class).then(|| wide_classes_table(dfa));
            let classes = classes.iter();
            code! {
                #(static CLASSES: CharClasses = #classes;)*
                let mut at = start;
                let mut best = Scan::NOTHING;
                'scan: { #states }
            }
        }
    };
    match backs_up {
        true => {
            code!(#table if backups.covers(start) { backups.scan(&TABLE, text, start) } else { #scan })
        }
        false => code!(#table #scan),
    }
}

pub fn next_byte(is_bytes: bool) -> TokenStream {
    if is_bytes { code!(raw_byte_at(text, at)) } else { code!(byte_at(text, at)) }
}

fn wide_classes_table(dfa: &Dfa) -> TokenStream {
    let wide = dfa.alphabet.wide();
    let starts = wide.iter().map(|&(start, _)| Literal::u32_unsuffixed(start));
    let classes = wide.iter().map(|&(_, class)| Literal::usize_unsuffixed(class));
    code!(CharClasses { starts: &[#(#starts),*], classes: &[#(#classes),*] })
}

/// The slower form that suits any DFA, with what each state `accepts`.
pub fn table(dfa: &Dfa, is_bytes: bool, accepts: impl Fn(StateId) -> Option<usize>) -> TokenStream {
    let narrow = dfa.alphabet.narrow(is_bytes).map(Literal::usize_unsuffixed);
    let (wide, class_count) = (wide_classes_table(dfa), dfa.alphabet.examples.len());
    let next = cells_literal(dfa.states.iter().flat_map(|state| state.next.iter().copied()));
    let accepts =
        (0..dfa.states.len()).map(|state| accepts(state).map_or(u16::MAX, |label| label as u16));
    let accepts = accepts.map(Literal::u16_unsuffixed);
    code! {
        Table {
            narrow: &[#(#narrow),*],
            wide: #wide,
            class_count: #class_count,
            next: #next,
            accepts: &[#(#accepts),*],
        }
    }
}

fn table_scan(exits: &[Exits], stuck: &TokenStream) -> TokenStream {
    let mut runs: BTreeMap<&[u64], (&BitSet, BitSet)> = BTreeMap::new();
    for (state, exits) in exits.iter().enumerate().filter(|(_, exits)| !exits.run.is_empty()) {
        runs.entry(exits.run.words()).or_insert((&exits.run, BitSet::default())).1.insert(state);
    }
    let runs = runs.values().map(|(bytes, states)| {
        let (states, run) = (ranges_pattern(states, Literal::usize_unsuffixed), run_over(bytes));
        code!(#states => { #run })
    });
    code! {
        let (best, at) = TABLE.scan(text, start, |state, mut at| {
            match state { #(#runs)* _ => {} }
            at
        });
        #stuck
    }
}

/// A state's transitions, in terms of bytes.
struct Exits {
    /// The bytes that stay in the state, which are passed over as one run.
    run: BitSet,
    by_target: BTreeMap<StateId, Condition>,
}

#[derive(Default)]
struct Condition {
    narrow: BitSet,
    any_wide: bool,
    /// When only some characters beyond ASCII lead to the target, their classes.
    wide_classes: BitSet,
}

impl Exits {
    fn of(dfa: &Dfa, is_bytes: bool, wide_classes: &BitSet, state: StateId) -> Self {
        let next = &dfa.states[state].next;
        let mut by_target: BTreeMap<StateId, Condition> = BTreeMap::new();
        for (byte, target) in dfa
            .alphabet
            .narrow(is_bytes)
            .enumerate()
            .filter_map(|(byte, class)| Some((byte, next[class]?)))
        {
            by_target.entry(target).or_default().narrow.insert(byte);
        }
        for (class, target) in wide_classes.iter().filter_map(|class| Some((class, next[class]?))) {
            by_target.entry(target).or_default().wide_classes.insert(class);
        }
        for condition in by_target
            .values_mut()
            .filter(|condition| !is_bytes && condition.wide_classes == *wide_classes)
        {
            (condition.any_wide, condition.wide_classes) = (true, BitSet::default());
        }

        let mut run = BitSet::default();
        if let Some(Condition { narrow, any_wide, wide_classes }) = by_target.remove(&state) {
            run = if any_wide { narrow.union(&(0x80..=0xFF).collect()) } else { narrow };
            if !wide_classes.is_empty() {
                by_target.insert(state, Condition { wide_classes, ..Condition::default() });
            }
        }
        Self { run, by_target }
    }

    fn needs_class(&self) -> bool {
        self.by_target.values().any(|condition| !condition.wide_classes.is_empty())
    }
}

impl Condition {
    /// A match arm on the next byte that consumes the character and then runs `then`.
    fn arm(&self, is_bytes: bool, then: &TokenStream) -> TokenStream {
        let narrow = (!self.narrow.is_empty()).then(|| bytes_pattern(&self.narrow, is_bytes));
        let narrow = narrow.iter();
        if self.any_wide {
            return code!(#(#narrow |)* 0xC2..=0xF4 => { at += char_len(text, at); #then });
        }
        if self.wide_classes.is_empty() {
            return code!(#(#narrow)* => { at += 1; #then });
        }
        let classes = ranges_pattern(&self.wide_classes, Literal::usize_unsuffixed);
        code! {
            byte @ (#(#narrow |)* 0xC2..=0xF4) if byte < 0x80 || ::core::matches!(CLASSES.at(text, at), #classes) => {
                at += char_len(text, at);
                #then
            }
        }
    }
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
    fn nested(&self, layout: &Layout, state: StateId) -> TokenStream {
        // One inlined successor goes after the match and not in it, so that chains stay flat.
        let mut targets = self.exits[state].by_target.keys().copied();
        let flat = targets.rfind(|&target| matches!(layout.jump(state, target), Jump::Inline));
        let mut body = self.state(state, |target| {
            let (block, repeat) = (label("to", target), label("in", target));
            match layout.jump(state, target) {
                Jump::Continue => code!(continue #repeat;),
                Jump::Break => code!(break #block;),
                Jump::Inline if Some(target) == flat => TokenStream::new(),
                Jump::Inline => self.nested(layout, target),
            }
        });
        body.extend(flat.map(|target| self.nested(layout, target)));
        for &join in &layout.joins[state] {
            let (block, after) = (label("to", join), self.nested(layout, join));
            body = code!(#block: { #body } #after);
        }
        let repeat = label("in", state);
        if layout.is_loop_head[state] { code!(#repeat: loop { #body }) } else { body }
    }

    /// The code of one state. `go` gives the code that follows a step to another.
    fn state(&self, state: StateId, go: impl Fn(StateId) -> TokenStream) -> TokenStream {
        let Exits { run, by_target } = &self.exits[state];
        let mut body = run_over(run);
        let stop = match self.dfa.states[state].accepts.first() {
            // Nothing has been read, so nothing is cut short.
            None if state == 0 && !self.returns_to_start => code!(best.or_stuck(at)),
            None => self.stuck.clone(),
            Some(&label) => {
                let token = (self.constant)(label);
                let found = code!(Scan { token: #token, end: at });
                let may_back_up =
                    by_target.keys().any(|&next| self.dfa.states[next].accepts.is_empty());
                body.extend(may_back_up.then(|| code!(best = #found;)));
                found
            }
        };
        if by_target.is_empty() {
            return code!(#body break 'scan #stop;);
        }
        let arms =
            by_target.iter().map(|(&target, condition)| condition.arm(self.is_bytes, &go(target)));
        let next = next_byte(self.is_bytes);
        code! {
            #body
            match #next { #(#arms)* _ => break 'scan #stop, }
        }
    }
}

/// Passes over a run of `bytes`, described by its members or by its stops, whichever is simpler.
pub fn run_over(bytes: &BitSet) -> TokenStream {
    if bytes.is_empty() {
        return TokenStream::new();
    }
    let (members, stops) = (bytes.ranges(), (0..=0xFF).collect::<BitSet>().without(bytes).ranges());
    let cost = |ranges: &[(usize, usize)]| {
        ranges.iter().map(|(low, high)| if low == high { 1 } else { 2 }).sum::<u32>()
    };
    let (function, ranges) = if cost(&members) <= cost(&stops) {
        (code!(run_of), members)
    } else {
        (code!(run_until), stops)
    };
    let (lows, highs): (Vec<_>, Vec<_>) =
        ranges.into_iter().map(|(low, high)| (byte_literal(low), byte_literal(high))).unzip();
    code!(at = #function(text, at, &[#((#lows, #highs)),*]);)
}

fn label(prefix: &str, state: StateId) -> TokenStream {
    let mut tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    tick.set_span(Span::mixed_site());
    let name = quote::format_ident!("{prefix}_{state}", span = Span::mixed_site());
    code!(#tick #name)
}
