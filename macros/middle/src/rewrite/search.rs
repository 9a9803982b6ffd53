//! Finds which rules can stay split and which calls must be opened, by trying.

use super::clashes::Clash;
use super::network::Opened;
use super::request::Cover;
use super::rewritten::{Rewritten, Verdict};
use super::solve::{self, Solution};
use super::{facts, splitting, states};
use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, graph};
use ll1_front::grammar::{END, Grammar};
use ll1_front::syntax::Header;

/// The steps that one set of states may take, and how many more for each node of the grammar.
const STEPS: usize = 200_000;
const STEPS_PER_NODE: usize = 1000;
/// How often calls are opened further, and the steps that this gets beyond a share of the first try's.
const OPENINGS: usize = 10;
const OPENING_STEPS: usize = 60_000;

/// `split` are the rules to split if they can be, and `apart` the guards that equal no other.
pub fn run<'a>(
    whole: Grammar<'a>,
    covered: BitSet,
    split: BitSet,
    apart: BitSet,
    diagnostics: &mut Diagnostics,
) -> Rewritten<'a> {
    Search { whole, covered, split, apart, opened: Opened::default(), work: 0 }.run(diagnostics)
}

struct Search<'a> {
    whole: Grammar<'a>,
    covered: BitSet,
    split: BitSet,
    apart: BitSet,
    opened: Opened,
    work: usize,
}

impl<'a> Search<'a> {
    fn run(mut self, diagnostics: &mut Diagnostics) -> Rewritten<'a> {
        let (mut first, solution) = self.attempt(budget(&self.whole), diagnostics.has_errors());
        let mut clashes = match solution {
            Some(Solution::Clashes(clashes)) => clashes,
            other => return conclude(first, other, diagnostics),
        };
        let (most, mut latest) = (3 * self.work + OPENING_STEPS, None::<Vec<Clash>>);
        let mut still_clashing = None;
        for _ in 0..OPENINGS {
            let wanted =
                latest.as_ref().unwrap_or(&clashes).iter().flat_map(|clash| &clash.opening);
            let is_new = wanted.fold(false, |is_new, calls| self.opened.add_all(calls) | is_new);
            if self.work >= most || !is_new {
                break;
            }
            match self.attempt(most - self.work, false) {
                (opened, Some(Solution::Clashes(left))) => {
                    still_clashing = left
                        .iter()
                        .map(|clash| rules_of(clash, &opened.grammar))
                        .reduce(|a, b| a.union(&b));
                    latest = Some(left);
                }
                (opened, solution @ Some(Solution::Found(_) | Solution::Mistakes(_))) => {
                    return conclude(opened, solution, diagnostics);
                }
                _ => break,
            }
        }
        // A clash that opening has settled is no error.
        if let Some(left) = still_clashing {
            let is_left = |clash: &Clash| {
                clash.opening.is_none() || rules_of(clash, &first.grammar).intersects(&left)
            };
            clashes.iter().any(is_left).then(|| clashes.retain(is_left));
        }
        first.verdict = Verdict::Clashes(clashes);
        first
    }

    /// Splits as many rules as can be, and finds the ascent if there is one to find.
    fn attempt(&mut self, budget: usize, has_errors: bool) -> (Rewritten<'a>, Option<Solution>) {
        loop {
            let grammar = splitting::split(&self.whole, &self.split);
            let mut analysis = Analysis::of(&grammar);
            let cover = Cover::new(&grammar, &analysis, &self.covered);
            let verdict = obstacle(&analysis, &cover, has_errors);
            let doubted = splitting::in_doubt(&grammar, &analysis, &self.split);
            if let Some(verdict) = verdict {
                return (Rewritten { grammar, analysis, cover, verdict }, None);
            } else if !doubted.is_empty() {
                self.covered.add_all(&doubted);
                self.split.remove_all(&doubted);
                continue;
            }
            let (facts, mut useful) =
                (facts::Facts::of(&grammar, &analysis, &self.apart), BitSet::default());
            let solution = solve::solve(&facts, &self.opened, budget, &mut self.work, &mut useful);
            if let Solution::Unsplit(parts) = &solution {
                let rules: BitSet = parts.iter().map(|part| grammar.whole(part)).collect();
                // The nodes that splitting adds get other numbers now.
                self.opened.0.retain(|&node, _| node < self.whole.nodes.len());
                if rules.intersects(&self.split) {
                    self.covered.add_all(&rules);
                    self.split.remove_all(&rules);
                    continue;
                }
            }
            analysis.useful.add_all(&useful);
            return (
                Rewritten { grammar, analysis, cover, verdict: Verdict::Refused },
                Some(solution),
            );
        }
    }
}

/// The rules as written that a clash's two readings are in.
fn rules_of(clash: &Clash, grammar: &Grammar) -> BitSet {
    clash.readings.iter().map(|reading| grammar.whole(reading.place.rule)).collect()
}

fn budget(grammar: &Grammar) -> usize {
    STEPS + STEPS_PER_NODE * grammar.nodes.len()
}

/// Why no ascent is to be looked for.
fn obstacle(analysis: &Analysis, cover: &Cover, has_errors: bool) -> Option<Verdict> {
    let (bnf, conflicts) = (&analysis.bnf, analysis.conflicts());
    let cycles = graph::cycles(&analysis.sets.left_corners(bnf));
    let is_covered =
        |cycle: &Vec<usize>| cycle[0] < bnf.rule_count && cover.rules.contains(cycle[0]);
    let is_sound = bnf.deriving(true).iter().all(|&derives| derives)
        && cycles.iter().all(is_covered)
        && conflicts.iter().all(|conflict| cover.takes(analysis, conflict));
    if has_errors || !is_sound || !analysis.empty_loops().is_empty() {
        return Some(Verdict::Postponed);
    }
    (conflicts.is_empty() && cycles.is_empty()).then_some(Verdict::Descent)
}

fn conclude<'a>(
    mut rewritten: Rewritten<'a>,
    solution: Option<Solution>,
    diagnostics: &mut Diagnostics,
) -> Rewritten<'a> {
    match solution {
        Some(Solution::Found(ascent)) => {
            let has_several = |tokens: &BitSet| tokens.len() > 1;
            let ahead =
                ascent.states.iter().map(|state| state.ahead.without(&BitSet::from_iter([END])));
            let is_needed = rewritten.grammar.tokens.iter().any(|token| token.is_contextual());
            rewritten.analysis.together =
                ahead.filter(|tokens| is_needed && has_several(tokens)).collect();
            rewritten.verdict = Verdict::Ascent(ascent);
        }
        Some(Solution::Mistakes(errors)) => diagnostics.list.extend(errors),
        Some(_) => {
            let header = rewritten.grammar.file.header.as_ref();
            let message = format!(
                "this grammar has too many readings at once for #[rewrite]: the limit is {} states, or {STEPS} steps and {STEPS_PER_NODE} for each part of a rule",
                states::MAX_STATES
            );
            let error = |header: &Header| {
                Diagnostic::error(header.name.span, message)
                    .help("let the rivals part sooner, or read what they share with one rule")
            };
            diagnostics.list.extend(header.map(error));
        }
        None => {}
    }
    rewritten
}
