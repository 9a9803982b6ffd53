//! The few lints that generated code allows.
//!
//! A crate may forbid any lint, and an `#[allow]` is then an error. So one is written only where
//! the grammar itself asks for what the lint objects to.

use crate::prelude::*;
use ll1_front::common::{code, rust};
use ll1_front::grammar::{Grammar, Part, RuleId};
use proc_macro2::TokenStream;

/// Clippy's default.
const MOST_ARGUMENTS: usize = 7;
/// The methods of the standard library that make a guard, each also with `try_`.
const LOCKING: [&str; 5] = ["borrow", "borrow_mut", "lock", "read", "write"];

pub fn allowed(grammar: &Grammar) -> TokenStream {
    let state = grammar.file.header.as_ref().map_or(&[][..], |header| &header.state);
    let mut variables = (state.iter().map(|state| &state.name))
        .chain(grammar.file.rules.iter().flat_map(|rule| rule.contents().variables));
    // Textbooks write symbols in capitals.
    let cases = variables.any(|name| name.text.contains(char::is_uppercase));
    let marker =
        grammar.file.header.iter().filter(|header| !header.generics.types.is_empty()).count();
    let many = grammar.rules.iter().any(|rule| {
        let ours = if rule.part == Part::Operators { 4 } else { 2 };
        state.len() + rule.parameters.len() + marker + ours > MOST_ARGUMENTS
    });
    let lints = [(cases, code!(non_snake_case)), (many, code!(clippy::too_many_arguments))];
    let lints = lints.into_iter().filter_map(|(is_needed, lint)| is_needed.then_some(lint));
    code!(#(#[allow(#lints)])*)
}

/// For a loop that waits. Clippy takes its `await` for one that could let other code run.
pub fn allowed_in_loop(grammar: &Grammar, rules: &[RuleId]) -> Option<TokenStream> {
    let mut bindings = rules.iter().flat_map(|&rule| grammar.bound_names(grammar.rules[rule].body));
    let mut types = grammar.rules.iter().filter_map(|rule| Some(rule.ty.as_ref()?.to_string()));
    let nodes = rules.iter().flat_map(|&rule| grammar.descendants(grammar.rules[rule].body));
    let code = nodes.filter_map(|node| grammar.kind(node).code());
    let mut words = code.flat_map(|code| rust::leaves(code.stream())).map(|word| word.to_string());
    let may_hold_lock = words.any(|word| LOCKING.contains(&word.trim_start_matches("try_")))
        || bindings.any(|name| name.text.starts_with('_'))
        || types.any(|ty| ty.contains("Guard") || ty.contains("Ref"));
    may_hold_lock
        .then(|| code!(#[allow(clippy::await_holding_lock, clippy::await_holding_refcell_ref)]))
}
