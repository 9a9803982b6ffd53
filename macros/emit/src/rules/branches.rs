//! The code for a rule's decisions: alternatives, options and loops.

use super::actions::{self, Action};
use super::body::{Body, Want};
use super::{recalling, shortcuts};
use crate::decisions::{Decision, Script};
use crate::prelude::*;
use crate::{ascent, bytes_pattern, set_literal};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{Item, NodeId, ResolverId, ResolverKind};
use ll1_front::syntax::Repeat;
use ll1_middle::analysis::Role;
use proc_macro2::{Literal, TokenStream, TokenTree};

impl<'a> Body<'a> {
    pub fn decision(&self, node: NodeId, role: Role) -> &'a Decision {
        &self.plan.decisions.rows[self.plan.analysis.bnf.decision(node, role)]
    }

    pub fn pattern(&self, decision: &Decision, arm: usize) -> TokenStream {
        let selectors = &decision.arms[arm].selectors;
        if decision.is_numbered() {
            return TokenTree::from(Literal::usize_unsuffixed(arm)).into();
        } else if decision.by_byte {
            return bytes_pattern(selectors, self.plan.grammar.file.style().is_bytes);
        }
        self.tokens_pattern(selectors)
    }

    pub fn tokens_pattern(&self, tokens: &BitSet) -> TokenStream {
        // Guards and greed can leave a production with no token of its own.
        let tokens: Vec<_> = tokens.iter().map(|token| self.plan.token_constant(token)).collect();
        let support = &self.plan.support;
        if tokens.is_empty() { code!(#support::NEVER) } else { code!(#(#tokens)|*) }
    }

    /// Sets what is unreported on entering an arm. An arm that is sure to consume needs nothing.
    pub fn enter(&mut self, decision: &Decision, arm: usize, before: &BitSet) {
        let if_mistaken = &decision.arms[arm].if_mistaken;
        self.unreported = match decision.default == Some(arm) {
            true => before.union(&decision.starts),
            false if if_mistaken.is_empty() => BitSet::default(),
            false => before.union(if_mistaken),
        };
    }

    /// A `let` that matches when a decision between something and nothing goes for something.
    fn test(&self, decision: &Decision) -> TokenStream {
        let (pattern, next) = (self.pattern(decision, 0), self.scrutinee(decision));
        code!(let (#pattern) = #next)
    }

    /// The report for when such a decision goes for nothing.
    fn decline(&mut self, decision: &Decision, before: &BitSet) -> TokenStream {
        self.enter(decision, 1, before);
        self.report_except(&BitSet::default())
    }

    pub fn choice(&mut self, node: NodeId, alternatives: &[NodeId], want: Want) -> TokenStream {
        if let [only] = alternatives {
            return self.node(*only, want);
        }
        // A value would have to be copied past the skip.
        let skip = if want.is_value() { None } else { self.share_skip(alternatives) };
        let choice = self.branch(self.decision(node, Role::Choice), |this, index| {
            let body = this.settled(alternatives[index], want);
            if want.is_value() { body } else { code!({ #body }) }
        });
        code!(#choice #skip)
    }

    /// Fails unless the conditions hold that no other decision has asked on this way to `node`.
    pub fn check(&mut self, node: NodeId) -> TokenStream {
        let check = self.plan.analysis.bnf.check(node).map(|id| &self.plan.decisions.rows[id]);
        let Some(decision) = check.filter(|decision| !decision.guarded.is_empty()) else {
            return TokenStream::new();
        };
        let before = self.unreported.clone();
        let check = self.branch(decision, |_, _| code!({}));
        self.unreported = before;
        code!(#check;)
    }

    /// A `match` over a decision. `arm` writes each production as an expression.
    pub fn branch(
        &mut self,
        decision: &Decision,
        mut arm: impl FnMut(&mut Self, usize) -> TokenStream,
    ) -> TokenStream {
        let before = std::mem::take(&mut self.unreported);
        let expected = set_literal(&before.union(&decision.starts));
        let (next, mut otherwise) =
            (self.scrutinee(decision), code!(return __p.expected(#expected)));
        let mut arms = TokenStream::new();
        if decision.default != decision.refused.1 {
            let refusal = Literal::usize_unsuffixed(decision.arms.len());
            arms.extend(code!(#refusal => #otherwise,));
        }
        for index in 0..decision.arms.len() {
            self.enter(decision, index, &before);
            let body = arm(self, index);
            if decision.default == Some(index) {
                otherwise = body;
            } else {
                let pattern = self.pattern(decision, index);
                arms.extend(code!(#pattern => #body,));
            }
        }
        code!(match #next { #arms _ => #otherwise })
    }

    pub fn optional(&mut self, node: NodeId, body: NodeId, want: Want) -> TokenStream {
        let support = &self.plan.support;
        let decision = self.decision(node, Role::Enter);
        let before = std::mem::take(&mut self.unreported);
        self.enter(decision, 0, &before);
        let body = self.node(body, want.of_part());
        let (test, decline) = (self.test(decision), self.decline(decision, &before));
        match want.is_value() {
            true => code!(if #test { #support::Some(#body) } else { #decline #support::None }),
            false => code!(if #test { #body } else { #decline }),
        }
    }

    /// The tokens at `closers` are read after it, but before its `Vec` is made. Nothing can then fail
    /// between that and the action, so the optimiser keeps it in registers.
    pub fn repeat(
        &mut self,
        node: NodeId,
        repeat: Repeat<NodeId>,
        closers: &[Item],
        want: Want,
    ) -> TokenStream {
        let support = &self.plan.support;
        let list = want.is_value().then(|| self.local("list"));
        let is_handed =
            list.is_some() && self.plan.receivers.relays(self.plan.grammar, repeat.body);
        let item = |this: &mut Self| {
            let Some(list) = &list else { return this.settled(repeat.body, Want::Nothing) };
            let push = if is_handed {
                let handed = this.handed(repeat.body, Want::Value);
                code!(let __receiver = #support::push_to(__place); #handed;)
            } else {
                let item = this.settled(repeat.body, Want::Value);
                code!(#support::push(#item, __place);)
            };
            code!(let __place = #support::make_room(&mut #list, &mut __p.blocks); #push)
        };
        let again = self.decision(node, Role::Continue);
        let nothing = BitSet::default();

        let statements = if repeat.at_least_one || repeat.separator.is_some() {
            let enter = (!repeat.at_least_one).then(|| self.decision(node, Role::Enter));
            let before = self.unreported.clone();
            if let Some(enter) = enter {
                self.enter(enter, 0, &before);
            }
            // The item is written once, so every way to it must report for itself.
            let item_starts = self.starts_of(repeat.body);
            let mut report =
                if repeat.at_least_one { self.check(node) } else { TokenStream::new() };
            report.extend(self.report_except(&item_starts));
            let (descend, ascend) = self.check_depth_of_items(repeat, is_handed);
            let mut round = item(self);
            round.extend(self.continue_if(again));
            round.extend(repeat.separator.map(|separator| self.node(separator, Want::Nothing)));
            if repeat.allows_trailing {
                round.extend(self.continue_if(self.decision(node, Role::AfterSeparator)));
            } else if repeat.separator.is_some() {
                round.extend(self.check(node));
            }
            round.extend(self.report_except(&item_starts));
            let rounds = code!(#report #descend loop { #round } #ascend);
            match enter {
                Some(enter) => {
                    let (test, decline) = (self.test(enter), self.decline(enter, &before));
                    code!(if #test { #rounds } else { #decline })
                }
                None => rounds,
            }
        } else {
            let report = self.report_except(&nothing);
            self.enter(again, 0, &nothing);
            let (test, item) = (self.test(again), item(self));
            let decline = self.decline(again, &nothing);
            code!(#report while #test { #item } #decline)
        };
        let closers: TokenStream =
            closers.iter().map(|item| self.node(item.node, Want::Nothing)).collect();
        let statements = code!(#statements #closers);
        match list {
            Some(list) => {
                code!({ let mut #list = #support::new_list(); #statements #support::finish_list(&mut #list, &mut __p.blocks) })
            }
            None => statements,
        }
    }

    /// Leaves the loop unless the decision is to go on.
    fn continue_if(&mut self, decision: &Decision) -> TokenStream {
        let before = std::mem::take(&mut self.unreported);
        let (test, decline) = (self.test(decision), self.decline(decision, &before));
        self.enter(decision, 0, &before);
        code!(#test else { #decline break; };)
    }

    /// The tokens and labels that the body of a loop reports when it finds none of them.
    fn starts_of(&self, body: NodeId) -> BitSet {
        self.plan.labels.sets.first_of(self.plan.analysis.bnf.symbols_of(body))
    }

    /// Whether a guard holds.
    pub fn holds(&self, resolver: ResolverId) -> TokenStream {
        match &self.plan.grammar.resolvers[resolver].kind {
            ResolverKind::When(_) if self.plan.builds_tree => {
                let number = Literal::usize_unsuffixed(resolver);
                code!((__t.holds)(#number, __p.ahead()))
            }
            ResolverKind::When(code) => {
                let next = if self.plan.lexer.is_some() {
                    code!(__p.ahead())
                } else {
                    code!(__p.next_token())
                };
                let next = actions::provide_next(self.plan, code, &self.scope, next);
                let value =
                    Action { code, ty: Some(&code!(::core::primitive::bool)), scope: &self.scope }
                        .emit(self.plan, code!(__span));
                code!({ let __span = __p.next_span(); #next #value })
            }
            ResolverKind::Peek(positions) => {
                let later = positions[1..].iter().map(set_literal);
                code!(__p.is_followed_by(&[#(#later),*]))
            }
            ResolverKind::Greedy => code!(true),
        }
    }

    /// What the patterns match: the next byte or token, or else the number of an arm.
    pub fn scrutinee(&self, decision: &Decision) -> TokenStream {
        match (&decision.script, decision.by_byte) {
            (Script::Always, _) => code!(__p.take()),
            (Script::Sometimes(doubts), _) => {
                let ascend = doubts.as_ref().map(|(tokens, state)| {
                    let (tokens, ascend) = (
                        self.tokens_pattern(tokens),
                        recalling::ascend(self.plan, self.rule, *state),
                    );
                    let shortcut = self.plan.replay.as_ref().and_then(|replay| {
                        let own = shortcuts::code(self, replay, replay.borrowed.get(state)?);
                        let first = set_literal(&ascent::expected(
                            self.plan,
                            &replay.ascent.states[*state],
                        ));
                        Some(code!(__p.could_be(#first); let __before = __p.place(); #own))
                    });
                    code!(#tokens => { #shortcut #ascend __p.take() })
                });
                let live = self.arm_number(decision, ascend);
                code!((if __p.is_replaying() { __p.take() } else { #live }))
            }
            _ if decision.is_numbered() => {
                let number = self.arm_number(decision, None);
                code!((#number))
            }
            (_, false) => code!(__p.peek()),
            _ if self.plan.grammar.file.style().is_bytes => code!(__p.raw_byte()),
            _ => code!(__p.byte()),
        }
    }

    /// `in_doubt` is the arm for the tokens that neither a guard nor the table decides.
    fn arm_number(&self, decision: &Decision, in_doubt: Option<TokenStream>) -> TokenStream {
        let guarded = decision.guarded.iter().map(|(arm, resolver, tokens)| {
            let (tokens, holds) = (self.tokens_pattern(tokens), self.holds(*resolver));
            code!(#tokens if #holds => #arm,)
        });
        let plain = decision.arms.iter().enumerate().filter(|(_, arm)| !arm.selectors.is_empty());
        let plain = plain.map(|(index, arm)| {
            let tokens = self.tokens_pattern(&arm.selectors);
            code!(#tokens => #index,)
        });
        let [refusal, otherwise] =
            [decision.refused.1, decision.default].map(|arm| arm.unwrap_or(decision.arms.len()));
        let refused = (refusal != otherwise || !decision.guarded_defaults.is_empty()).then(|| {
            let tokens = self.tokens_pattern(&decision.refused.0);
            code!(#tokens => #refusal,)
        });
        let defaults = decision.guarded_defaults.iter().map(|&(arm, resolver)| {
            let holds = self.holds(resolver);
            code!(_ if #holds => #arm,)
        });
        code!(match __p.peek() { #(#guarded)* #in_doubt #(#plain)* #refused #(#defaults)* _ => #otherwise })
    }
}
