//! Finds the ascent of a grammar whose rules are split, and whose calls are opened, as given.

use super::ascent::{Action, Ascent};
use super::clashes::{Clash, Finder};
use super::cores::Cores;
use super::entries::Entries;
use super::facts::Facts;
use super::network::{Network, Opened};
use super::states::Needs;
use super::{mistakes, states, table};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic};

pub enum Solution {
    /// These parts of rules with operators are in the way.
    Unsplit(BitSet),
    TooLarge,
    Clashes(Vec<Clash>),
    Mistakes(Vec<Diagnostic>),
    Found(Box<Ascent>),
}

/// `work` and `useful` get the steps that it takes, and the resolvers that it uses.
pub fn solve(
    facts: &Facts,
    opened: &Opened,
    budget: usize,
    work: &mut usize,
    useful: &mut BitSet,
) -> Solution {
    let mut entries = Entries::of(facts);
    loop {
        let mut network = Network::new(facts, &entries, opened, budget);
        let cores = Cores::of(&mut network);
        *work += network.work;
        if !network.unsplit.is_empty() {
            return Solution::Unsplit(network.unsplit);
        }
        let errors = mistakes::of_families(facts, &network.overtaken);
        if !errors.is_empty() {
            return Solution::Mistakes(errors);
        }
        let Some(cores) = cores else { return Solution::TooLarge };
        let (needs, mut more) = (Needs::of(&network, &cores), entries.clone());
        if !more.dispute(facts, &needs.contested) {
            return finish(&network, &cores, needs, useful);
        }
        let unsplit: BitSet = more.disputing().filter(|&rule| facts.is_split(rule)).collect();
        if !unsplit.is_empty() {
            return Solution::Unsplit(unsplit);
        }
        entries = more;
    }
}

fn finish(network: &Network, cores: &Cores, needs: Needs, useful: &mut BitSet) -> Solution {
    let entries = network.entries;
    let is_live = |&entry: &usize| entries.is_live(network.facts, &entries.list[entry]);
    let live: Vec<usize> = (0..entries.list.len()).filter(is_live).collect();
    let Some(states) = needs.states(network, cores, &live) else { return Solution::TooLarge };
    states.iter().for_each(|state| _ = useful.add_all(&state.row.useful));
    let clashes = Finder { network, cores, states: &states }.clashes();
    if !clashes.is_empty() {
        return Solution::Clashes(clashes);
    }
    let mut errors = mistakes::of_conditions(network, cores, &states);
    errors.extend(mistakes::of_empty_endings(network, cores, &states));
    if !errors.is_empty() {
        return Solution::Mistakes(errors);
    }
    let ascent = table::build(network, cores, &states);
    for action in &ascent.actions {
        if let Action::Ask { guard: Some(guard), .. } = *action {
            let same = network.facts.same_guard.iter().enumerate();
            useful.add_all(&same.filter(|(_, same)| **same == guard).map(|(id, _)| id).collect());
        }
    }
    let fits = ascent.actions.len() <= states::MAX_STATES;
    if fits { Solution::Found(Box::new(ascent)) } else { Solution::TooLarge }
}
