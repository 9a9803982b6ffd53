//! What a state does on each token, once precedence, greed and guards have had their say.

use super::facts::Precedence;
use super::items::{Core, Settled};
use super::network::{Atom, Head, Network};
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::{END, ResolverId, ResolverKind, TokenId};
use ll1_front::syntax::Fixity;
use std::cmp::Ordering;
use std::collections::HashMap;

#[derive(Clone, PartialEq, Eq)]
pub enum Choice {
    Fail,
    /// The token is an operator that `#[nonassoc]` rules out.
    Refuse,
    /// Along this edge.
    Shift(usize),
    /// This predicted head.
    Call(usize),
    /// This item, which is complete or the only one left.
    Reduce(usize),
    /// Goes along the edge if its guard holds, or in any case without one.
    Ask(Option<ResolverId>, usize, Box<Choice>),
}

pub struct Row {
    pub cells: Vec<(TokenId, Choice)>,
    pub default: Choice,
    /// Pairs of items that nothing decides between. The second is complete.
    pub clashes: Vec<(TokenId, [usize; 2])>,
    /// For complete items, the tokens that would matter if they followed the entry's rule,
    pub contested: Vec<(usize, BitSet)>,
    /// the part of the lookahead that a choice depends on,
    pub decisive: Vec<(usize, BitSet)>,
    /// and the part that an error would list.
    pub listed: Vec<(usize, BitSet)>,
    /// The `#[greedy]`s that settle something.
    pub useful: BitSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Winner {
    Reading,
    Ending,
    Neither,
}

struct Chooser<'a> {
    network: &'a Network<'a>,
    core: &'a Core,
    /// The complete items, with their lookaheads.
    complete: Vec<(usize, BitSet)>,
    shifts: HashMap<TokenId, usize>,
    guards: Vec<(ResolverId, usize)>,
    row: Row,
}

pub fn choose(network: &Network, core: &Core, kernel: &[BitSet]) -> Row {
    let (cells, clashes, contested, decisive, listed, useful) = Default::default();
    let row = Row { cells, default: Choice::Fail, clashes, contested, decisive, listed, useful };
    let (complete, shifts, guards) = Default::default();
    let mut chooser = Chooser { network, core, complete, shifts, guards, row };
    for (index, &item) in core.items.iter().enumerate() {
        if network.next_part(item).is_none() && !core.open.is_empty() {
            chooser
                .complete
                .push((index, core.lookahead(index, kernel).without(&chooser.banned(index))));
        }
    }
    for (index, edge) in core.edges.iter().enumerate() {
        match edge.atom {
            Atom::Token(token) => _ = chooser.shifts.insert(token, index),
            Atom::Guard(guard) => chooser.guards.push((guard, index)),
            Atom::Head(_) => {}
        }
    }
    order::sort_by_key(&mut chooser.guards, |&(_, edge)| {
        core.edges[edge].items.iter().min().copied()
    });
    chooser.fill();
    chooser.row
}

impl Chooser<'_> {
    fn banned(&self, index: usize) -> BitSet {
        let item = self.core.items[index];
        let banned = &self.network.productions[item.production].banned;
        if item.dot == 0 { banned.clone() } else { BitSet::default() }
    }

    fn fill(&mut self) {
        let core = self.core;
        let choice = |settled| match settled {
            Settled::Announce(item) => Choice::Reduce(item),
            Settled::Call(place) => Choice::Call(place),
        };
        let settled = core.settled.iter().find(|(tokens, _)| tokens.contains(END));
        let default = settled.map_or_else(|| self.usual_ending(), |&(_, how)| choice(how));
        self.row.default = self.guarded(END, &[], None, &default);
        for (tokens, how) in &core.settled {
            self.row.cells.extend(tokens.iter().map(|token| (token, choice(*how))));
        }
        let (mut decisive, mut contested) = (BitSet::default(), BitSet::default());
        let outermost = self.complete.iter().find(|(_, tokens)| tokens.contains(END)).map(|c| c.0);
        let passed_on = outermost.map(|item| core.open.without(&self.banned(item)));
        for token in core.open.iter().filter(|&token| token != END) {
            let endings = self.complete.iter().filter(|(_, tokens)| tokens.contains(token));
            let endings: Vec<usize> = endings.map(|ending| ending.0).collect();
            let own = self.cell(token, &endings).map(|own| self.handed_over(token, own));
            let cell = self.guarded(token, &endings, own, &default);
            self.row.cells.push((token, cell));
            if endings.iter().any(|&ending| self.matters(token, ending, &endings)) {
                decisive.insert(token);
            }
            if let (Some(item), Some(tokens)) = (outermost, &passed_on)
                && tokens.contains(token)
                && self.matters(token, item, &endings)
            {
                contested.insert(token);
            }
        }
        let default_move = self.row.default.clone();
        self.row.cells.retain(|(token, cell)| *token != END && *cell != default_move);
        self.row.contested.extend(outermost.map(|item| (item, contested)));
        let has_several = self.complete.len() > 1 && settled.is_none();
        has_several.then(|| decisive.insert(END));
        for (item, tokens) in &self.complete {
            self.row.decisive.push((*item, tokens.intersection(&decisive)));
            if has_several && default != Choice::Reduce(*item) {
                self.row.listed.push((*item, tokens.clone()));
            }
        }
    }

    /// What is done on a token that nothing can read: the item that ends the entry's rule is
    /// taken, or else the one that most tokens follow.
    fn usual_ending(&mut self) -> Choice {
        let outermost = self.complete.iter().filter(|(_, tokens)| tokens.contains(END));
        let outermost: Vec<usize> = outermost.map(|ending| ending.0).collect();
        let others = self.complete.iter().filter(|ending| !self.banned(ending.0).contains(END));
        let likeliest = others.rev().max_by_key(|(_, tokens)| tokens.len()).map(|ending| ending.0);
        self.best_ending(END, &outermost).or(likeliest).map_or(Choice::Fail, Choice::Reduce)
    }

    fn cell(&mut self, token: TokenId, endings: &[usize]) -> Option<Choice> {
        let Some(&edge) = self.shifts.get(&token) else {
            return self.best_ending(token, endings).map(Choice::Reduce);
        };
        let mut left = endings.to_vec();
        left.retain(|&ending| self.winner(token, edge, ending) != Some(Winner::Reading));
        let Some(ending) = self.best_ending(token, &left) else { return Some(Choice::Shift(edge)) };
        let winner = self.winner(token, edge, ending);
        if winner.is_none() {
            let readers = self.core.edges[edge].items.iter().copied();
            self.row.clashes.push((token, [readers.min().unwrap_or(ending), ending]));
        }
        Some(match winner {
            Some(Winner::Ending) => Choice::Reduce(ending),
            Some(Winner::Neither) => Choice::Refuse,
            _ => Choice::Shift(edge),
        })
    }

    /// Descent can read a token that has won over every ending, if only one item has it.
    fn handed_over(&self, token: TokenId, choice: Choice) -> Choice {
        let reads =
            |&item: &usize| self.network.onwards(self.core.items[item]).first.contains(token);
        let mut readers = (0..self.core.kernel.items.len()).filter(reads);
        let is_kernel = |ending: &(usize, BitSet)| self.core.owners[ending.0].is_none();
        let may_hand_over = matches!(choice, Choice::Shift(_))
            && self.guards.is_empty()
            && !self.complete.is_empty()
            && self.complete.iter().all(is_kernel);
        match may_hand_over.then(|| (readers.next(), readers.next())) {
            Some((Some(only), None)) if self.core.announceable.contains(only) => {
                Choice::Reduce(only)
            }
            _ => choice,
        }
    }

    /// Whether it makes a difference that `token` can follow the item `ending`.
    fn matters(&mut self, token: TokenId, ending: usize, endings: &[usize]) -> bool {
        let yields = |this: &mut Self, edge| this.winner(token, edge, ending);
        let shift = self.shifts.get(&token).copied();
        let guards = self.guards_on(token);
        guards.iter().any(|guard| yields(self, guard.1).is_some_and(|won| won != Winner::Reading))
            || match shift {
                Some(edge) => yields(self, edge) != Some(Winner::Reading),
                None => endings.iter().any(|&other| {
                    other != ending && self.compare(token, [other, ending]) != Ordering::Greater
                }),
            }
    }

    fn guards_on(&self, token: TokenId) -> Vec<(ResolverId, usize)> {
        let is_viable = |&item: &usize| self.core.viable[item].contains(token);
        let mut guards = self.guards.clone();
        guards.retain(|&(_, edge)| self.core.edges[edge].items.iter().any(is_viable));
        guards
    }

    /// The guards that are asked on a token, before its `own` choice or else the `default`.
    fn guarded(
        &mut self,
        token: TokenId,
        endings: &[usize],
        own: Option<Choice>,
        default: &Choice,
    ) -> Choice {
        let mut cell = own;
        for (guard, edge) in self.guards_on(token).into_iter().rev() {
            let winners = endings.iter().map(|&ending| self.winner(token, edge, ending));
            match winners.flatten().find(|&winner| winner != Winner::Reading) {
                Some(Winner::Neither) => cell = Some(Choice::Refuse),
                Some(_) => {}
                None => {
                    let asked = match (&self.network.facts.grammar.resolvers[guard].kind, &cell) {
                        // A peek without a rival is the fallback.
                        (ResolverKind::Peek(_), None)
                            if token != END || *default == Choice::Fail =>
                        {
                            None
                        }
                        (ResolverKind::Peek(tokens), _) if !tokens[0].contains(token) => continue,
                        _ => Some(guard),
                    };
                    cell =
                        Some(Choice::Ask(asked, edge, Box::new(cell.unwrap_or(default.clone()))));
                }
            }
        }
        cell.unwrap_or(default.clone())
    }

    fn best_ending(&mut self, token: TokenId, endings: &[usize]) -> Option<usize> {
        let higher = |best, other| match self.compare(token, [other, best]) {
            Ordering::Greater => other,
            _ => best,
        };
        let best = endings.iter().copied().reduce(higher)?;
        for &other in endings.iter().filter(|&&other| other != best) {
            if self.compare(token, [best, other]) != Ordering::Greater {
                self.row.clashes.push((token, [best, other]));
                // One rival is enough to show.
                break;
            }
        }
        Some(best)
    }

    fn precedence(&self, ending: usize) -> Option<Precedence> {
        self.network.productions[self.core.items[ending].production].precedence
    }

    /// Between two complete items. `Equal` is a clash.
    fn compare(&mut self, token: TokenId, endings: [usize; 2]) -> Ordering {
        if let [Some(a), Some(b)] = endings.map(|ending| self.precedence(ending))
            && a.0 != b.0
        {
            return a.0.cmp(&b.0);
        }
        let [a, b] = endings.map(|ending| {
            let head = self.network.productions[self.core.items[ending].production].head;
            let Head::Rule(rule) = self.network.heads[head] else { return None };
            self.network.facts.grows_greedily(rule, token)
        });
        // Of two that may both go on, the one that began later is the one that has read on.
        let [own, other] = endings.map(|ending| self.core.items[ending].dot);
        let order =
            if a.and(b).is_some() { other.cmp(&own) } else { a.is_some().cmp(&b.is_some()) };
        self.row.useful.add_all(&a.or(b).filter(|_| order.is_ne()).into_iter().collect());
        order
    }

    /// Between reading `token` along an edge, and ending an item before it.
    fn winner(&mut self, token: TokenId, edge: usize, ending: usize) -> Option<Winner> {
        let (network, core) = (self.network, self.core);
        let (mut operators, mut greedy) = (Vec::new(), None);
        for &reader in &core.edges[edge].items {
            let (item, owner) =
                (core.items[reader], core.owners[reader].map(|at| &core.predicted[at]));
            let part = network.next_part(item)?;
            let is_start =
                owner.is_some_and(|owner| matches!(network.heads[owner.head], Head::Rule(_)));
            match part
                .operator
                .filter(|_| !is_start || owner.is_some_and(|o| o.operators.is_empty()))
            {
                Some(operator) => operators.push(operator),
                None => operators.extend(owner.iter().flat_map(|owner| &owner.operators).copied()),
            }
            greedy = greedy.or(part.greedy).or(owner.and_then(|owner| owner.greedy));
        }
        if let Some(own) = network.facts.token_precedence(token) {
            operators = vec![own];
        }
        let ending = self.precedence(ending);
        let mut winners =
            operators.iter().filter_map(|&reading| Some(by_precedence(reading, ending?)));
        let first = winners.next();
        first.filter(|&first| winners.all(|other| other == first)).or_else(|| {
            self.row.useful.insert(greedy?);
            Some(Winner::Reading)
        })
    }
}

fn by_precedence(reading: Precedence, ending: Precedence) -> Winner {
    match (reading.0.cmp(&ending.0), reading.1, ending.1) {
        (Ordering::Greater, ..) | (Ordering::Equal, Fixity::Right, _) => Winner::Reading,
        (Ordering::Equal, Fixity::Postfix | Fixity::Prefix, Fixity::Right) => Winner::Reading,
        (Ordering::Equal, Fixity::Nonassoc, fixity) if fixity != Fixity::Prefix => Winner::Neither,
        _ => Winner::Ending,
    }
}
