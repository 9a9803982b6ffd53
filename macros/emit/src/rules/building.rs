//! The steps that differ between the rules that run actions and those that build a tree.

use crate::Plan;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::grammar::TokenId;
use ll1_front::syntax::Definition;
use proc_macro2::{Ident, Literal, TokenStream};

/// Statements that take `step`, which consumes a token, and add that as a leaf of the kind `token`.
pub fn leaf(plan: &Plan, token: TokenId, step: &TokenStream) -> TokenStream {
    let kind = Literal::usize_unsuffixed(token);
    match plan.grammar.tokens[token].definition {
        // These are no part of a span.
        Definition::Layout => {
            code!(let __span = __p.next_span(); #step; __t.tree.layout(#kind, __span);)
        }
        _ => code!(let __start = #step; __t.tree.token(#kind, __p.token_span(__start));),
    }
}

/// What the ascent keeps of a phrase: its `value`, or the nodes that it has made above `mark`.
pub fn kept(plan: &Plan, variant: &Ident, value: &TokenStream, mark: &TokenStream) -> TokenStream {
    match plan.builds_tree {
        true => code!({ let () = #value; __t.tree.park(#mark) }),
        false => code!(__Kept::#variant(#value)),
    }
}

/// Has the ascent keep the phrase that `read` reads.
pub fn keeping(plan: &Plan, variant: &Ident, read: &TokenStream) -> TokenStream {
    let (support, kept) = (&plan.support, kept(plan, variant, &code!(__value), &code!(__mark)));
    let before = plan.builds_tree.then(|| code!(let __mark = __t.tree.height();));
    code!({
        #before
        match #read {
            #support::Some(__value) => { __p.keep(#kept); #support::Some(true) }
            #support::None => #support::None,
        }
    })
}

/// The `Option` of what the ascent has kept, by the function `recall`. A tree takes its nodes back.
pub fn recalled(plan: &Plan, recall: &Ident) -> TokenStream {
    match plan.builds_tree {
        true => code!(__p.kept().map(|__piece| __t.tree.unpark(__piece))),
        false => code!(Self::#recall(__p)),
    }
}
