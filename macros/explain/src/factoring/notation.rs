//! Turns a machine back into rules that a person could have written.

use super::subsets::Machine;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::print::{Detail, Printer};
use ll1_front::grammar::{Grammar, Item, Kind, NodeId, Rule, RuleId, Sequence};
use ll1_front::syntax::Repeat;

/// Beyond this many steps, the result would be too long to read.
const MAX_STEPS: usize = 400;

type Terms = Vec<Term>;

#[derive(Clone)]
enum Term {
    /// With its text, by which atoms compare.
    Atom(NodeId, String),
    /// The rest of the rule from this state on.
    State(usize),
    Choice(Vec<Terms>),
    Star(Vec<Terms>),
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Atom(_, a), Self::Atom(_, b)) => a == b,
            (Self::State(a), Self::State(b)) => a == b,
            (Self::Choice(a), Self::Choice(b)) | (Self::Star(a), Self::Star(b)) => a == b,
            _ => false,
        }
    }
}

/// A rule without bindings or actions, and any further rules that it needs.
pub struct Definition {
    /// A state and its alternatives. The first is the start.
    parts: Vec<(usize, Vec<Terms>)>,
}

enum Stop {
    /// This loop has several ways out, so it needs a rule of its own.
    NeedsRule(usize),
    TooLong,
}

impl Definition {
    pub(super) fn of(grammar: &Grammar, machine: &Machine) -> Option<Self> {
        // The notation here has no attributes.
        let mut nodes = machine
            .iter()
            .flatten()
            .filter_map(|transition| transition.atom)
            .flat_map(|atom| grammar.descendants(atom));
        if nodes.any(|node| grammar.nodes[node].greedy.or(grammar.nodes[node].guard).is_some()) {
            return None;
        }
        let printer = Printer::new(grammar).with(Detail::Arguments);
        let mut writer =
            Writer { printer, machine, named: BitSet::from_iter([0]), path: Vec::new(), steps: 0 };
        loop {
            let named = writer.named.clone();
            writer.path.clear();
            match named.iter().map(|state| Ok((state, writer.alternatives(state)?))).collect() {
                Ok(parts) => return Some(Self { parts }),
                Err(Stop::NeedsRule(state)) => writer.named.insert(state),
                Err(Stop::TooLong) => return None,
            };
        }
    }

    /// Makes this the body of `rule`. Returns that rule and the new ones.
    pub fn install(&self, grammar: &mut Grammar, rule: RuleId) -> Vec<RuleId> {
        let mut rules = vec![rule];
        for _ in &self.parts[1..] {
            let stem = format!("{}_rest", grammar.rules[rule].name);
            let mut names =
                std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}{number}")));
            let name = names
                .find(|name| grammar.rules.iter().all(|rule| rule.name != *name))
                .unwrap_or_default();
            rules.push(grammar.rules.len());
            grammar.rules.push(Rule { name, is_start: false, ..grammar.rules[rule].clone() });
        }
        let like = grammar.rules[rule].body;
        let mut builder = Builder {
            grammar,
            like,
            states: self.parts.iter().map(|part| part.0).zip(rules.clone()).collect(),
        };
        for ((_, alternatives), &rule) in self.parts.iter().zip(&rules) {
            let alternatives = match &alternatives[..] {
                [only] if matches!(&only[..], [Term::Choice(_)]) => inner_alternatives(only),
                _ => alternatives.clone(),
            };
            let alternatives = alternatives.iter().map(|terms| builder.sequence(terms)).collect();
            builder.grammar.rules[rule].body = builder.add(Kind::Choice(alternatives));
        }
        rules
    }
}

struct Writer<'a> {
    printer: Printer<'a>,
    machine: &'a Machine,
    /// The states that are rules.
    named: BitSet,
    /// The states being written, which a loop refers back to.
    path: Vec<usize>,
    steps: usize,
}

impl Writer<'_> {
    fn alternatives(&mut self, state: usize) -> Result<Vec<Terms>, Stop> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(Stop::TooLong);
        }
        self.path.push(state);
        let mut alternatives = Vec::new();
        for transition in &self.machine[state] {
            let atom = transition.atom.map(|atom| Term::Atom(atom, self.printer.bare(atom)));
            let rest = transition.next.map_or(Ok(Vec::new()), |next| self.terms(next))?;
            alternatives.push(atom.into_iter().chain(rest).collect());
        }
        self.path.pop();
        Ok(share_endings(alternatives))
    }

    fn terms(&mut self, state: usize) -> Result<Terms, Stop> {
        if self.named.contains(state) || self.path.contains(&state) {
            return Ok(vec![Term::State(state)]);
        }
        without_recursion(self.alternatives(state)?, state).ok_or(Stop::NeedsRule(state))
    }
}

/// Solves `state = alternatives` with loops, if it leaves them at only one place.
fn without_recursion(alternatives: Vec<Terms>, state: usize) -> Option<Terms> {
    let split = |alternatives: Vec<Terms>| {
        let (rounds, exits): (Vec<_>, Vec<_>) =
            alternatives.into_iter().partition(|terms| terms.last() == Some(&Term::State(state)));
        (
            rounds
                .iter()
                .flat_map(|terms| inner_alternatives(&terms[..terms.len() - 1]))
                .collect::<Vec<_>>(),
            exits,
        )
    };
    // `s = a s | b` is `a* b`.
    let (rounds, exits) = split(alternatives);
    let mut terms: Terms = (!rounds.is_empty())
        .then_some(Term::Star(rounds))
        .into_iter()
        .chain(choice(exits))
        .collect();
    // `s = a (b s | c)` is `a (b a)* c`.
    if let [start @ .., Term::Choice(inner)] = &terms[..]
        && let (rounds, exits) = split(inner.clone())
        && !rounds.is_empty()
    {
        let star = Term::Star(vec![[&choice(rounds), start].concat()]);
        terms = [start, &[star], &choice(exits)].concat();
    }
    (!refers_to(&terms, state)).then_some(terms)
}

fn refers_to(terms: &[Term], state: usize) -> bool {
    terms.iter().any(|term| match term {
        Term::Atom(..) => false,
        Term::State(other) => *other == state,
        Term::Choice(inner) | Term::Star(inner) => {
            inner.iter().any(|terms| refers_to(terms, state))
        }
    })
}

fn inner_alternatives(terms: &[Term]) -> Vec<Terms> {
    if let [Term::Choice(inner)] = terms { inner.clone() } else { vec![terms.to_vec()] }
}

fn choice(mut alternatives: Vec<Terms>) -> Terms {
    if alternatives.len() == 1 { alternatives.remove(0) } else { vec![Term::Choice(alternatives)] }
}

/// `a x | b x` as `(a | b) x`, since a state that several paths reach is written once for each.
fn share_endings(alternatives: Vec<Terms>) -> Vec<Terms> {
    let mut groups: Vec<(Option<Term>, Vec<Terms>)> = Vec::new();
    for mut terms in alternatives {
        let last = terms.pop();
        match groups.iter_mut().find(|group| group.0 == last) {
            Some(group) => group.1.push(terms),
            None => groups.push((last, vec![terms])),
        }
    }
    let join = |(last, starts): (Option<Term>, Vec<Terms>)| match last {
        Some(last) => [
            choice(share_endings(starts.iter().flat_map(|s| inner_alternatives(s)).collect())),
            vec![last],
        ]
        .concat(),
        None => Vec::new(),
    };
    groups.into_iter().map(join).collect()
}

struct Builder<'a, 'g> {
    grammar: &'a mut Grammar<'g>,
    /// Lends its location to the new nodes.
    like: NodeId,
    states: Vec<(usize, RuleId)>,
}

impl Builder<'_, '_> {
    fn add(&mut self, kind: Kind) -> NodeId {
        self.grammar.add_like(self.like, kind)
    }

    fn sequence(&mut self, terms: &[Term]) -> NodeId {
        let mut items = Vec::new();
        for term in terms {
            let node = self.term(term);
            match self.grammar.kind(node) {
                Kind::Sequence(inner) => items.extend(inner.items.iter().cloned()),
                _ => items.push(Item::unbound(node)),
            }
        }
        self.add(Kind::Sequence(Sequence { items, ..Sequence::default() }))
    }

    fn choice(&mut self, alternatives: &[Terms]) -> NodeId {
        let nodes: Vec<NodeId> = alternatives.iter().map(|terms| self.sequence(terms)).collect();
        if let [only] = nodes[..] { only } else { self.add(Kind::Choice(nodes)) }
    }

    fn term(&mut self, term: &Term) -> NodeId {
        let kind = match term {
            Term::Atom(atom, _) => return self.grammar.copy(*atom),
            Term::State(state) => {
                let rule =
                    self.states.iter().find(|named| named.0 == *state).map_or(0, |named| named.1);
                Kind::Call { rule, arguments: None }
            }
            Term::Choice(alternatives) => {
                let solid: Vec<Terms> =
                    alternatives.iter().filter(|terms| !terms.is_empty()).cloned().collect();
                let node = self.choice(&solid);
                if solid.len() == alternatives.len() {
                    return node;
                }
                Kind::Optional(node)
            }
            Term::Star(rounds) => Kind::Repeat(Repeat {
                body: self.choice(rounds),
                at_least_one: false,
                separator: None,
                allows_trailing: false,
            }),
        };
        self.add(kind)
    }
}
