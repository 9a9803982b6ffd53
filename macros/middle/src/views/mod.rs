//! Works out the structs and enums of `#[ast]`, and marks the nodes that fill their fields.
//!
//! Afterwards: in a valid tree each call of a rule has made exactly one node, which may be
//! invisible, and a field is what has its role. A role stands for a name, in every view alike.

mod bindings;
mod fields;
mod forms;
mod model;
mod names;
mod rules;
mod values;
mod variants;

use crate::prelude::*;
use ll1_front::common::{Diagnostic, Diagnostics, graph};
use ll1_front::grammar::Grammar;
use model::Model;
pub use model::{Field, Shape, Type, Variant, View, ViewId, Views};
pub use variants::Top;

/// A tree has 12 bits for one.
const MAX_ROLES: usize = 4096;

/// There are none unless the grammar has `#[ast]`.
pub fn derive(grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Views {
    let Some(header) = grammar.file.header.as_ref().filter(|_| grammar.file.has_ast()) else {
        return Views::default();
    };
    let mut model = Model::new(grammar, diagnostics);
    model.declare_rules();

    // A hidden rule lends its fields to its callers, which may be itself.
    let mut calls = grammar.call_graph();
    calls.iter_mut().for_each(|callees| callees.retain(|&callee| model.lent_by(callee).is_some()));
    let hidden: Vec<ViewId> = graph::postorder(&calls, 0..calls.len())
        .into_iter()
        .filter_map(|rule| model.lent_by(rule))
        .collect();
    while hidden.iter().filter(|&&view| model.find_fields(view)).count() > 0 {}
    let mut next = 0;
    while next < model.views.all.len() {
        model.find_fields(next);
        next += 1;
    }
    model.check_enums();
    model.check_names();
    let Model { views, marks, roles, .. } = model;
    if roles.len() > MAX_ROLES {
        let message = format!(
            "a grammar with #[ast] has at most {MAX_ROLES} different fields, lists and hidden rules"
        );
        diagnostics.push(Diagnostic::error(header.name.span, message));
    }
    for (node, mark) in grammar.nodes.iter_mut().zip(marks) {
        node.mark = mark;
    }
    bindings::drop_idle(grammar);
    bindings::check_distinct(grammar, diagnostics);
    views
}
