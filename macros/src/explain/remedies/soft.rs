//! Whether taking a soft keyword out of a name would help, which is found by trying it.

use crate::analysis::{Analysis, Conflict, Symbol};
use crate::common::{BitSet, graph};
use crate::explain::{Explainer, cures};
use crate::grammar::print::Dot;
use crate::grammar::{Grammar, NodeId, RuleId};
use crate::rewrite::{self, Clash};

/// More places than this make advice that nobody wants.
const MAX_PLACES: usize = 4;

/// Where a name is read.
type Place = (RuleId, NodeId);

impl Explainer<'_> {
    /// For a conflict on soft keywords.
    pub(super) fn soft_help(&self, conflict: &Conflict) -> Option<String> {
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
            let places = self.reading_any(places, &conflict.tokens)?;
            let after = Analysis::of(&narrowed(grammar, &places, &conflict.tokens));
            let decision = |analysis: &Analysis, id: usize| {
                (analysis.bnf.nonterminals[id].node, analysis.bnf.nonterminals[id].role)
            };
            let is_left = |left: &Conflict| {
                decision(&after, left.nonterminal) == decision(&self.analysis, conflict.nonterminal)
                    && left.tokens.intersects(&conflict.tokens)
            };
            (!after.conflicts().iter().any(is_left))
                .then(|| self.leave_out(&places, &conflict.tokens))
        })
    }

    /// For clashes in which a soft keyword ends as a name.
    pub fn soft_cure(&self, clashes: &[&Clash], is_own: &dyn Fn(&Clash) -> bool) -> Option<String> {
        let (grammar, bnf) = (self.grammar, &self.analysis.bnf);
        let readings = clashes.iter().flat_map(|clash| &clash.readings);
        let names = readings.filter(|reading| grammar.rules[reading.place.rule].soft.is_some());
        let words: BitSet = names
            .clone()
            .flat_map(|reading| grammar.descendants(cures::alternative_of(grammar, reading)))
            .filter_map(|node| grammar.token_at(node))
            .collect();
        let calls = names.filter_map(|reading| reading.calls.first());
        let places =
            self.reading_any(calls.map(|call| (call.rule(bnf), call.source(bnf))), &words)?;
        let trial = cures::trial(
            &narrowed(self.written, &places, &words),
            &rewrite::asked(self.written),
            &[],
        );
        let keeps_word = |left: &Clash| {
            is_own(left)
                || left.readings.iter().any(|reading| {
                    reading.place.rule >= self.written.rules.len()
                        && trial.grammar.rules[reading.place.rule].soft.is_some()
                        && clashes.iter().any(|own| own.tokens.intersects(&left.tokens))
                })
        };
        cures::lacks(&trial, keeps_word).then(|| self.leave_out(&places, &words))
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
        (1..=MAX_PLACES).contains(&found.len()).then_some(found)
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

/// The grammar with `words` left out of the names at `places`, in every instance of a template.
fn narrowed<'a>(grammar: &Grammar<'a>, places: &[Place], words: &BitSet) -> Grammar<'a> {
    let mut changed = grammar.clone();
    let is_meant = |&node: &NodeId| {
        places.iter().any(|place| grammar.nodes[place.1].origin == grammar.nodes[node].origin)
    };
    (0..grammar.nodes.len()).filter(is_meant).for_each(|node| changed.leave_out(node, words));
    changed
}
