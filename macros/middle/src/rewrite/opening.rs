//! Takes a grammar beyond one token of lookahead, where it can.
//!
//! A clash is put off if the rule that would have to end is opened into its callers, as far out as
//! the one that the token belongs to.

use super::cores::Cores;
use super::corners::own_call;
use super::items::CoreId;
use super::network::{Head, Network, Opened};
use super::rests::RestId;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, TokenId};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
struct Trail {
    calls: Opened,
    /// The items that put the token after the rule, with what is left of each from it on.
    origins: Vec<(CoreId, usize, RestId)>,
    steps: usize,
}

/// The calls to open for a clash, or `None` if no opening could settle it. `work` gets its steps.
pub fn calls_to_open(
    network: &Network,
    cores: &Cores,
    id: CoreId,
    (token, rivals): (TokenId, [usize; 2]),
    work: &mut usize,
) -> Option<Opened> {
    (token != END).then_some(())?;
    let (core, mut own) = (&cores.all[id], follow_back(network, cores, id, rivals[1], token));
    *work += own.steps;
    if network.next_part(core.items[rivals[0]]).is_some() {
        // The token belongs to the very place that wants it now, in a rule further out.
        let rests = core.items.iter().map(|item| network.rest(item.production, item.dot));
        let rests: HashSet<RestId> = rests.collect();
        return own.origins.iter().all(|origin| !rests.contains(&origin.2)).then_some(own.calls);
    }
    let other = follow_back(network, cores, id, rivals[0], token);
    *work += other.steps;
    let origins: HashSet<_> = other.origins.into_iter().collect();
    own.calls.add_all(&other.calls);
    own.origins.iter().all(|origin| !origins.contains(origin)).then_some(own.calls)
}

/// Finds how `token` comes to be in the lookahead of an item.
fn follow_back(network: &Network, cores: &Cores, id: CoreId, item: usize, token: TokenId) -> Trail {
    let (mut trail, mut seen) = (Trail::default(), HashMap::<_, BitSet>::new());
    let every: BitSet = (0..network.facts.grammar.tokens.len()).collect();
    // Each with the tokens that the phrase starts with, and whether it is in a family. That is
    // opened by all the calls that lead into it.
    let mut pending = vec![(id, item, every.clone(), false)];
    while let Some((id, item, starts, is_whole)) = pending.pop() {
        trail.steps += 1;
        let core = &cores.all[id];
        let is_solid =
            core.owners[item].is_some() && !network.onwards(core.items[item]).is_nullable;
        let starts = if is_solid { starts.intersection(&core.viable[item]) } else { every.clone() };
        if !seen.entry((id, item, is_whole)).or_default().add_all(&starts) {
            continue;
        }
        let Some(owner) = core.owners[item] else {
            let before = |&(from, edge): &(CoreId, usize)| {
                (from, cores.all[from].edges[edge].items[item], every.clone(), false)
            };
            pending.extend(core.sources.iter().map(before));
            continue;
        };
        let predicted = &core.predicted[owner];
        for &parent in &predicted.parents {
            let (item, after) = (core.items[parent], network.after(core.items[parent]));
            let is_origin = after.first.contains(token);
            let passes_on =
                after.is_nullable && core.lookahead(parent, &cores.lookaheads[id]).contains(token);
            let rest = network.rest(item.production, item.dot + 1);
            trail.origins.extend((is_origin && !is_whole).then_some((id, parent, rest)));
            pending.extend(passes_on.then(|| (id, parent, starts.clone(), false)));
            if network.is_growing(item) {
                pending.push((id, parent, starts.clone(), true));
                continue;
            }
            // A rival that kept the rule whole would have it end just as early.
            let own = match network.heads[predicted.head] {
                Head::Rule(rule) => Some(own_call(network.facts.grammar, rule)),
                _ => None,
            };
            if let Some(call) =
                network.next_part(item).and_then(|part| network.source(part)).or(own)
            {
                trail.calls.add(call, &starts);
            }
        }
    }
    trail
}
