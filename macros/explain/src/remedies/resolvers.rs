//! Whether `#[greedy]` or `#[peek]` would help.

use crate::conflicts::{Trouble, Verdict};
use crate::prelude::*;
use crate::{Explainer, Problem, problems::Clash, search::lookahead};
use ll1_front::common::BitSet;
use ll1_front::grammar::{END, Kind, NodeId, Resolver, ResolverKind, Token, TokenId};
use ll1_middle::analysis::{Analysis, Conflict, ProductionId, Role};

/// More choices than this at one position make a `#[peek]` that nobody wants.
const PEEKED_CHOICES: usize = 4;

impl Explainer<'_> {
    /// The help for `#[greedy]`, which settles any clash between a start and what can follow.
    pub(super) fn greedy_help(&self, clash: &Clash, verdict: Option<&Verdict>) -> Option<String> {
        let (bnf, conflict) = (&self.analysis.bnf, &clash.conflict);
        let is_solid =
            |&&rival: &&usize| !self.analysis.sets.is_nullable(&bnf.productions[rival].symbols);
        let solid = *conflict.rivals.iter().find(is_solid).filter(|_| {
            self.trouble(conflict) == Trouble::StartOrFollow && clash.others.is_empty()
        })?;
        // If what follows must have the token, greed would starve it.
        let evidence = self.evidence(conflict)?;
        let shortest_rest = self.shortest.last_tokens(bnf, &evidence.context.after(bnf), 64);
        (shortest_rest.first() != Some(&evidence.token)).then_some(())?;
        let place =
            format!("write #[greedy] {}", self.quote(self.node_of(solid)).trim_matches('`'));
        let tokens = self.tokens(&conflict.tokens);
        match verdict {
            Some(Verdict::Ambiguous(_)) => {
                Some(format!("to take {tokens} here whenever it comes, {place}"))
            }
            Some(Verdict::NeedsLookahead(_)) => None,
            None => Some(format!("if no input needs to stop here before {tokens}, {place}")),
        }
    }

    /// The help for `#[peek]`, if a short one picks out just the inputs of one rival.
    pub(super) fn peek_help(&self, clash: &Clash, verdict: Option<&Verdict>) -> Option<String> {
        let (Some(Verdict::NeedsLookahead(lookahead)), true) =
            (verdict, clash.others.is_empty() && clash.more_words.is_empty())
        else {
            return None;
        };
        let nonterminal = &self.analysis.bnf.nonterminals[clash.conflict.nonterminal];
        // Another instance of a template might need other tokens.
        self.grammar.rules[nonterminal.rule].source.template_parameters.is_empty().then_some(())?;
        let kind = self.grammar.kind(nonterminal.node);
        let (open, close) = match kind {
            Kind::Optional(_) => ("(", ")?"),
            Kind::Repeat(repeat) => ("(", if repeat.at_least_one { ")+" } else { ")*" }),
            _ => ("", ""),
        };
        let [first, second] = clash.conflict.rivals;
        [[first, second], [second, first]].into_iter().find_map(|[rival, other]| {
            let alternative = match (nonterminal.role, &kind.children()[..]) {
                (Role::Choice, _) => self.node_of(rival),
                (Role::Enter | Role::Continue, &[body]) if rival == first => body,
                _ => return None,
            };
            let positions = self.peek_for(clash, [rival, other], lookahead.tokens)?;
            let peek = self
                .written_peek(&positions)
                .filter(|_| self.is_settled_by_peek(clash, alternative, positions))?;
            let written = self.quote(alternative);
            let written = written.trim_matches('`');
            Some(format!("to look further ahead, write {open}#[peek({peek})] {written}{close}"))
        })
    }

    /// The `length` tokens that `rival` starts with, as a peek has them.
    fn peek_for(
        &self,
        clash: &Clash,
        [rival, other]: [ProductionId; 2],
        length: usize,
    ) -> Option<Vec<BitSet>> {
        let (tokens, steps) = (&clash.conflict.tokens, self.steps_per_search);
        let starts_of =
            |rival| lookahead::starts(&self.analysis, &self.shortest, rival, tokens, length, steps);
        // A peek is blind to the other's contextual tokens.
        let is_hidden = |start: &Vec<TokenId>| {
            start.iter().skip(1).any(|&token| self.grammar.tokens[token].is_contextual())
        };
        let has_contextual = !self.grammar.tokens_where(Token::is_contextual).is_empty();
        if has_contextual && starts_of(other)?.iter().any(is_hidden) {
            return None;
        }
        // An alternative takes only one.
        let is_party = |problem: &&Problem| match problem {
            Problem::Conflict(clash) => clash.conflict.rivals.contains(&rival),
            _ => false,
        };
        (self.problems.iter().filter(is_party).count() == 1).then_some(())?;

        let starts = starts_of(rival)?;
        let positions: Vec<BitSet> = (0..length)
            .map(|at| starts.iter().map(|start| start.get(at).copied().unwrap_or(END)).collect())
            .collect();
        let is_product = positions.iter().fold(1, |product, own| own.len().saturating_mul(product))
            == starts.len();
        is_product.then_some(positions)
    }

    /// `None` if it is long, or if a name in it would bring in other soft keywords than it has.
    fn written_peek(&self, positions: &[BitSet]) -> Option<String> {
        let write = |tokens: &BitSet| {
            let soft = tokens.iter().fold(BitSet::default(), |all, name| {
                all.union(&self.grammar.all_soft_keywords(name))
            });
            let names: Vec<_> =
                tokens.without(&soft).iter().map(|token| self.printer().token(token)).collect();
            let is_fit = names.len() <= PEEKED_CHOICES
                && !tokens.contains(END)
                && soft.without(tokens).is_empty();
            is_fit.then(|| {
                if let [only] = &names[..] {
                    only.clone()
                } else {
                    format!("({})", names.join(" | "))
                }
            })
        };
        Some(positions.iter().map(write).collect::<Option<Vec<_>>>()?.join(" "))
    }

    /// Tries it.
    fn is_settled_by_peek(
        &self,
        clash: &Clash,
        alternative: NodeId,
        positions: Vec<BitSet>,
    ) -> bool {
        let (mut marked, own) = (self.grammar.clone(), &self.grammar.nodes[alternative]);
        marked.nodes[alternative].guard = Some(marked.resolvers.len());
        marked.resolvers.push(Resolver {
            kind: ResolverKind::Peek(positions),
            span: own.at.first,
            origin: own.origin,
        });
        let is_left = |left: &Conflict| left.rivals == clash.conflict.rivals;
        self.grammar.leading_guards(alternative).is_empty()
            && !Analysis::of(&marked).conflicts().iter().any(is_left)
    }
}
