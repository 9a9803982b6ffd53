//! The code for a rule's decisions: alternatives, options and loops.

use super::body::{Body, Want};
use super::loops::Waiting;
use crate::analysis::Role;
use crate::common::{BitSet, code};
use crate::emit::decisions::Decision;
use crate::emit::{bytes_pattern, set_literal};
use crate::grammar::NodeId;
use crate::syntax::Repeat;
use proc_macro2::TokenStream;

impl<'a> Body<'a> {
    fn decision(&self, node: NodeId, role: Role) -> &'a Decision {
        &self.plan.decisions.rows[self.plan.analysis.bnf.decision(node, role)]
    }

    fn pattern(&self, decision: &Decision, arm: usize) -> TokenStream {
        let selectors = &decision.arms[arm].selectors;
        if decision.by_byte {
            return bytes_pattern(selectors, self.plan.grammar.file.style().is_bytes);
        }
        let tokens = selectors.iter().map(|token| &self.plan.names.tokens[token].constant);
        code!(#(Self::#tokens)|*)
    }

    /// Sets what is unreported on entering an arm. An arm that is sure to consume needs nothing.
    fn enter(&mut self, decision: &Decision, arm: usize, before: &BitSet) {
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
        let decision = self.decision(node, Role::Choice);
        let before = std::mem::take(&mut self.unreported);
        let expected = set_literal(&before.union(&decision.starts));
        let mut otherwise = code!(return __p.expected(#expected));
        let mut arms = TokenStream::new();
        for (index, &alternative) in alternatives.iter().enumerate() {
            self.enter(decision, index, &before);
            let body = self.settled(alternative, want);
            let body = if want.is_value() { body } else { code!({ #body }) };
            if decision.default == Some(index) {
                otherwise = body;
            } else {
                let pattern = self.pattern(decision, index);
                arms.extend(code!(#pattern => #body,));
            }
        }
        let next = self.scrutinee(decision);
        code!(match #next { #arms _ => #otherwise })
    }

    pub fn optional(&mut self, node: NodeId, body: NodeId, want: Want) -> TokenStream {
        let support = &self.plan.support;
        let decision = self.decision(node, Role::Enter);
        let before = std::mem::take(&mut self.unreported);
        self.enter(decision, 0, &before);
        self.waiting.push(Waiting::of_optional(want));
        let body = self.node(body, want.of_part());
        self.waiting.pop();
        let (test, decline) = (self.test(decision), self.decline(decision, &before));
        match want.is_value() {
            true => code!(if #test { #support::Some(#body) } else { #decline #support::None }),
            false => code!(if #test { #body } else { #decline }),
        }
    }

    pub fn repeat(&mut self, node: NodeId, repeat: Repeat<NodeId>, want: Want) -> TokenStream {
        let support = &self.plan.support;
        let list = want.is_value().then(|| self.local("list"));
        let item = |this: &mut Self| {
            let item = this.settled(repeat.body, want.of_part());
            list.as_ref().map_or(item.clone(), |list| code!(#list.push(#item);))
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
            let report = self.report_except(&item_starts);
            let mut round = item(self);
            round.extend(self.continue_if(again));
            round.extend(repeat.separator.map(|separator| self.node(separator, Want::Nothing)));
            if repeat.allows_trailing {
                round.extend(self.continue_if(self.decision(node, Role::AfterSeparator)));
            }
            round.extend(self.report_except(&item_starts));
            let rounds = code!(#report loop { #round });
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
        match list {
            Some(list) => code!({ let mut #list = #support::Vec::new(); #statements #list }),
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

    fn scrutinee(&self, decision: &Decision) -> TokenStream {
        match (decision.by_byte, self.plan.grammar.file.style().is_bytes) {
            (false, _) => code!(__p.peek()),
            (true, false) => code!(__p.byte()),
            (true, true) => code!(__p.raw_byte()),
        }
    }
}
