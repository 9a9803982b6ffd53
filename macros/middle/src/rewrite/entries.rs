//! The places where descent asks the ascent what comes next.
//!
//! An entry sees only to the end of its rule. If a token that can follow the rule would change its
//! answer, that token is *disputed*, and each call that it can follow becomes an entry as well.

use super::facts::Facts;
use crate::analysis::{NonterminalId, Site};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{END, NodeId, RuleId};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    /// A decision that the next token does not always make.
    Decision(NonterminalId),
    Call(NodeId),
    LeftRecursion(RuleId),
}

#[derive(Clone)]
pub struct Entry {
    pub origin: Origin,
    pub rule: RuleId,
    /// The place of a call.
    pub site: Option<Site>,
    /// What can follow its rule.
    outside: BitSet,
    disputed: BitSet,
}

#[derive(Clone)]
pub struct Entries {
    pub list: Vec<Entry>,
    ids: HashMap<Origin, usize>,
    /// For each nonterminal, the tokens that leave it in doubt.
    pub doubts: Vec<BitSet>,
    /// The calls, and the groups, that hold an entry with a dispute. Descent can take these over
    /// only if no disputed token can follow their rule.
    pub bound_calls: BitSet,
    pub bound_groups: BitSet,
}

impl Entries {
    pub fn of(facts: &Facts) -> Self {
        let (analysis, corners) = (facts.analysis, &facts.corners);
        let (bnf, sets) = (&analysis.bnf, &analysis.sets);
        let mut entries = Self {
            list: Vec::new(),
            ids: HashMap::new(),
            doubts: vec![BitSet::default(); bnf.nonterminals.len()],
            bound_calls: BitSet::default(),
            bound_groups: BitSet::default(),
        };
        for conflict in analysis.conflicts() {
            entries.doubts[conflict.nonterminal].add_all(&conflict.tokens);
            conflict.both_empty.then(|| entries.doubts[conflict.nonterminal].insert(END));
        }
        let mut outside = vec![BitSet::default(); bnf.rule_count];
        for &(site, callee) in &corners.calls {
            if corners.family_of[callee].is_some() && !corners.is_corner(analysis, site, callee) {
                outside[callee].add_all(&follows(facts, site));
            }
        }
        // A member that only its family calls needs no function of its own.
        let is_called = |rule: RuleId| !outside[rule].is_empty() || bnf.starts.contains(&rule);
        for (id, row) in bnf.nonterminals.iter().enumerate() {
            if id < bnf.rule_count && corners.family_of[id].is_some() {
                if is_called(id) || !sets.reachable.contains(id) {
                    entries.add(Origin::LeftRecursion(id), id, None, &outside[id]);
                }
            } else if !entries.doubts[id].is_empty()
                && !corners.parents[id].is_some_and(|site| corners.is_first(analysis, site))
            {
                entries.add(Origin::Decision(id), row.rule, None, &sets.follow[row.rule]);
            }
        }
        entries
    }

    fn add(&mut self, origin: Origin, rule: RuleId, site: Option<Site>, outside: &BitSet) -> usize {
        *self.ids.entry(origin).or_insert_with(|| {
            let (outside, disputed) = (outside.clone(), BitSet::default());
            self.list.push(Entry { origin, rule, site, outside, disputed });
            self.list.len() - 1
        })
    }

    pub fn has(&self, origin: Origin) -> bool {
        self.ids.contains_key(&origin)
    }

    /// The rules that have a dispute of their own, or call one that has.
    pub fn disputing(&self) -> impl Iterator<Item = RuleId> {
        let is_party = |entry: &&Entry| !entry.disputed.is_empty() || entry.site.is_some();
        self.list.iter().filter(is_party).map(|entry| entry.rule)
    }

    /// Whether descent can come to an entry with nothing to replay. In a left-recursive rule, the
    /// ascent reads past each dispute.
    pub fn is_live(&self, facts: &Facts, entry: &Entry) -> bool {
        entry.disputed.is_empty()
            || facts.corners.family_of[entry.rule].is_none()
            || matches!(entry.origin, Origin::LeftRecursion(_))
    }

    /// For each nonterminal, the tokens on which descent would come straight to an entry.
    pub fn doubtful_starts(&self, facts: &Facts) -> Vec<BitSet> {
        let (bnf, sets) = (&facts.analysis.bnf, &facts.analysis.sets);
        let mut tokens = self.doubts.clone();
        for &member in facts.corners.families.iter().flat_map(|family| &family.members) {
            tokens[member].add_all(&sets.first[member]);
        }
        graph::close_sets(&sets.left_corners(bnf), &mut tokens);
        tokens
    }

    /// Takes, for each entry, the tokens that its states leave to the caller. `false` if none is new.
    pub fn dispute(&mut self, facts: &Facts, contested: &[BitSet]) -> bool {
        let mut is_new = false;
        for (entry, tokens) in self.list.iter_mut().zip(contested) {
            is_new |= entry.disputed.add_all(&tokens.intersection(&entry.outside));
        }
        if is_new {
            while self.spread(facts) {}
            self.bind(facts);
        }
        is_new
    }

    /// Makes an entry of each call that a disputed token can follow. `true` if more are disputed.
    fn spread(&mut self, facts: &Facts) -> bool {
        let (analysis, corners) = (facts.analysis, &facts.corners);
        let mut disputed = vec![BitSet::default(); analysis.bnf.rule_count];
        for entry in &self.list {
            // What is inside a left-recursive rule is seen again from its own entry.
            let is_own = matches!(entry.origin, Origin::LeftRecursion(_));
            if is_own || corners.family_of[entry.rule].is_none() {
                disputed[entry.rule].add_all(&entry.disputed);
            }
        }
        let mut has_grown = false;
        for &(site, callee) in corners.calls.iter().filter(|call| !disputed[call.1].is_empty()) {
            let tokens = disputed[callee].intersection(&follows(facts, site));
            if tokens.is_empty() || corners.is_corner(analysis, site, callee) {
                continue;
            }
            let (call, rule) = (site.source(&analysis.bnf), site.rule(&analysis.bnf));
            let id = self.add(Origin::Call(call), rule, Some(site), &analysis.sets.follow[rule]);
            // The next round would find this too. After left recursion, precedence may settle it.
            if corners.family_of[callee].is_none() {
                let passed_on = tokens.without(&corners.after(analysis, site));
                has_grown |= self.list[id].disputed.add_all(&passed_on);
            }
        }
        has_grown
    }

    fn bind(&mut self, facts: &Facts) {
        let bnf = &facts.analysis.bnf;
        let mut groups = Vec::new();
        for entry in self.list.iter().filter(|entry| !entry.disputed.is_empty()) {
            match entry.origin {
                Origin::Decision(id) => groups.push(id),
                Origin::Call(call) => _ = self.bound_calls.insert(call),
                Origin::LeftRecursion(_) => {}
            }
        }
        let mut users = vec![Vec::new(); bnf.nonterminals.len()];
        for production in &bnf.productions {
            for (symbol, &source) in production.symbols.iter().zip(&production.sources) {
                match symbol.nonterminal() {
                    Some(group) if group >= bnf.rule_count => users[group].push(production.head),
                    Some(_) if self.bound_calls.contains(source) => groups.push(production.head),
                    _ => {}
                }
            }
        }
        self.bound_groups = graph::reachable(&users, groups);
    }
}

/// All that can come after a place.
fn follows(facts: &Facts, site: Site) -> BitSet {
    let after = facts.corners.after(facts.analysis, site);
    match after.contains(END) {
        true => after.union(&facts.analysis.sets.follow[site.rule(&facts.analysis.bnf)]),
        false => after,
    }
}
