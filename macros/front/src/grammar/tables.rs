//! What a grammar must be like for the table-driven parser, which runs none of its actions.

use super::{Grammar, Kind, NodeId, ResolverId, ResolverKind, Wrapper};
use crate::common::{Diagnostic, Diagnostics};
use crate::prelude::*;
use crate::syntax::{Generics, Header, Input, Parameter};
use proc_macro2::Span;

impl Grammar<'_> {
    fn header_for_conditions(&self) -> Option<&Header> {
        let has_conditions =
            self.resolvers.iter().any(|resolver| matches!(resolver.kind, ResolverKind::When(_)));
        self.file.header.as_ref().filter(|_| has_conditions)
    }

    /// The state, if there is any `#[when]` to see it.
    pub fn state_for_conditions(&self) -> &[Parameter] {
        self.header_for_conditions().map_or(&[], |header| &header.state)
    }

    /// The type parameters, if those or the type of tokens need them. A caller would have to name them.
    pub fn generics_for_conditions(&self) -> Generics {
        let lifetimes =
            self.file.header.iter().flat_map(|header| header.generics.lifetimes.clone());
        let plain = || Generics { lifetimes: lifetimes.collect(), ..Generics::default() };
        let has_token_type = |header: &&Header| matches!(header.input, Input::Tokens(_));
        self.header_for_conditions()
            .or(self.file.header.as_ref().filter(has_token_type))
            .map_or_else(plain, |header| header.generics.clone())
    }

    /// A parameter or binding that the condition of a `#[when]` uses.
    pub fn variable_in_condition(&self, resolver: ResolverId) -> Option<&str> {
        self.rules.iter().find_map(|rule| {
            let mut scope = rule.parameters.iter().map(|parameter| &*parameter.name.text).collect();
            Some(value_in_condition(self, rule.body, Some(resolver), &mut scope)?.0)
        })
    }
}

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let file = grammar.file;
    for rule in &grammar.rules {
        let alternatives = grammar.kind(rule.body).children();
        for node in grammar.descendants(rule.body) {
            if let Kind::Sequence(sequence) = grammar.kind(node)
                && let Some(kind) = sequence.kind.as_ref().filter(|_| !alternatives.contains(&node))
            {
                let error = Diagnostic::error(
                    kind.span,
                    "#[kind] goes on an alternative of the rule itself, not of a group",
                );
                diagnostics.push_once(rule.source, error.help("make the group a rule"));
            }
        }
        let mut scope = vec!["span"];
        scope.extend(rule.parameters.iter().map(|parameter| &*parameter.name.text));
        let found = grammar
            .file
            .needs_automaton()
            .then(|| value_in_condition(grammar, rule.body, None, &mut scope));
        if let Some((name, span)) = found.flatten() {
            let attribute = if file.has_ast() {
                "ast"
            } else if file.has_tree() {
                "tree"
            } else {
                "inspect"
            };
            let message = format!("with #[{attribute}], a condition cannot use `{name}`");
            let help = format!(
                "the table-driven parser has no values, so it sees only the state and `{}`",
                grammar.next_in_conditions()
            );
            diagnostics.push_once(rule.source, Diagnostic::error(span, message).help(help));
        }
    }
}

/// The first use, by a condition under `node`, of a variable in `scope` or of one bound on the way.
/// Other conditions than `only`, if that is given, do not count.
fn value_in_condition<'a>(
    grammar: &'a Grammar,
    node: NodeId,
    only: Option<ResolverId>,
    scope: &mut Vec<&'a str>,
) -> Option<(&'a str, Span)> {
    let condition =
        grammar.condition(node).filter(|_| only.is_none() || only == grammar.nodes[node].guard);
    let mut found = scope.iter().find_map(|&name| Some((name, condition?.sure_use(name)?)));
    let (kind, outer) = (grammar.kind(node), scope.len());
    if let Kind::Wrap(Wrapper::Inline(inline), _) = kind {
        scope.extend(inline.parameters.iter().map(|parameter| &*parameter.name.text));
    }
    for (index, child) in kind.children().into_iter().enumerate() {
        found = found.or_else(|| value_in_condition(grammar, child, only, scope));
        if let Kind::Sequence(sequence) = kind {
            scope.extend(sequence.items[index].names().iter().map(|name| &*name.text));
        }
    }
    scope.truncate(outer);
    found
}
