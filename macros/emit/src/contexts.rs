//! Which contextual tokens can come after each token and each call.
//!
//! What follows within a rule is known here. What follows the rule is passed down at run time,
//! so the scanner sees exactly the tokens that the grammar accepts, and not a FOLLOW set.

use super::set_literal;
use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{END, Grammar, NodeId, RuleId, Token};
use ll1_middle::analysis::Analysis;
use proc_macro2::TokenStream;
use std::collections::HashMap;

pub struct Contexts {
    contextual: BitSet,
    immediate: BitSet,
    /// The rules that a contextual token can follow, and so need to be told what does.
    sensitive: BitSet,
    /// For each token and call, what follows it in its rule, and whether the rule can end there.
    after: HashMap<NodeId, (BitSet, bool)>,
}

impl Contexts {
    /// `None` if no token is contextual.
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Option<Self> {
        let mut contextual =
            Some(grammar.tokens_where(Token::is_contextual)).filter(|tokens| !tokens.is_empty())?;
        let immediate = grammar.tokens_where(|token| token.attributes.immediate);
        // An immediate token can open a line only if that line's INDENT or DEDENT is accepted.
        if let Some([_, indent, dedent]) = grammar.layout_tokens().filter(|_| !immediate.is_empty())
        {
            contextual.add_all(&BitSet::from_iter([indent, dedent]));
        }
        let (bnf, sets) = (&analysis.bnf, &analysis.sets);
        let local = sets.local_follow(bnf);
        let mut after = HashMap::new();
        for production in &bnf.productions {
            for (index, &node) in production.sources.iter().enumerate() {
                if grammar.kind(node).children().is_empty() {
                    let tokens =
                        sets.local_after(&production.symbols[index + 1..], &local[production.head]);
                    after.insert(
                        node,
                        (tokens.without(&BitSet::from_iter([END])), tokens.contains(END)),
                    );
                }
            }
        }
        let sensitive = (0..bnf.rule_count)
            .filter(|&rule| {
                sets.follow[grammar.parts(rule).map_or(rule, |(_, operators)| operators)]
                    .intersects(&contextual)
            })
            .collect();
        Some(Self { immediate, contextual, sensitive, after })
    }

    pub fn words(&self) -> usize {
        self.contextual.words().len()
    }

    /// As the runtime takes a context: its contextual tokens, and `END` if any is not immediate.
    pub fn mask(&self, tokens: &BitSet) -> BitSet {
        let may_skip = !self.immediate.is_empty() && !tokens.without(&self.immediate).is_empty();
        tokens.intersection(&self.contextual).union(&may_skip.then_some(END).into_iter().collect())
    }

    /// The context after `node`, and whether that of `rule` itself is to be added.
    fn after(&self, rule: RuleId, node: NodeId) -> (BitSet, bool) {
        self.within(rule, &self.after[&node].0, self.after[&node].1)
    }

    fn within(&self, rule: RuleId, tokens: &BitSet, may_end: bool) -> (BitSet, bool) {
        match may_end && !self.sensitive.contains(rule) {
            true => (self.mask(&tokens.union(&BitSet::from_iter([END]))), false),
            false => (self.mask(tokens), may_end),
        }
    }

    /// The method call that comes before the token `node`.
    pub fn before_token(&self, rule: RuleId, node: NodeId) -> TokenStream {
        let (tokens, inherits) = self.after(rule, node);
        let tokens = set_literal(&tokens);
        code!(.then(#tokens, #inherits))
    }

    /// The statements before and after the call `node`, if it needs any.
    pub fn around_call(
        &self,
        rule: RuleId,
        node: NodeId,
        callee: RuleId,
    ) -> Option<(TokenStream, TokenStream)> {
        self.around(self.after(rule, node), self.sensitive.contains(callee))
    }

    /// The same for an alternative of `callee`, after which `rule` has `ahead`, with `END` for its end.
    pub fn around_step(
        &self,
        rule: RuleId,
        ahead: &BitSet,
        callee: RuleId,
    ) -> Option<(TokenStream, TokenStream)> {
        let tokens = ahead.without(&BitSet::from_iter([END]));
        self.around(
            self.within(rule, &tokens, ahead.contains(END)),
            self.sensitive.contains(callee),
        )
    }

    /// The same for the ascent, which always looks at what follows its rule.
    pub fn around_ascent(&self, rule: RuleId) -> Option<(TokenStream, TokenStream)> {
        self.around(
            self.within(rule, &BitSet::default(), true),
            !self.sensitive.is_empty() && !self.sensitive.contains(rule),
        )
    }

    fn around(
        &self,
        (tokens, inherits): (BitSet, bool),
        is_needed: bool,
    ) -> Option<(TokenStream, TokenStream)> {
        let set = set_literal(&tokens);
        (is_needed && !(inherits && tokens.is_empty())).then(|| {
            (
                code!(let __outer = __p.enter_context(#set, #inherits);),
                code!(__p.leave_context(__outer);),
            )
        })
    }
}
