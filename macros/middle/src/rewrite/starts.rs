//! The paths that each kind of head begins with.

use super::corners::own_call;
use super::entries::Origin;
use super::network::{Head, HeadId, Network};
use super::paths::{Edge, Path};
use super::rests::{Level, Step};
use crate::analysis::{Site, Symbol};
use crate::prelude::*;

impl Network<'_> {
    pub(super) fn starts(&mut self, head: HeadId) -> Vec<Path> {
        let (facts, entries) = (self.facts, self.entries);
        let entry = match self.heads[head] {
            Head::Rule(rule) => {
                let edge = facts.corners.family_of[rule].map(|family| (family, Edge::Reads));
                let path = Path { rest: self.rests.end(rule, false), edge, ..Path::default() };
                return self.branch(&path, rule, None);
            }
            Head::Rest(rest, level) => return vec![Path { rest, level, ..Path::default() }],
            Head::Converted(token) => {
                self.add_one(head, Symbol::Token(token), 0, false);
                return Vec::new();
            }
            Head::Ending(precedence) => {
                let level = Level { marked: Some(precedence), ..Level::default() };
                return vec![Path { rest: self.rests.end(0, false), level, ..Path::default() }];
            }
            Head::Root(entry) => &entries.list[entry],
        };
        let mut path = Path { rest: self.rests.end(entry.rule, true), ..Path::default() };
        match entry.origin {
            Origin::LeftRecursion(rule) if self.opened.contains(own_call(facts.grammar, rule)) => {
                self.open(path, own_call(facts.grammar, rule), rule, None)
            }
            Origin::LeftRecursion(rule) => {
                self.add_one(head, Symbol::Nonterminal(rule), rule, true);
                Vec::new()
            }
            Origin::Call(_) => {
                entry.site.into_iter().for_each(|site| self.reach(&mut path, site));
                vec![path]
            }
            Origin::Decision(id) => {
                if let Some(site) = facts.corners.parents[id] {
                    self.reach(&mut path, site);
                    path.rest = self.past(path.rest, site, None);
                }
                // Descent has asked this decision's own guards, and none holds.
                let mut paths = self.branch(&path, id, None);
                paths.retain(|path| !matches!(self.rests[path.rest].step, Step::Guard(_)));
                paths
            }
        }
    }

    /// Puts a path that is at the end of a rule just before `site` in it.
    fn reach(&mut self, path: &mut Path, site: Site) {
        let (facts, bnf) = (self.facts, &self.facts.analysis.bnf);
        for (index, &at) in facts.corners.outwards(facts.analysis, site).iter().enumerate().rev() {
            self.mark(&mut path.level, at.production);
            for &symbol in at.before(bnf) {
                match symbol {
                    Symbol::Token(token) => self.pass(&mut path.level, Some(token)),
                    // Which token was the last depends on the way through the group.
                    Symbol::Nonterminal(id) if id >= bnf.rule_count => {
                        self.pass(&mut path.level, None)
                    }
                    Symbol::Nonterminal(_) => {}
                }
            }
            path.rest = self.rests.push(Step::Symbols(at, None), path.rest);
            if index > 0 {
                path.rest = self.past(path.rest, at, None);
            }
        }
    }
}
