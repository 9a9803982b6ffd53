//! Tries the forms of a grammar that mean the same, and takes the first that is settled.
//!
//! If none is, the errors are those of the grammar as written.

use super::rewritten::{Rewritten, Verdict};
use super::{factoring, lifting, search, splitting};
use crate::analysis::Analysis;
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostics};
use ll1_front::grammar::{Grammar, ResolverKind};

/// The most resolvers whose need is tested, since each takes a search of its own.
const MOST_TRIALS: usize = 8;

#[derive(Clone)]
struct Variant<'a> {
    grammar: Grammar<'a>,
    covered: BitSet,
    /// The guards that are asked in their turn, even where a rival has an equal one.
    apart: BitSet,
}

/// `plain` are the rules to split that are not covered.
pub fn run<'a>(
    grammar: Grammar<'a>,
    covered: BitSet,
    plain: &BitSet,
    diagnostics: &mut Diagnostics,
) -> Rewritten<'a> {
    let written = Variant { grammar, covered, apart: BitSet::default() };
    if diagnostics.has_errors() {
        return written.search(plain, diagnostics);
    }
    let factored = factoring::apply(&written.grammar, &written.covered).map(|g| written.with(g));
    if let Some(settled) = factored.as_ref().and_then(|variant| variant.settled(plain)) {
        return settled;
    }
    let mut errors = Diagnostics::default();
    let own = written.search(plain, &mut errors);
    let base = factored.as_ref().unwrap_or(&written);
    let other = match own.verdict {
        Verdict::Ascent(_) => return written.without_idle_greed(own, plain),
        Verdict::Refused | Verdict::Clashes(_) => {
            let lifted = lifting::apply(&base.grammar, &base.covered).map(|own| base.with(own));
            (lifted.as_ref().and_then(|lifted| lifted.settled(plain)))
                .or_else(|| base.with_guards_apart(plain))
                .or_else(|| lifted?.with_guards_apart(plain))
        }
        Verdict::Descent | Verdict::Postponed => None,
    };
    other.unwrap_or_else(|| {
        diagnostics.list.extend(errors.list);
        own
    })
}

impl<'a> Variant<'a> {
    /// Any new rules are covered.
    fn with(&self, grammar: Grammar<'a>) -> Self {
        let new: BitSet = (self.grammar.rules.len()..grammar.rules.len()).collect();
        Self { grammar, covered: self.covered.union(&new), apart: self.apart.clone() }
    }

    fn search(&self, plain: &BitSet, diagnostics: &mut Diagnostics) -> Rewritten<'a> {
        let Self { grammar, covered, apart } = self.clone();
        let split = splitting::candidates(&grammar, &Analysis::of(&grammar), &covered).union(plain);
        search::run(grammar, covered, split, apart, diagnostics)
    }

    fn exactly(&self, plain: &BitSet) -> Option<Rewritten<'a>> {
        Some(self.search(plain, &mut Diagnostics::default())).filter(Rewritten::is_settled)
    }

    fn settled(&self, plain: &BitSet) -> Option<Rewritten<'a>> {
        Some(self.without_idle_greed(self.exactly(plain)?, plain))
    }

    /// Among rivals, a `#[greedy]` settles only what reading on together does not.
    fn without_idle_greed(&self, mut settled: Rewritten<'a>, plain: &BitSet) -> Rewritten<'a> {
        let doubted = settled.ascent().map(|ascent| ascent.greed_in_doubt.clone());
        let mut best = self.clone();
        for greedy in doubted.unwrap_or_default().iter().take(MOST_TRIALS) {
            let mut trial = best.clone();
            trial.grammar.nodes.iter_mut().for_each(|n| _ = n.greedy.take_if(|id| *id == greedy));
            if let Some(found) = trial.exactly(plain) {
                (best, settled) = (trial, found);
            }
        }
        // They are still there to be warned of.
        for (node, written) in settled.grammar.nodes.iter_mut().zip(&self.grammar.nodes) {
            node.greedy = node.greedy.or(written.greedy);
        }
        settled
    }

    /// Rivals with equal guards stay together, but where only their order settles a clash.
    fn with_guards_apart(&self, plain: &BitSet) -> Option<Rewritten<'a>> {
        let text = |id: usize| match &self.grammar.resolvers[id].kind {
            ResolverKind::When(condition) => Some(condition.to_string()),
            ResolverKind::Peek(positions) => Some(format!("{positions:?}")),
            ResolverKind::Greedy => None,
        };
        let mut equal = std::collections::BTreeMap::<String, BitSet>::new();
        for id in 0..self.grammar.resolvers.len() {
            text(id).map(|text| equal.entry(text).or_default().insert(id));
        }
        equal.retain(|_, guards| guards.len() > 1);
        let apart = equal.values().cloned().reduce(|all, more| all.union(&more))?;
        let mut best = Self { apart, ..self.clone() };
        best.exactly(plain)?;
        for guards in equal.values().take(MOST_TRIALS) {
            let trial = Self { apart: best.apart.without(guards), ..best.clone() };
            best = if trial.exactly(plain).is_some() { trial } else { best };
        }
        best.settled(plain)
    }
}
