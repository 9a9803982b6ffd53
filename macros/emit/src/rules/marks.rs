//! What the rules that build a tree do after a node, in place of running actions.

use super::body::{Body, Want};
use crate::prelude::*;
use crate::skeleton::{self, Step};
use ll1_front::common::code;
use ll1_front::grammar::{Kind, Mark, NodeId};
use proc_macro2::{Literal, TokenStream};

impl Body<'_> {
    /// The `code` that reads a node, and then whatever that does with the tree.
    pub fn building(&mut self, node: NodeId, code: TokenStream, want: Want) -> TokenStream {
        let (plan, number) = (self.plan, Literal::usize_unsuffixed);
        let Some((kinds, step)) = plan
            .kinds
            .filter(|_| plan.builds_tree)
            .and_then(|kinds| Some((kinds, skeleton::step(plan.grammar, kinds, self.rule, node)?)))
        else {
            return code;
        };
        let (mark, (height, _)) = (self.local("mark"), plan.start());
        let start = if self.has_left_operand(node) { code!(__first) } else { height };
        let mut before = code!(let #mark = #start;);
        let after = match step {
            Step::Close(kind) => {
                let (method, kind) = (
                    if kinds.is_invisible(kind) { code!(group) } else { code!(close) },
                    number(kind),
                );
                code!(__t.tree.#method(#kind, #mark);)
            }
            Step::Mark(Mark::Name(role)) => {
                let role = number(role);
                if matches!(
                    plan.grammar.kind(node),
                    Kind::Token { .. } | Kind::Call { .. } | Kind::Operand { .. }
                ) {
                    before = code!();
                    code!(__t.tree.name_last(#role);)
                } else {
                    code!(__t.tree.name(#role, #mark);)
                }
            }
            Step::Mark(Mark::Group(view, role)) => {
                let (kind, role) = (number(kinds.of_view(view)), number(role));
                code!(__t.tree.group(#kind, #mark); __t.tree.name_last(#role);)
            }
            Step::Mark(Mark::List(role)) => {
                let role = number(role);
                code!(__t.tree.list(#role, #mark);)
            }
        };
        match want.is_value() {
            true => code!({ #before let () = #code; #after }),
            false => code!(#before #code #after),
        }
    }
}
