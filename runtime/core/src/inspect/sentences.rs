//! Generates inputs. Productions alone do not know of resolvers or of the longest match, so each
//! candidate is put to the table-driven parser.

use super::recording::Run;
use super::spelling::{Random, can_spell, spell};
use super::{Grammar, Move, Production, Rule, Symbol, Token};
use crate::input::Input;
use alloc::borrow::ToOwned;
use alloc::{vec, vec::Vec};

/// How many candidates are tried for one sentence.
const TRIES: usize = 200;
/// The most tokens in a sentence of a covering set.
const COVERING_TOKENS: usize = 2000;

/// Inputs that between them use a grammar's productions. Made by [`Grammar::covering`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage<S> {
    /// Each uses some production that those before it do not.
    pub sentences: Vec<S>,
    /// The productions that the start symbol can reach, but for which no input was found.
    pub missed: Vec<Production>,
}

impl<I: Input + ToOwned + ?Sized> Grammar<I> {
    /// Random inputs of at most `max_tokens` tokens that the `pub` rule `start` accepts, with its
    /// actions left out and every `#[when]` false. It ends only if it cannot find one.
    pub fn sentences(
        &self,
        start: &str,
        seed: u64,
        max_tokens: usize,
    ) -> impl Iterator<Item = I::Owned> + use<I> {
        let mut generator = Generator::new(self, start, seed);
        core::iter::from_fn(move || {
            let generator = generator.as_mut()?;
            // Shorter candidates are likelier to pass.
            (0..TRIES).find_map(|tried| {
                let spare = max_tokens.checked_sub(generator.sizes[generator.start.index]?.0)?;
                generator.attempt(spare / (1 + tried / 10), None).map(|(text, _)| text)
            })
        })
    }

    /// A small set of such inputs that uses every production that `start` can reach.
    #[must_use]
    pub fn covering(&self, start: &str) -> Coverage<I::Owned> {
        let mut coverage = Coverage { sentences: Vec::new(), missed: Vec::new() };
        let Some(mut generator) = Generator::new(self, start, 0) else { return coverage };
        let mut is_covered = vec![false; self.listing.productions.len()];
        for target in self.productions() {
            if is_covered[target.index] {
                continue;
            }
            let mut route = Route::to(self, target);
            if route.distances[generator.start.index].is_none() {
                continue;
            }
            let mut attempts = (0..2 * TRIES).filter_map(|tried| {
                route.wanders = tried >= TRIES;
                generator.attempt(tried % TRIES / 4, Some(&route))
            });
            match attempts.find(|(_, used)| used.contains(&target)) {
                Some((text, used)) => {
                    used.iter().for_each(|production| is_covered[production.index] = true);
                    coverage.sentences.push(text);
                }
                None => coverage.missed.push(target),
            }
        }
        coverage.missed.retain(|production| !is_covered[production.index]);
        coverage
    }
}

/// The way to one production.
struct Route {
    target: Production,
    /// For each rule, the fewest expansions that lead to the target's.
    distances: Vec<Option<usize>>,
    /// Whether it may go round a loop first, for a token that cannot be the first of its line.
    wanders: bool,
}

impl Route {
    fn to<I: ?Sized>(grammar: &Grammar<I>, target: Production) -> Self {
        let mut distances = vec![None; grammar.listing.rules.len()];
        distances[target.rule().index] = Some(0);
        for distance in 0.. {
            let leads_on = |production: &Production| {
                distances[production.rule().index].is_none()
                    && production.symbols().any(|symbol| matches!(symbol, Symbol::Rule(rule) if distances[rule.index] == Some(distance)))
            };
            let next: Vec<Production> = grammar.productions().filter(leads_on).collect();
            if next.is_empty() {
                break;
            }
            next.iter()
                .for_each(|production| distances[production.rule().index] = Some(distance + 1));
        }
        Self { target, distances, wanders: false }
    }

    /// A production of `rule` that gets nearer, and the position in it to go on from.
    fn step(&self, rule: Rule, random: &mut Random) -> Option<(Production, Option<usize>)> {
        let Some(nearer) = self.distances[rule.index]?.checked_sub(1) else {
            return Some((self.target, None));
        };
        let furthest = nearer + usize::from(self.wanders);
        let is_nearer = move |symbol| matches!(symbol, Symbol::Rule(rule) if self.distances[rule.index].is_some_and(|own| own <= furthest));
        random.pick(rule.productions().flat_map(|production| {
            let positions =
                production.symbols().enumerate().filter(move |&(_, symbol)| is_nearer(symbol));
            positions.map(move |(position, _)| (production, Some(position)))
        }))
    }
}

struct Generator<I: ?Sized> {
    start: Rule,
    entry: u32,
    run: Run<I>,
    /// For each rule that can be spelt, the length of its shortest sentence and the way to it.
    sizes: Vec<Option<(usize, Production)>>,
    random: Random,
}

impl<I: Input + ToOwned + ?Sized> Generator<I> {
    fn new(grammar: &Grammar<I>, start: &str, seed: u64) -> Option<Self> {
        let (start, sizes) = (grammar.rule(start)?, vec![None; grammar.listing.rules.len()]);
        let mut generator = Self {
            start,
            entry: start.entry().entry?,
            run: grammar.run?,
            sizes,
            random: Random(seed),
        };
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for production in grammar.productions() {
                let (size, best) =
                    (generator.size(production), &mut generator.sizes[production.rule().index]);
                if let Some(size) = size.filter(|&size| best.is_none_or(|(best, _)| size < best)) {
                    (*best, has_changed) = (Some((size, production)), true);
                }
            }
        }
        Some(generator)
    }

    fn size(&self, production: Production) -> Option<usize> {
        production.symbols().try_fold(0usize, |sum, symbol| match symbol {
            Symbol::Token(token) => can_spell(token).then_some(sum.saturating_add(1)),
            Symbol::Rule(rule) => Some(sum.saturating_add(self.sizes[rule.index]?.0)),
        })
    }

    /// Tokens with up to `spare` more than they must have. Each production that is longer than its
    /// rule's shortest is paid for out of that, so a derivation always ends.
    fn derive(&mut self, mut spare: usize, route: Option<&Route>) -> Option<Vec<Token>> {
        let (mut tokens, mut pending) = (Vec::new(), vec![(Symbol::Rule(self.start), route)]);
        while let Some((symbol, route_here)) = pending.pop() {
            let rule = match symbol {
                Symbol::Rule(rule) => rule,
                Symbol::Token(_) if route.is_some() && tokens.len() == COVERING_TOKENS => {
                    return None;
                }
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
            };
            let (production, onward) = match route_here {
                Some(route) => {
                    route.step(rule, &mut self.random).filter(|step| self.size(step.0).is_some())?
                }
                None => {
                    let (least, shortest) = self.sizes[rule.index]?;
                    // With little left to derive, an even choice would end most sentences at once.
                    let wants_more =
                        self.random.below(pending.len() + 1) == 0 && self.random.below(4) > 0;
                    let cost = |production| Some((production, self.size(production)? - least));
                    let costs = rule.productions().filter_map(cost);
                    let mut choices: Vec<_> = costs.filter(|&(_, cost)| cost <= spare).collect();
                    if wants_more && choices.iter().any(|&(_, cost)| cost > 0) {
                        choices.retain(|&(_, cost)| cost > 0);
                    }
                    let (production, cost) =
                        self.random.pick(choices.into_iter()).unwrap_or((shortest, 0));
                    spare -= cost;
                    (production, None)
                }
            };
            let symbols = production.symbols().enumerate().rev();
            pending
                .extend(symbols.map(|(position, symbol)| {
                    (symbol, route.filter(|_| onward == Some(position)))
                }));
        }
        Some(tokens)
    }

    /// One candidate and the productions that its parse uses, if it is accepted.
    fn attempt(
        &mut self,
        spare: usize,
        route: Option<&Route>,
    ) -> Option<(I::Owned, Vec<Production>)> {
        let tokens = self.derive(spare, route)?;
        self.start.listing.gaps.iter().find_map(|gap| {
            let bytes = spell(&tokens, gap, &mut self.random);
            let text = I::from_bytes(&bytes)?;
            let (mut used, mut count) = (Vec::new(), 0);
            for step in (self.run)(self.entry, text) {
                match step {
                    Move::Expand(production) => used.push(production),
                    Move::Match(..) => count += 1,
                    Move::Accept => {}
                    Move::Fail(_) => return None,
                }
            }
            (count == tokens.len()).then(|| (text.to_owned(), used))
        })
    }
}
