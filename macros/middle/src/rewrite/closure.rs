//! Completes a core from its kernel, from the highest head down.
//!
//! A token on which only one item can go on, or only items with the same head next, is handed to
//! descent. Only the heads that the other tokens need are opened into their productions.

use super::entries::Origin;
use super::items::{Core, Item, Kernel, Predicted, Settled, Way};
use super::network::{Atom, Head, HeadId, Network};
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, Kind, Part};
use std::collections::HashMap;

/// What the closures of one network share.
pub struct Closer {
    doubtful_starts: Vec<BitSet>,
    /// For each production and dot, the tokens on which an item can go on anywhere.
    viable: HashMap<(usize, usize), BitSet>,
}

struct Closure<'a, 'n> {
    closer: &'a mut Closer,
    network: &'a mut Network<'n>,
    core: Core,
    places: HashMap<HeadId, usize>,
    /// The predicted heads that are yet to have their turn.
    pending: Vec<usize>,
    /// The tokens on which one item that has no head next can go on, and those on which several can.
    taken: [BitSet; 2],
}

impl Closer {
    pub fn new(network: &Network) -> Self {
        let doubtful_starts = network.entries.doubtful_starts(network.facts);
        Self { doubtful_starts, viable: HashMap::new() }
    }

    pub fn close(&mut self, network: &mut Network, kernel: Kernel) -> Core {
        let core = Core { kernel: kernel.clone(), ..Core::default() };
        let (places, pending, taken) = Default::default();
        let mut closure = Closure { closer: self, network, core, places, pending, taken };
        for item in kernel.items {
            let viable = closure.viable(item).clone();
            closure.core.open.add_all(&viable);
            closure.add(item, viable, None);
        }
        if closure.core.items.len() == 1 && closure.can_announce(0) {
            closure.settle(BitSet::from_iter([END]), Settled::Announce(0));
            closure.core.open = BitSet::default();
        } else {
            let kernel = 0..closure.core.items.len();
            closure.core.announceable = kernel.filter(|&item| closure.can_announce(item)).collect();
            closure.sweep();
        }
        closure.core
    }
}

impl Closure<'_, '_> {
    fn viable(&mut self, item: Item) -> &BitSet {
        let network = &*self.network;
        self.closer.viable.entry((item.production, item.dot)).or_insert_with(|| {
            let (production, rest) = (&network.productions[item.production], network.onwards(item));
            let mut tokens = rest.first.clone();
            if rest.is_nullable {
                tokens.add_all(&network.follow(production.head));
                tokens.insert(END);
            }
            if item.dot == 0 { tokens.without(&production.banned) } else { tokens }
        })
    }

    fn add(&mut self, item: Item, viable: BitSet, owner: Option<usize>) {
        let index = self.core.items.len();
        if let Some(Atom::Head(head)) = self.network.next_part(item).map(|part| part.atom) {
            let place = *self.places.entry(head).or_insert_with(|| {
                self.core.predicted.push(Predicted { head, ..Predicted::default() });
                self.pending.push(self.core.predicted.len() - 1);
                self.core.predicted.len() - 1
            });
            self.core.predicted[place].parents.push(index);
            self.core.predicted[place].viable.add_all(&viable);
        } else {
            let again = self.taken[0].intersection(&viable);
            self.taken[1].add_all(&again);
            self.taken[0].add_all(&viable);
        }
        self.core.items.push(item);
        self.core.viable.push(viable);
        self.core.owners.push(owner);
        self.network.work += 1;
    }

    fn sweep(&mut self) {
        while let Some(height) = self.pending.iter().map(|&place| self.height(place)).max() {
            let mut group = self.pending.clone();
            group.retain(|&place| self.height(place) == height);
            let mut needed = BitSet::default();
            for &place in &group {
                self.inherit(place);
                self.settle_head(place);
                let parents = &self.core.predicted[place].parents;
                let has_arguments =
                    parents.iter().any(|&at| self.network.has_arguments(self.core.items[at]));
                self.core.predicted[place].waits |= has_arguments;
                needed.add_all(&self.core.predicted[place].viable);
            }
            let needed = needed.intersection(&self.core.open);
            // A family's members predict one another.
            let mut next = 0;
            while let Some(&place) = group.get(next).filter(|_| !needed.is_empty()) {
                let known = self.core.predicted.len();
                self.expand(place, &needed);
                let new = known..self.core.predicted.len();
                group.extend(new.filter(|&place| self.height(place) == height));
                next += 1;
            }
            self.pending.retain(|place| !group.contains(place));
            self.mark_items(&group);
        }
        let alone = self.core.open.without(&self.taken[1]);
        for index in 0..self.core.items.len() {
            let part = self.network.next_part(self.core.items[index]);
            if let Some(Atom::Token(token)) = part.map(|part| part.atom)
                && alone.contains(token)
                && self.can_announce(index)
            {
                self.settle(BitSet::from_iter([token]), Settled::Announce(index));
            }
        }
    }

    fn height(&self, place: usize) -> usize {
        self.network.height(self.core.predicted[place].head)
    }

    fn settle(&mut self, tokens: BitSet, how: Settled) {
        self.core.open.remove_all(&tokens);
        self.core.settled.extend((!tokens.is_empty()).then_some((tokens, how)));
    }

    /// Those of `tokens` that `items` can have. One that only follows them must be left to the
    /// lookaheads, unless every such token goes the same way.
    fn claimed(&self, items: &[usize], tokens: BitSet) -> BitSet {
        if tokens.contains(END) {
            return tokens;
        }
        let mut first = BitSet::default();
        for &item in items {
            first.add_all(&self.network.onwards(self.core.items[item]).first);
        }
        tokens.intersection(&first)
    }

    fn settle_head(&mut self, place: usize) {
        let predicted = &self.core.predicted[place];
        let mut own = predicted.viable.intersection(&self.core.open);
        own.remove_all(&self.taken[0]);
        for &other in self.pending.iter().filter(|&&other| other != place) {
            own.remove_all(&self.core.predicted[other].viable);
        }
        if own.is_empty() {
            return;
        }
        let (parents, mut seen, mut shared) =
            (predicted.parents.clone(), BitSet::default(), BitSet::default());
        for &parent in &parents {
            shared.add_all(&self.core.viable[parent].intersection(&seen));
            seen.add_all(&self.core.viable[parent]);
        }
        // Descent would only ask the ascent again, from further down the stack.
        let doubtful = match self.network.heads[predicted.head] {
            Head::Rule(rule) => own.without(&self.closer.doubtful_starts[rule]),
            _ => own.clone(),
        };
        let usable = |is_direct| if is_direct { &own } else { &doubtful };
        for &parent in &parents {
            if self.can_announce(parent) {
                let tokens = self.core.viable[parent].intersection(usable(self.is_direct(parent)));
                let tokens = self.claimed(&[parent], tokens.without(&shared));
                self.settle(tokens, Settled::Announce(parent));
            }
        }
        if self.can_call(place) {
            let is_direct = parents.iter().any(|&parent| self.is_direct(parent));
            let tokens = self.claimed(&parents, usable(is_direct).intersection(&self.core.open));
            self.core.predicted[place].is_called = !tokens.is_empty();
            self.settle(tokens, Settled::Call(place));
        }
    }

    /// Whether an item is of a rule that was begun before this point.
    fn is_direct(&self, item: usize) -> bool {
        let head = self.network.productions[self.core.items[item].production].head;
        self.core.owners[item].is_none() || matches!(self.network.heads[head], Head::Rest(..))
    }

    fn can_announce(&self, index: usize) -> bool {
        let item = self.core.items[index];
        let production = &self.network.productions[item.production];
        let tells_nothing = item.dot == 0 && item.way == Way::Root && production.events.is_empty();
        item.way != Way::Stuck
            && self.network.onwards(item).is_free
            && !(tells_nothing || self.network.is_growing(item))
    }

    fn can_call(&self, place: usize) -> bool {
        let (network, predicted) = (&*self.network, &self.core.predicted[place]);
        let is_plain = |&parent: &usize| {
            let part = network.next_part(self.core.items[parent]);
            part.and_then(|part| network.source(part)).is_some_and(|call| {
                !network.entries.has(Origin::Call(call))
                    && !matches!(network.facts.grammar.kind(call), Kind::Operand { .. })
            })
        };
        let parents = predicted.parents.iter().map(|&parent| self.core.items[parent]);
        let is_shared = || !predicted.waits && network.shared_call(parents).is_some();
        predicted.parents.iter().all(is_plain) && (self.can_run(predicted) || is_shared())
    }

    fn can_run(&self, predicted: &Predicted) -> bool {
        let facts = self.network.facts;
        match self.network.heads[predicted.head] {
            Head::Rule(rule) => {
                facts.stands_alone(rule)
                    && !(predicted.waits && facts.effects.acting.contains(rule))
            }
            Head::Converted(_) => !predicted.waits,
            _ => false,
        }
    }

    fn expand(&mut self, place: usize, needed: &BitSet) {
        let (head, first) = (self.core.predicted[place].head, self.core.items.len());
        for production in self.network.productions_of(head) {
            let item = Item { production, dot: 0, way: Way::Stuck, waits: false, nests: false };
            if self.viable(item).intersects(needed) {
                let viable = self.viable(item).intersection(needed);
                self.add(item, viable, Some(place));
            }
        }
        self.core.predicted[place].items = first..self.core.items.len();

        // Precedence climbing cannot be told what the ascent has decided.
        let (network, grammar) = (&*self.network, self.network.facts.grammar);
        let Head::Rule(rule) = network.heads[head] else { return };
        let is_right_operand = |&parent: &usize| {
            let call = network.next_part(self.core.items[parent]).and_then(|p| network.source(p));
            call.is_some_and(|call| matches!(grammar.kind(call), Kind::Operand { .. }))
        };
        let is_climbing = match grammar.rules[rule].part {
            Part::Operators => network.facts.analysis.sets.first[rule].intersects(needed),
            Part::Operand => self.core.predicted[place].parents.iter().any(is_right_operand),
            _ => false,
        };
        is_climbing.then(|| self.network.unsplit.insert(rule));
    }

    /// Gives a predicted head what its parents have. `true` if any of it is new.
    fn inherit(&mut self, place: usize) -> bool {
        let network = &*self.network;
        let mut own = std::mem::take(&mut self.core.predicted[place]);
        let (before, mut has_grown) = ((own.waits, own.nests), false);
        for &parent in &own.parents {
            let (item, owner) = (self.core.items[parent], self.core.owners[parent]);
            let (Some(part), after) = (network.next_part(item), network.after(item)) else {
                continue;
            };
            let outer = owner.filter(|&owner| owner != place).map(|at| &self.core.predicted[at]);
            own.waits |= part.acts || outer.map_or(item.waits, |outer| outer.waits);
            own.nests |=
                outer.map_or(item.nests, |outer| outer.nests) || self.nests(item, own.head);
            has_grown |= own.spontaneous.add_all(&after.first);
            if let Some(outer) = outer.filter(|_| after.is_nullable) {
                has_grown |= own.spontaneous.add_all(&outer.spontaneous);
                has_grown |= own.inherits.add_all(&outer.inherits);
            } else if after.is_nullable && owner.is_none() {
                has_grown |= own.inherits.insert(parent);
            }
            if !network.is_growing(item) {
                own.greedy = own.greedy.or(part.greedy).or(outer.and_then(|outer| outer.greedy));
                let given = outer.filter(|_| part.operator.is_none()).map(|at| &at.operators);
                // At the start of its alternative, a token is no operator.
                let operator = part.operator.filter(|_| item.dot > 0 || self.is_direct(parent));
                for &operator in operator.iter().chain(given.into_iter().flatten()) {
                    let is_new = !own.operators.contains(&operator);
                    own.operators.extend(is_new.then_some(operator));
                }
            }
        }
        has_grown |= before != (own.waits, own.nests);
        self.core.predicted[place] = own;
        has_grown
    }

    /// Whether `head`, as the next part of `item`, is a recursion that no loop could make.
    fn nests(&self, item: Item, head: HeadId) -> bool {
        let (network, facts) = (&*self.network, self.network.facts);
        let (Head::Rule(callee), after) = (network.heads[head], network.after(item)) else {
            return false;
        };
        let caller = after.end.0;
        let family = facts.corners.family_of[callee];
        let is_operand = family.is_some() && family == facts.corners.family_of[caller];
        facts.cycle_of[callee].is_some()
            && facts.cycle_of[callee] == facts.cycle_of[caller]
            && !network.is_growing(item)
            && network.next_part(item).is_some_and(|part| part.site.is_some())
            && (is_operand || !after.first.is_empty())
    }

    /// Once all the parents of these heads are known, says what their items can do.
    fn mark_items(&mut self, group: &[usize]) {
        let is_family = self.network.family_of(self.core.predicted[group[0]].head).is_some();
        while is_family && group.iter().fold(false, |grew, &place| self.inherit(place) | grew) {}
        for &place in group {
            let predicted = &self.core.predicted[place];
            let is_certain =
                |parent: Item| parent.way != Way::Stuck && self.network.after(parent).is_free;
            let way = match predicted.parents[..] {
                _ if is_family && self.can_run(predicted) => Way::Run,
                [only] if is_certain(self.core.items[only]) => Way::Up,
                _ if self.can_run(predicted) => Way::Run,
                _ => Way::Stuck,
            };
            let is_kept = predicted.is_called || (way == Way::Run && !predicted.items.is_empty());
            let (waits, nests) = (predicted.waits, predicted.nests);
            for item in &mut self.core.items[predicted.items.clone()] {
                *item = Item { way, waits, nests, ..*item };
            }
            self.core.predicted[place].is_kept = is_kept;
        }
    }
}
