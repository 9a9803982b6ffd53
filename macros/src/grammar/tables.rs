//! What a grammar must be like for the table-driven parser, which runs none of its actions.

use super::{Grammar, Kind, ResolverKind};
use crate::common::{Diagnostic, Diagnostics, rust};
use crate::syntax::{Input, Parameter};

impl Grammar<'_> {
    /// The state, if there is any `#[when]` to see it.
    pub fn state_for_conditions(&self) -> &[Parameter] {
        let has_conditions =
            self.resolvers.iter().any(|resolver| matches!(resolver.kind, ResolverKind::When(_)));
        self.file.header.as_ref().filter(|_| has_conditions).map_or(&[], |header| &header.state)
    }
}

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let tree = grammar.file.header.as_ref().and_then(|header| header.attributes.tree);
    if let (Some(span), Input::Tokens(_)) = (tree, grammar.file.input()) {
        let error = Diagnostic::error(
            span,
            "a lossless tree needs the text, and this grammar reads tokens",
        );
        diagnostics.push(error.help("let the grammar scan its own input"));
    }
    for rule in &grammar.rules {
        let alternatives = grammar.kind(rule.body).children();
        let variables: Vec<_> = grammar
            .bound_names(rule.body)
            .into_iter()
            .chain(rule.parameters.iter().map(|p| &p.name))
            .collect();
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
            let Some(condition) =
                grammar.condition(node).filter(|_| grammar.file.needs_automaton())
            else {
                continue;
            };
            let mut names = variables.iter().map(|name| name.text.as_str()).chain(["span"]);
            if let Some((name, span)) =
                names.find_map(|name| Some((name, rust::mention(condition.stream(), name)?)))
            {
                let error = Diagnostic::error(
                    span,
                    format!(
                        "with #[{}], a condition cannot use `{name}`",
                        if tree.is_some() { "tree" } else { "inspect" }
                    ),
                );
                diagnostics.push_once(
                    rule.source,
                    error.help(
                        "the table-driven parser has no values, so it sees only the state and `text`",
                    ),
                );
            }
        }
    }
}
