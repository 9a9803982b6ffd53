//! `#[greedy]`, `#[peek]` and `#[when]`, with their names resolved.

use super::lower::Lowering;
use super::names::Target;
use super::scope::Scope;
use super::{Kind, NodeId, ResolverId, TokenId};
use crate::common::rust::Snippet;
use crate::common::{BitSet, Diagnostic};
use crate::prelude::*;
use crate::syntax::{self, Attributes, Reference, Test, TokenName};
use proc_macro2::Span;

#[derive(Clone)]
pub struct Resolver {
    pub kind: ResolverKind,
    pub span: Span,
    /// The same for each instance of one in a template.
    pub origin: usize,
}

#[derive(Clone)]
pub enum ResolverKind {
    Greedy,
    /// For each position, the tokens that may stand there.
    Peek(Vec<BitSet>),
    When(Snippet),
}

impl ResolverKind {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::Peek(_) => "peek",
            Self::When(_) => "when",
        }
    }
}

impl<'a> Lowering<'a, '_> {
    pub fn resolve_alternative(
        &mut self,
        node: NodeId,
        attributes: &Attributes,
        scope: &Scope<'a>,
    ) {
        self.grammar.nodes[node].guard = attributes.guard.as_ref().map(|guard| {
            let kind = match &guard.test {
                Test::When(condition) => {
                    ResolverKind::When(scope.own(Some(condition)).unwrap_or(condition.clone()))
                }
                Test::Peek(positions) => {
                    let tokens = |choices: &Vec<TokenName>| {
                        choices.iter().filter_map(|token| self.peeked(token, scope)).collect()
                    };
                    ResolverKind::Peek(positions.iter().map(tokens).collect())
                }
            };
            self.add_resolver(kind, guard.span, guard)
        });
        let Some(span) = &attributes.greedy else { return };
        let greedy = Some(self.add_resolver(ResolverKind::Greedy, *span, span));
        self.grammar.nodes[node].greedy = greedy;
        // Before an alternative is also before its first item.
        let first = self.grammar.kind(node).children().first().copied();
        if let Some(first) = first.filter(|&first| self.is_suffixed(first)) {
            self.grammar.nodes[first].greedy = greedy;
        }
    }

    pub fn resolve_item(&mut self, node: NodeId, item: &syntax::Item) {
        let Some(span) = &item.attributes.greedy else { return };
        if self.is_suffixed(node) {
            self.grammar.nodes[node].greedy =
                Some(self.add_resolver(ResolverKind::Greedy, *span, span));
        } else {
            let error = Diagnostic::error(
                *span,
                "#[greedy] goes on an alternative, or on an item with `?`, `*` or `+`",
            );
            self.diagnostics.push_once(
                span,
                error.help("if the choice is made inside another rule, put it there"),
            );
        }
    }

    fn is_suffixed(&self, node: NodeId) -> bool {
        matches!(self.grammar.kind(node), Kind::Optional(_) | Kind::Repeat(_))
    }

    fn add_resolver<T>(&mut self, kind: ResolverKind, span: Span, source: &T) -> ResolverId {
        self.grammar.resolvers.push(Resolver {
            kind,
            span,
            origin: std::ptr::from_ref(source).addr(),
        });
        self.grammar.resolvers.len() - 1
    }

    fn peeked(&mut self, peeked: &TokenName, scope: &Scope<'a>) -> Option<TokenId> {
        let name = match peeked {
            TokenName::Written(terminal) => return Some(self.written(terminal)),
            TokenName::Named(name) => name,
        };
        let reference =
            Reference { name: name.clone(), template_arguments: Vec::new(), arguments: None };
        let not_a_token = || {
            Diagnostic::error(
                name.span,
                format!("#[peek] takes tokens, and `{}` is not one", name.text),
            )
            .help("list the choices for one position as `(\"=\" | \"+=\")`")
        };
        let error = match self.names.resolve(&reference, scope.rule) {
            Ok(Target::Token(token)) => return Some(token),
            Ok(Target::TemplateParameter(index)) => {
                match self.grammar.kind(*scope.template_arguments.get(index)?) {
                    Kind::Token { token, .. } => return Some(*token),
                    _ => not_a_token(),
                }
            }
            Ok(_) => not_a_token(),
            Err(error) => error,
        };
        self.diagnostics.push_once(name, error);
        None
    }
}
