//! What is declared but never used.

use super::Grammar;
use crate::common::{BitSet, Diagnostic, Diagnostics, Lint, graph};
use crate::prelude::*;
use crate::syntax::{Attributes, Definition, File, Name, Terminal};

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

    let is_kept = |&rule: &usize| {
        let source = grammar.rules[rule].source;
        file.allows_unused(&source.name, &source.attributes)
    };
    // A rule that only lists the words to leave out of a name is in use.
    let mut calls = grammar.call_graph();
    let mut used_tokens = BitSet::default();
    for (id, soft) in
        grammar.rules.iter().enumerate().filter_map(|(id, rule)| Some((id, rule.soft.as_ref()?)))
    {
        for node in soft.without.iter().flat_map(|&words| grammar.descendants(words)) {
            calls[id].extend(grammar.callee(node));
            used_tokens.add_all(&grammar.token_at(node).into_iter().collect());
        }
    }
    let roots = grammar.start_symbols().chain((0..grammar.rules.len()).filter(is_kept));
    let reached = graph::reachable(&calls, roots);
    for (id, rule) in grammar.rules.iter().enumerate() {
        if !reached.contains(id)
            && rule.source.template_parameters.is_empty()
            && rule.soft.is_none()
        {
            warn_unused(file, "rule", &rule.source.name, &rule.source.attributes, diagnostics);
        }
        let nodes = grammar.descendants(rule.body).into_iter();
        used_tokens.add_all(&nodes.filter_map(|node| grammar.token_at(node)).collect());
    }
    for word in &header.attributes.contextual_words {
        if !grammar
            .tokens
            .iter()
            .filter_map(|token| token.terminal.as_ref())
            .any(|own| own.spells(word))
        {
            let warning = Diagnostic::warning(
                Lint::Unused,
                word.span,
                format!("no rule has the literal {word}"),
            );
            diagnostics.warn_unless(&header.attributes.allowed, warning);
        }
    }
    for (id, token) in grammar.tokens.iter().enumerate() {
        let is_needed = used_tokens.contains(id) || matches!(token.definition, Definition::Layout);
        if let (Some(name), false) = (&token.name, is_needed) {
            warn_unused(file, "token", name, &token.attributes, diagnostics);
        }
    }
}

pub fn warn_unused(
    file: &File,
    what: &str,
    name: &Name,
    attributes: &Attributes,
    diagnostics: &mut Diagnostics,
) {
    if !file.allows_unused(name, attributes) && attributes.part.is_none() {
        let reason =
            if what == "rule" { "no start symbol leads to it" } else { "no rule mentions it" };
        let message = format!("the {what} `{}` is never used: {reason}", name.text);
        let terminals = file
            .tokens
            .iter()
            .map(|token| &token.terminal)
            .chain(file.fragments.iter().map(|own| &own.terminal));
        let is_piece =
            terminals.flatten().flat_map(Terminal::names).any(|piece| piece.text == name.text);
        let help =
            is_piece.then_some("if it is only a part of other tokens, declare it with `fragment`");
        diagnostics.push(Diagnostic::warning(Lint::Unused, name.span, message).help_if(help));
    }
}
