//! Makes a production of a path that has come to something to read.

use super::network::{Atom, Head, HeadId, Network, Part, Production};
use super::paths::Path;
use super::rests::{Level, Step};
use crate::analysis::{Site, Symbol};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::RuleId;

impl Network<'_> {
    /// A production that is in no rule as written.
    pub(super) fn add_one(&mut self, head: HeadId, symbol: Symbol, rule: RuleId, is_root: bool) {
        let end = self.rests.end(rule, is_root);
        let rest = self.rests.push(Step::Only(symbol), end);
        let atom = match symbol {
            Symbol::Token(token) => Atom::Token(token),
            Symbol::Nonterminal(rule) => Atom::Head(rule),
        };
        self.productions.push(Production {
            head,
            events: Vec::new(),
            parts: vec![Part { atom, site: None, rest, acts: false, greedy: None, operator: None }],
            end,
            precedence: None,
            banned: BitSet::default(),
            is_growth: false,
        });
    }

    /// Makes a production of all that a path reads before its next decision.
    pub(super) fn add(&mut self, head: HeadId, mut path: Path, is_growth: bool) {
        let mut parts: Vec<Part> = Vec::new();
        loop {
            match self.rests[path.rest].step {
                Step::End(..) => break,
                Step::Act => (path.rest, path.acts) = (self.rests[path.rest].next, true),
                Step::Leave(..) | Step::Grow { .. } if self.ends_operator(&path, &parts) => {
                    let ending = std::mem::take(&mut path.level).of_ending().map(Head::Ending);
                    let atom = ending.map(|ending| Atom::Head(self.head(ending)));
                    let part = |atom| Part {
                        atom,
                        site: None,
                        rest: path.rest,
                        acts: false,
                        greedy: None,
                        operator: None,
                    };
                    parts.extend(atom.map(part));
                }
                _ => {
                    parts.push(self.read(&mut path, parts.is_empty()));
                    self.ask_guards(&mut path);
                }
            }
        }
        let first = parts.first().and_then(|part| match part.atom {
            Atom::Token(token) => Some(token),
            Atom::Head(id) => match self.heads[id] {
                Head::Converted(token) => Some(token),
                _ => None,
            },
            Atom::Guard(_) => None,
        });
        if first.is_none_or(|token| !path.banned.contains(token)) {
            let Path { events, rest: end, banned, .. } = path;
            let precedence = path.ended.unwrap_or(path.level).of_ending();
            self.work += parts.len();
            self.productions.push(Production {
                head,
                events,
                parts,
                end,
                precedence,
                banned,
                is_growth,
            });
        }
    }

    /// Whether a path has a precedence, and the last of its `parts` is an operand.
    fn ends_operator(&self, path: &Path, parts: &[Part]) -> bool {
        let is_rule = |part: &Part| matches!(part.atom, Atom::Head(head) if matches!(self.heads[head], Head::Rule(_)));
        path.level.of_ending().is_some() && parts.last().is_some_and(is_rule)
    }

    /// The next part, which is all that is left if a decision comes first.
    fn read(&mut self, path: &mut Path, is_first: bool) -> Part {
        let (facts, bnf, rest) = (self.facts, &self.facts.analysis.bnf, path.rest);
        let operator = path.level.of_reading();
        let acts = std::mem::take(&mut path.acts);
        let part = |atom| Part { atom, site: None, rest, acts, greedy: None, operator };
        let is_whole = |site: Site, id| {
            id < bnf.rule_count && (is_first || !self.opened.contains(site.source(bnf)))
        };
        path.ended = None;
        let (site, inherited) = match self.rests[rest].step {
            Step::Guard(guard) => {
                path.rest = self.rests[rest].next;
                return part(Atom::Guard(guard));
            }
            Step::Symbols(site, greedy)
                if site.symbol(bnf).nonterminal().is_none_or(|id| is_whole(site, id)) =>
            {
                (site, greedy)
            }
            _ => {
                let (head, (rule, is_root)) = (Head::Rest(rest, path.level), self.rests[rest].end);
                (path.rest, path.level) = (self.rests.end(rule, is_root), Level::default());
                return part(Atom::Head(self.head(head)));
            }
        };
        let source = site.source(bnf);
        path.rest = self.past(rest, site, inherited);
        let atom = match site.symbol(bnf) {
            Symbol::Nonterminal(rule) => Atom::Head(rule),
            Symbol::Token(token) => {
                // As a name, a soft keyword has no precedence of its own.
                let soft = facts.grammar.rules[site.rule(bnf)].soft.as_ref();
                self.pass(&mut path.level, Some(soft.map_or(token, |soft| soft.token)));
                let is_converted = facts.grammar.conversion(source).is_some();
                path.acts = is_converted && self.opened.contains(source);
                match is_converted && !path.acts {
                    true => Atom::Head(self.head(Head::Converted(token))),
                    false => Atom::Token(token),
                }
            }
        };
        Part {
            site: Some(site),
            acts: acts || facts.effects.before.contains(source),
            greedy: facts.effects.greedy[source].or(inherited),
            ..part(atom)
        }
    }
}
