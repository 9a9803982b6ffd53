//! Lets the alternatives of a choice share the skip after their last tokens, where each would inline it.

use super::body::Body;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::grammar::{Kind, NodeId};
use proc_macro2::TokenStream;

impl Body<'_> {
    /// The statement for after the choice, if it is to have one. Any alternative may come to it,
    /// since a second skip finds nothing.
    pub fn share_skip(&mut self, alternatives: &[NodeId]) -> Option<TokenStream> {
        let plan = self.plan;
        let is_plain = plan.copies.skips_inline
            && plan.replay.is_none()
            && plan.contexts.is_none()
            && plan.grammar.file.indentation.is_none()
            && plan.lexer?.skips.opener_bytes.is_empty()
            && !plan.lexer?.skips.plain_bytes.is_empty();
        let last: Vec<NodeId> =
            alternatives.iter().filter_map(|&own| self.last_token(own)).collect();
        (is_plain && last.len() > 1).then(|| {
            self.unskipped.extend(last);
            code!(__p.skip();)
        })
    }

    /// The token that ends an alternative, if it can leave out its skip.
    fn last_token(&self, alternative: NodeId) -> Option<NodeId> {
        let plan = self.plan;
        let Kind::Sequence(sequence) = plan.grammar.kind(alternative) else { return None };
        let last = sequence.items.last()?.node;
        let Kind::Token { token, .. } = *plan.grammar.kind(last) else { return None };
        let is_inlined = plan.decisions.direct.contains(token)
            && (plan.grammar.is_exact(token) || plan.copies.quick[token].is_some());
        // The rest of a split alternative returns.
        (is_inlined && !plan.split.contains(alternative)).then_some(last)
    }
}
