//! What each rule can start with, and where each group and call stands in its rule.

use crate::analysis::{Analysis, NonterminalId, Role, Site, Symbol};
use crate::prelude::*;
use ll1_front::common::{BitSet, graph};
use ll1_front::grammar::{END, Grammar, Kind, NodeId, RuleId};

/// Rules that are left-recursive through each other.
pub struct Family {
    pub members: Vec<RuleId>,
    pub steps: Vec<Growth>,
}

/// A whole `corner` can be the start of a `rule`.
pub struct Growth {
    pub corner: RuleId,
    pub rule: RuleId,
    pub site: Site,
    /// What can come next in `rule`, with `END` if it can end.
    pub after: BitSet,
}

pub struct Corners {
    pub families: Vec<Family>,
    /// For each nonterminal, the family whose cycle it is on.
    pub family_of: Vec<Option<usize>>,
    /// For each rule, a number above those of all that it can start with. A family shares one.
    pub heights: Vec<usize>,
    /// For each group, option and loop, the place that leads to it.
    pub parents: Vec<Option<Site>>,
    /// One place for each call, with the rule that it calls.
    pub calls: Vec<(Site, RuleId)>,
    /// For each nonterminal, what follows it in its rule, with `END` if that can end.
    local_follow: Vec<BitSet>,
    /// The loops, and the nodes in them.
    looped: BitSet,
}

impl Corners {
    pub fn of(grammar: &Grammar, analysis: &Analysis) -> Self {
        let bnf = &analysis.bnf;
        let edges = analysis.sets.left_corners(bnf);
        let mut corners = Self {
            families: Vec::new(),
            family_of: vec![None; edges.len()],
            heights: graph::ranks(&graph::postorder(&edges, 0..edges.len()), edges.len()),
            parents: vec![None; edges.len()],
            calls: Vec::new(),
            local_follow: analysis.sets.local_follow(bnf),
            looped: BitSet::default(),
        };
        for cycle in graph::cycles(&edges).iter().filter(|cycle| cycle[0] < bnf.rule_count) {
            corners.add_family(analysis, cycle);
        }
        let mut seen_calls = BitSet::default();
        for rule in 0..bnf.rule_count {
            corners.add_places(analysis, rule, &mut seen_calls);
            for node in grammar.descendants(grammar.rules[rule].body) {
                if corners.looped.contains(node) || matches!(grammar.kind(node), Kind::Repeat(_)) {
                    let nodes = grammar.kind(node).children().into_iter().chain([node]);
                    nodes.for_each(|node| _ = corners.looped.insert(node));
                }
            }
        }
        corners
    }

    fn add_family(&mut self, analysis: &Analysis, cycle: &[NonterminalId]) {
        let (bnf, id) = (&analysis.bnf, Some(self.families.len()));
        let height = cycle.iter().map(|&member| self.heights[member]).max().unwrap_or_default();
        for &member in cycle {
            (self.family_of[member], self.heights[member]) = (id, height);
        }
        let mut steps = Vec::new();
        for (production, symbols) in cycle.iter().flat_map(|&member| bnf.productions_of(member)) {
            for (index, symbol) in analysis.sets.leading(symbols).iter().enumerate() {
                if let Symbol::Nonterminal(corner) = *symbol
                    && corner < bnf.rule_count
                    && self.family_of[corner] == id
                {
                    let site = Site { production, index };
                    let after = self.after(analysis, site);
                    steps.push(Growth { corner, rule: site.rule(bnf), site, after });
                }
            }
        }
        let members = cycle.iter().copied().filter(|&member| member < bnf.rule_count).collect();
        self.families.push(Family { members, steps });
    }

    /// From the top down, so that no loop is its own parent.
    fn add_places(&mut self, analysis: &Analysis, rule: RuleId, seen_calls: &mut BitSet) {
        let (bnf, mut found, mut next) = (&analysis.bnf, vec![rule], 0);
        while let Some(&head) = found.get(next) {
            next += 1;
            for (production, symbols) in bnf.productions_of(head) {
                for (index, symbol) in symbols.iter().enumerate() {
                    let site = Site { production, index };
                    match *symbol {
                        Symbol::Nonterminal(callee) if callee < bnf.rule_count => {
                            let is_new = seen_calls.insert(site.source(bnf));
                            self.calls.extend(is_new.then_some((site, callee)));
                        }
                        Symbol::Nonterminal(group) if self.parents[group].is_none() => {
                            self.parents[group] = Some(site);
                            found.push(group);
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// What follows a place in its rule, with `END` if that can end.
    pub fn after(&self, analysis: &Analysis, site: Site) -> BitSet {
        let head = analysis.bnf.productions[site.production].head;
        analysis.sets.local_after(site.after(&analysis.bnf), &self.local_follow[head])
    }

    /// The place, and then those of the groups around it.
    pub fn outwards(&self, analysis: &Analysis, site: Site) -> Vec<Site> {
        let parent = |site: &Site| self.parents[analysis.bnf.productions[site.production].head];
        std::iter::successors(Some(site), parent).collect()
    }

    /// Whether a place in a left-recursive rule is only ever reached before anything is read.
    pub fn is_first(&self, analysis: &Analysis, site: Site) -> bool {
        let bnf = &analysis.bnf;
        let is_check = |symbol: &Symbol| {
            symbol.nonterminal().is_some_and(|id| bnf.nonterminals[id].role == Role::Check)
        };
        self.family_of[site.rule(bnf)].is_some()
            && !self.looped.contains(site.source(bnf))
            && self.outwards(analysis, site).iter().all(|at| at.before(bnf).iter().all(is_check))
    }

    /// Whether a call is the one by which its rule is left-recursive, and nothing else.
    pub fn is_corner(&self, analysis: &Analysis, site: Site, callee: RuleId) -> bool {
        self.family_of[callee] == self.family_of[site.rule(&analysis.bnf)]
            && self.is_first(analysis, site)
    }

    pub fn family(&self, rule: RuleId) -> Option<&Family> {
        self.family_of[rule].map(|family| &self.families[family])
    }

    /// The members that a whole `corner` is as well, with nothing more read, and the steps from them.
    pub fn growths(&self, corner: RuleId) -> (Vec<RuleId>, Vec<&Growth>) {
        let (mut reached, mut steps, mut next) = (vec![corner], Vec::new(), 0);
        let all = self.family(corner).map_or(&[][..], |family| &family.steps);
        while let Some(&member) = reached.get(next) {
            next += 1;
            for step in all.iter().filter(|step| step.corner == member) {
                if step.after.contains(END) && !reached.contains(&step.rule) {
                    reached.push(step.rule);
                }
                steps.push(step);
            }
        }
        (reached, steps)
    }
}

/// Stands for the call of a left-recursive rule by its own function.
pub fn own_call(grammar: &Grammar, rule: RuleId) -> NodeId {
    grammar.rules[rule].body
}
