//! What is declared but never used.

use super::{Grammar, Kind};
use crate::common::{BitSet, Diagnostic, Diagnostics, Lint, graph};
use crate::syntax::{Attributes, Definition, File, Name};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let file = grammar.file;
    let Some(header) = file.header.as_ref().filter(|_| !file.is_incomplete) else { return };
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        let first = file.rules.first().map_or("start", |rule| &rule.name.text);
        let error = Diagnostic::error(
            header.name.span,
            format!("`{}` has no start symbol", header.name.text),
        );
        diagnostics.push(
            error.help(format!("mark the rules to parse with as `pub`: `pub {first} = ...;`")),
        );
    }
    // A misspelt name leaves the right one unused, which is no news.
    if diagnostics.has_errors() {
        return;
    }

    let is_kept = |rule: &usize| {
        is_allowed(file, &grammar.rules[*rule].source.name, &grammar.rules[*rule].source.attributes)
    };
    let roots = grammar.start_symbols().chain((0..grammar.rules.len()).filter(is_kept));
    let reached = graph::reachable(&grammar.call_graph(), roots);
    let mut used_tokens = BitSet::default();
    for (id, rule) in grammar.rules.iter().enumerate() {
        if !reached.contains(id) && rule.source.template_parameters.is_empty() {
            warn_unused(file, "rule", &rule.source.name, &rule.source.attributes, diagnostics);
        }
        for node in grammar.descendants(rule.body) {
            if let Kind::Token { token, .. } = grammar.kind(node) {
                used_tokens.insert(*token);
            }
        }
    }
    for (id, token) in grammar.tokens.iter().enumerate() {
        let is_needed = used_tokens.contains(id) || matches!(token.definition, Definition::Layout);
        if let (Some(name), false) = (&token.name, is_needed) {
            warn_unused(file, "token", name, &token.attributes, diagnostics);
        }
    }
}

fn is_allowed(file: &File, name: &Name, attributes: &Attributes) -> bool {
    name.text.starts_with('_') || file.allowed(attributes).contains(&Lint::Unused)
}

pub fn warn_unused(
    file: &File,
    what: &str,
    name: &Name,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) {
    if !is_allowed(file, name, attributes) {
        let reason =
            if what == "rule" { "no start symbol leads to it" } else { "no rule mentions it" };
        let message = format!("the {what} `{}` is never used: {reason}", name.text);
        diagnostics.push(Diagnostic::warning(Lint::Unused, name.span, message));
    }
}
