//! Whether taking a soft keyword out of a name would help, which is found by trying it.

use crate::prelude::*;
use crate::{Explainer, cures, problems};
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::print::Dot;
use ll1_front::grammar::{Grammar, NodeId, RuleId};
use ll1_middle::analysis::{Analysis, Conflict, Symbol};
use ll1_middle::rewrite::{self, Clash};

/// More places than this make advice that nobody wants.
const MAX_PLACES: usize = 4;

/// Where a name is read.
type Place = (RuleId, NodeId);

impl Explainer<'_> {
    /// For a conflict on soft keywords.
    pub(super) fn soft_help(&self, clash: &problems::Clash) -> Option<String> {
        let (conflict, words) = (&clash.conflict, &clash.conflict.tokens.union(&clash.more_words));
        let (grammar, Analysis { bnf, sets, .. }) = (self.grammar, &self.analysis);
        grammar.rules.iter().find(|rule| rule.soft.is_some())?;
        let follower = || {
            let evidence = self.evidence(conflict)?;
            let mut afters = evidence.context.sites.iter().rev();
            afters
                .find(|site| sets.can_start(site.after(bnf), evidence.token))
                .map(|site| (site.production, site.index + 1))
        };
        let corners = sets.left_corners(bnf);
        let mut sides = conflict
            .rivals
            .into_iter()
            .map(|rival| (rival, 0))
            .chain(std::iter::once_with(follower).flatten());
        sides.find_map(|(production, from)| {
            let first = sets.leading(&bnf.productions[production].symbols[from..]);
            let inner = graph::reachable(&corners, first.iter().filter_map(Symbol::nonterminal));
            let starts =
                inner.iter().flat_map(|id| bnf.productions_of(id).map(|(own, _)| (own, 0)));
            let places =
                std::iter::once((production, from)).chain(starts).flat_map(|(own, from)| {
                    let own = &bnf.productions[own];
                    let sources =
                        own.sources[from..].iter().take(sets.leading(&own.symbols[from..]).len());
                    sources.map(|&node| (bnf.nonterminals[own.head].rule, node))
                });
            let places = self.reading_any(places, words)?;
            let after = Analysis::of(&narrowed(grammar, &places, words));
            let decision = |analysis: &Analysis, id: usize| {
                (analysis.bnf.nonterminals[id].node, analysis.bnf.nonterminals[id].role)
            };
            let is_left = |left: &Conflict| {
                decision(&after, left.nonterminal) == decision(&self.analysis, conflict.nonterminal)
                    && left.tokens.intersects(words)
            };
            (!after.conflicts().iter().any(is_left)).then(|| self.leave_out(&places, words))
        })
    }

    /// For clashes in which a soft keyword has been read as a name, or is about to be.
    pub fn soft_cure(&self, clashes: &[&Clash], is_own: &dyn Fn(&Clash) -> bool) -> Option<String> {
        let (grammar, bnf) = (self.grammar, &self.analysis.bnf);
        let readings = clashes.iter().flat_map(|clash| &clash.readings);
        let ending =
            readings.clone().filter(|reading| grammar.rules[reading.place.rule].soft.is_some());
        let nodes = ending
            .clone()
            .flat_map(|reading| grammar.descendants(cures::alternative_of(grammar, reading)));
        let ended: BitSet = nodes.filter_map(|node| grammar.token_at(node)).collect();
        let calls = ending
            .filter_map(|reading| reading.calls.first())
            .map(|call| (call.rule(bnf), call.source(bnf)));
        let next = clashes.iter().fold(BitSet::default(), |all, clash| all.union(&clash.tokens));
        let starting = readings
            .filter(|reading| !reading.place.ends)
            .map(|reading| (reading.place.rule, reading.place.node));
        let candidates = [
            (self.reading_any(calls, &ended), ended),
            (self.reading_any(starting, &next), next.clone()),
        ];
        candidates.into_iter().find_map(|(places, words)| {
            let places = places?;
            let trial = cures::trial(
                &narrowed(self.written, &places, &words),
                &rewrite::asked(self.written),
                &[],
            );
            // The narrower name is another rule, so its clashes are in other places.
            let is_new_name = |rule: RuleId| {
                rule >= self.written.rules.len() && trial.grammar.rules[rule].soft.is_some()
            };
            let is_left = |left: &Clash| {
                is_own(left)
                    || (left.tokens.intersects(&next)
                        && left.readings.iter().any(|reading| is_new_name(reading.place.rule)))
            };
            cures::lacks(&trial, is_left).then(|| self.leave_out(&places, &words))
        })
    }

    /// Those of `places` that read some of `words` as a name, if they are a few.
    fn reading_any(
        &self,
        places: impl Iterator<Item = Place>,
        words: &BitSet,
    ) -> Option<Vec<Place>> {
        let (grammar, mut found) = (self.grammar, Vec::new());
        for place in places {
            let rule = grammar.callee(place.1).filter(|&rule| grammar.rules[rule].soft.is_some());
            if rule.is_some_and(|rule| grammar.soft_keywords(rule).intersects(words))
                && !found.contains(&place)
            {
                found.push(place);
            }
        }
        // There the name may be an argument, and another use may have no name.
        let is_in_template =
            |place: &Place| !grammar.rules[place.0].source.template_parameters.is_empty();
        ((1..=MAX_PLACES).contains(&found.len()) && !found.iter().any(is_in_template))
            .then_some(found)
    }

    fn leave_out(&self, places: &[Place], words: &BitSet) -> String {
        let each: Vec<String> = words.iter().map(|word| self.printer().token(word)).collect();
        let written =
            if let [only] = &each[..] { only.clone() } else { format!("({})", each.join(" | ")) };
        let places = places
            .iter()
            .map(|&(rule, node)| format!("\n  {}", self.place_of(rule, node, Dot::After)));
        format!(
            "if {} need not be a name here, put `- {written}` at the dot:{}",
            self.tokens(words),
            places.collect::<String>()
        )
    }
}

/// The grammar with `words` left out of the names at `places`.
fn narrowed<'a>(grammar: &Grammar<'a>, places: &[Place], words: &BitSet) -> Grammar<'a> {
    let mut changed = grammar.clone();
    places
        .iter()
        .filter(|place| place.1 < grammar.nodes.len())
        .for_each(|place| changed.leave_out(place.1, words));
    changed
}
