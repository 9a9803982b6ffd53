//! The grammar's page in `cargo doc`.
//!
//! The user's literals go into HTML blocks, escaped, where Markdown means nothing.

#[cfg(feature = "diagrams")]
mod diagram;

use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Grammar, NodeId};
use ll1_front::syntax::{Attributes, TokenName};
use ll1_middle::analysis::{Analysis, in_order};
use proc_macro2::{TokenStream, TokenTree};
use syn::{Meta, MetaList, punctuated::Punctuated, token::Comma};

/// `grammar` is as written, and `analysis` is of `split`. No doctest is collected from the result.
pub fn page(grammar: &Grammar, split: &Grammar, analysis: &Analysis) -> TokenStream {
    let printer = Printer::new(grammar);
    let set = |set: &BitSet| {
        let name = |token| {
            if token == ll1_front::grammar::END {
                "end of input".into()
            } else {
                format!("<code>{}</code>", html(&printer.token(token)))
            }
        };
        Some(in_order(set).map(name).collect::<Vec<_>>().join(" "))
            .filter(|names| !names.is_empty())
            .unwrap_or("nothing".into())
    };
    let mut parts = vec![text("# Rules")];
    #[cfg(feature = "diagrams")]
    parts.push(text(diagram::STYLE));
    for (id, rule) in grammar
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.soft.is_none() && !is_hidden(&rule.source.attributes.docs))
    {
        let alternatives = grammar.kind(rule.body).children();
        let lines: Vec<String> = alternatives
            .iter()
            .map(|&node| html(&(attributes(grammar, node) + &printer.bare(node))))
            .collect();
        let separator = format!("\n{} | ", " ".repeat(rule.name.chars().count().min(16)));
        parts.push(text(&format!("## {}", code_span(&rule.name))));
        parts.extend(comments(&rule.source.attributes.docs));
        parts.push(text(&format!(
            "<pre><code>{} = {};</code></pre>",
            html(&rule.name),
            lines.join(&separator)
        )));
        #[cfg(feature = "diagrams")]
        parts.push(text(&diagram::rule(grammar, &alternatives)));
        // The operators of an expression follow its operands, which are all that `id` stands for.
        let follow = &analysis.sets.follow[split.parts(id).map_or(id, |(operand, _)| operand)];
        let empty = if analysis.sets.nullable[id] { "<br>It can be empty." } else { "" };
        parts.push(text(&format!(
            "<p>FIRST: {}<br>FOLLOW: {}{empty}</p>",
            set(&analysis.sets.first[id]),
            set(follow)
        )));
    }

    let named = grammar.tokens.iter().filter_map(|token| {
        Some((
            format!("token {}", token.name.as_ref()?.text),
            token.terminal.as_ref(),
            &token.attributes,
        ))
    });
    let skips = grammar
        .file
        .skips
        .iter()
        .map(|skip| ("skip".into(), Some(&skip.terminal), &skip.attributes));
    let fragments =
        grammar.file.fragments.iter().map(|own| {
            (format!("fragment {}", own.name.text), own.terminal.as_ref(), &own.attributes)
        });
    let shown = named
        .chain(fragments)
        .chain(skips)
        .filter(|(_, _, attributes)| !is_hidden(&attributes.docs));
    for (index, (head, terminal, attributes)) in shown.enumerate() {
        parts.extend((index == 0).then(|| text("# Tokens")));
        let equals = if head == "skip" { " " } else { " = " };
        let definition = terminal.map(|terminal| format!("{equals}{terminal}"));
        parts.push(text(&format!(
            "<pre><code>{};</code></pre>",
            html(&(soft(attributes) + &head + &definition.unwrap_or_default()))
        )));
        parts.extend(comments(&attributes.docs));
    }
    code!(#[cfg_attr(all(doc, not(doctest)), #(#parts),*)])
}

fn attributes(grammar: &Grammar, alternative: NodeId) -> String {
    let operator = grammar
        .written_operator(alternative)
        .map(|operator| format!("#[{}({})] ", operator.fixity.name(), operator.precedence));
    let node = &grammar.nodes[alternative];
    let resolvers = node
        .greedy
        .iter()
        .chain(&node.guard)
        .map(|&id| format!("#[{}] ", grammar.resolvers[id].kind.name()));
    operator.into_iter().chain(resolvers).collect()
}

fn soft(attributes: &Attributes) -> String {
    let shown = |word: &TokenName| match word {
        TokenName::Named(name) => name.text.clone(),
        TokenName::Written(literal) => literal.to_string(),
    };
    match attributes.soft.as_ref().map(|soft| &soft.words) {
        Some(Some(words)) => {
            format!("#[soft({})]\n", words.iter().map(shown).collect::<Vec<_>>().join(", "))
        }
        Some(None) => "#[soft] ".into(),
        None => String::new(),
    }
}

/// A block of its own.
fn text(markdown: &str) -> TokenStream {
    code!(doc = "", doc = #markdown, doc = "")
}

/// What is inside each `#[doc = ...]`. A `#[doc(...)]` would apply to the whole module.
pub fn comments(docs: &TokenStream) -> impl Iterator<Item = TokenStream> {
    contents(docs).filter(|content| syn::parse2::<MetaList>(content.clone()).is_err())
}

pub fn is_hidden(docs: &TokenStream) -> bool {
    let lists = contents(docs).filter_map(|content| syn::parse2::<MetaList>(content).ok());
    lists
        .filter_map(|list| list.parse_args_with(Punctuated::<Meta, Comma>::parse_terminated).ok())
        .any(|options| options.iter().any(|option| option.path().is_ident("hidden")))
}

/// What is inside each `#[...]`.
fn contents(docs: &TokenStream) -> impl Iterator<Item = TokenStream> {
    docs.clone().into_iter().filter_map(|tree| {
        if let TokenTree::Group(group) = tree { Some(group.stream()) } else { None }
    })
}

fn html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('\n', "&#10;")
        .replace('\r', "&#13;")
}

/// Markdown that shows `text` as it is.
pub fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    format!("{fence} {} {fence}", text.replace('\n', " "))
}
