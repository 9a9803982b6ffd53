//! An action, a condition or the arguments of a call, parsed once.

use super::fragments::take_apart;
use super::tokens::{is_shallow, regroup, sole_ident, with_tokens};
use super::uses::{Exit, Facts, Use, is_place};
use crate::common::host;
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{BinOp, Expr, Token};

/// Code that syn cannot parse is left for rustc to judge, and the worst is assumed of it.
#[derive(Clone)]
pub struct Snippet {
    /// In braces or, for a list of arguments, in parentheses.
    pub group: Group,
    facts: Rc<Facts>,
    /// For a list of arguments, each of them.
    arguments: Option<Rc<[Snippet]>>,
    /// Whether it may leave a temporary, which would be dropped only at the end of its statement.
    pub has_temporaries: bool,
    /// For an argument, whether it is written as a borrow of a temporary, or is built of one.
    pub lends_temporary: bool,
    /// The variables in scope where it is written, if it is part of a rule.
    pub visible: Option<Rc<[String]>>,
}

impl Snippet {
    fn new(group: Group, facts: Facts) -> Self {
        Self {
            group,
            facts: Rc::new(facts),
            arguments: None,
            has_temporaries: true,
            lends_temporary: false,
            visible: None,
        }
    }

    pub fn block(group: Group) -> Self {
        let parsed = is_shallow(group.stream())
            .then(|| syn::Block::parse_within.parse2(group.stream()).ok())
            .flatten();
        let mut facts =
            parsed.map_or_else(|| Facts::of_tokens(group.stream()), |s| Facts::of_block(&s));
        // To complete `text.`, it expands that and `text.name`, and needs the same code before both.
        if host::is_in_rust_analyzer() {
            facts.exit = Exit::Possible;
        }
        Self::new(group, facts)
    }

    pub fn list(group: Group) -> Self {
        let tokens = || take_apart(group.stream()).into_iter().collect();
        let parsed = is_shallow(group.stream()).then(|| Self::each.parse2(tokens()).ok()).flatten();
        let Some(arguments) = parsed else {
            let facts = Facts::of_tokens(group.stream());
            return Self::new(group, facts);
        };
        let mut facts = Facts::default();
        for argument in &arguments {
            facts.uses.extend_from_slice(&argument.facts.uses);
            facts.exit = facts.exit.max(argument.facts.exit);
        }
        let has_temporaries = arguments.iter().any(|argument| argument.has_temporaries);
        Self { arguments: Some(arguments.into()), has_temporaries, ..Self::new(group, facts) }
    }

    fn each(input: ParseStream) -> syn::Result<Vec<Self>> {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let (expression, tokens) = with_tokens(input, Expr::parse)?;
            arguments.push(Self {
                has_temporaries: !only_moves(&expression),
                lends_temporary: lends_temporary(&expression),
                ..Self::new(Group::new(Delimiter::Brace, tokens), Facts::of_expression(&expression))
            });
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(arguments)
    }

    /// The same kind of snippet, with other tokens.
    pub fn with(&self, tokens: TokenStream) -> Self {
        let group = regroup(&self.group, tokens);
        let parse = if group.delimiter() == Delimiter::Brace { Self::block } else { Self::list };
        Self { visible: self.visible.clone(), ..parse(group) }
    }

    pub fn stream(&self) -> TokenStream {
        self.group.stream()
    }

    /// `None` if they cannot be parsed.
    pub fn arguments(&self) -> Option<&[Self]> {
        self.arguments.as_deref()
    }

    /// The name that is all of it.
    pub fn variable(&self) -> Option<Ident> {
        sole_ident(self.stream())
    }

    pub fn exit(&self) -> Exit {
        self.facts.exit
    }

    pub fn may_diverge(&self) -> bool {
        self.facts.may_diverge || self.exit() > Exit::Never
    }

    /// Whether it must run in a closure, where `?` and `return` mean a failure. That would cut
    /// short a borrowed temporary, so only then are `vec!` and its like taken at their name.
    pub fn may_fail(&self) -> bool {
        self.exit() > if self.facts.borrows_temporary { Exit::Unlikely } else { Exit::Never }
    }

    fn uses_of<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Use> {
        self.facts.uses.iter().filter(move |used| used.name == name)
    }

    /// Where it may use a variable `name` from outside.
    pub fn places_of<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Span> {
        self.uses_of(name).map(|used| used.span)
    }

    pub fn may_use(&self, name: &str) -> bool {
        self.uses_of(name).next().is_some()
    }

    /// Where it uses `name` outside any macro of the user's.
    pub fn sure_use(&self, name: &str) -> Option<Span> {
        self.uses_of(name).find(|used| used.is_sure).map(|used| used.span)
    }
}

impl Display for Snippet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.group.fmt(f)
    }
}

/// Whether each value that it makes is moved on, so that none is left to drop.
fn only_moves(expression: &Expr) -> bool {
    match expression {
        Expr::Binary(syn::ExprBinary { left, op, right, .. }) => {
            let borrows = matches!(
                op,
                BinOp::Eq(_)
                    | BinOp::Ne(_)
                    | BinOp::Lt(_)
                    | BinOp::Le(_)
                    | BinOp::Gt(_)
                    | BinOp::Ge(_)
            );
            [left, right].iter().all(|side| if borrows { is_place(side) } else { only_moves(side) })
        }
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. }) => is_place(expr),
        Expr::Unary(syn::ExprUnary { expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Group(syn::ExprGroup { expr, .. }) => only_moves(expr),
        Expr::Call(call) => is_place(&call.func) && call.args.iter().all(only_moves),
        Expr::MethodCall(call) => is_place(&call.receiver) && call.args.iter().all(only_moves),
        Expr::Tuple(tuple) => tuple.elems.iter().all(only_moves),
        _ => is_place(expression),
    }
}

/// Whether its value surely holds a reference to a temporary.
fn lends_temporary(expression: &Expr) -> bool {
    let is_constructor = |callee: &Expr| {
        matches!(callee, Expr::Path(name) if name.path.segments.last()
            .is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase)))
    };
    match expression {
        Expr::Reference(borrow) => is_in_temporary(&borrow.expr),
        Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Group(syn::ExprGroup { expr, .. }) => lends_temporary(expr),
        Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => {
            elems.iter().any(lends_temporary)
        }
        Expr::Struct(value) => value.fields.iter().any(|field| lends_temporary(&field.expr)),
        Expr::Call(call) => is_constructor(&call.func) && call.args.iter().any(lends_temporary),
        _ => false,
    }
}

fn is_in_temporary(place: &Expr) -> bool {
    match place {
        Expr::Index(syn::ExprIndex { expr, .. })
        | Expr::Field(syn::ExprField { base: expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. }) => is_in_temporary(expr),
        _ => !is_place(place),
    }
}
