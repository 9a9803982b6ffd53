//! Reads the macro's input into a syntax tree.
//!
//! Afterwards: types are valid Rust, nesting is within `MAX_NESTING`, and names are unresolved.
//! A declaration with a mistake keeps its name and loses its body, so that it has no echoes.

mod attributes;
mod body;
mod cursor;
mod declaration;
mod signature;

use crate::common::{Diagnostics, Lint, Location, rust};
pub use attributes::Attributes;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
pub use signature::{Parameter, Passing};

/// How deeply groups, suffixes and template arguments may nest, since every stage recurses on it.
pub const MAX_NESTING: usize = 64;

pub struct File {
    /// The path of the `ll1` crate.
    pub runtime: TokenStream,
    pub header: Option<Header>,
    pub skips: Vec<Skip>,
    pub tokens: Vec<TokenDeclaration>,
    pub rules: Vec<Rule>,
    /// Whether text was dropped that may have declared or used something.
    pub is_incomplete: bool,
    pub uses_epsilon: bool,
}

pub struct Header {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Name,
    /// With their bounds. `'input` is always among them.
    pub lifetimes: Vec<TokenStream>,
    pub state: Vec<Parameter>,
}

#[derive(Clone)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn of(ident: &Ident) -> Self {
        Self { text: rust::name_of(ident), span: ident.span() }
    }

    pub fn ident(&self) -> Ident {
        rust::ident(&self.text, self.span)
    }
}

pub struct Skip {
    pub attributes: Attributes,
    pub terminal: Terminal,
}

pub struct TokenDeclaration {
    pub attributes: Attributes,
    pub name: Name,
    pub terminal: Option<Terminal>,
    pub conversion: Option<Conversion>,
}

#[derive(Clone)]
pub struct Conversion {
    pub ty: TokenStream,
    pub action: Group,
}

/// A literal or a pattern, as written.
#[derive(Clone)]
pub struct Terminal {
    pub text: String,
    pub is_pattern: bool,
    pub span: Span,
}

impl Terminal {
    /// Equal for two spellings of the same token.
    pub fn key(&self) -> (bool, String) {
        (self.is_pattern, self.text.clone())
    }
}

pub struct Rule {
    pub attributes: Attributes,
    /// Set for a start symbol.
    pub visibility: Option<TokenStream>,
    pub name: Name,
    pub template_parameters: Vec<Name>,
    pub parameters: Vec<Parameter>,
    pub ty: Option<TokenStream>,
    pub body: Option<Vec<Alternative>>,
}

pub struct Alternative {
    pub items: Vec<Item>,
    pub action: Option<Group>,
    /// The items, without the action.
    pub at: Location,
}

pub struct Item {
    pub binding: Option<Binding>,
    pub expr: Expr,
}

#[derive(Clone)]
pub struct Binding {
    /// A Rust pattern: `v`, `mut v` or `(a, b)`.
    pub pattern: TokenStream,
    /// The variable, when it holds the whole value.
    pub whole: Option<Ident>,
    pub names: Vec<Name>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub at: Location,
}

pub enum ExprKind {
    Empty,
    Terminal(Terminal),
    Reference(Reference),
    Group(Vec<Alternative>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat<Expr>>),
}

/// `name`, `name<x, y>` or `name(a, b)`.
pub struct Reference {
    pub name: Name,
    pub template_arguments: Vec<Expr>,
    pub arguments: Option<Group>,
}

#[derive(Clone, Copy)]
pub struct Repeat<T> {
    pub body: T,
    pub at_least_one: bool,
    pub separator: Option<T>,
    /// `%%` rather than `%`.
    pub allows_trailing: bool,
}

pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> File {
    let mut tokens = rust::flatten(input);
    let runtime = match tokens.first() {
        Some(TokenTree::Group(path)) if path.delimiter() == Delimiter::Bracket => {
            let path = path.stream();
            tokens.remove(0);
            path
        }
        _ => quote!(::ll1),
    };
    declaration::parse_file(runtime, &tokens, diagnostics)
}

impl File {
    /// The warnings that are allowed on a declaration with these attributes.
    pub fn allowed(&self, attributes: &Attributes) -> Vec<Lint> {
        let everywhere = self.header.iter().flat_map(|header| &header.attributes.allowed);
        everywhere.chain(&attributes.allowed).copied().collect()
    }
}
