//! Reads the macro's input into a syntax tree.
//!
//! Afterwards: types are valid Rust, nesting is within `MAX_NESTING`, and names are unresolved.
//! A declaration with a mistake keeps its name and loses its body, so that it has no echoes.

mod attributes;
mod body;
mod boundaries;
pub mod configuration;
mod cursor;
mod declaration;
mod generics;
mod habits;
mod header;
mod lexical;
pub mod parts;
mod resolvers;
mod signature;
mod terminal;
mod tokens;
mod walk;

use crate::common::rust::{self, Snippet, patterns::Bound};
use crate::common::{Diagnostics, Lint, Location, code};
use crate::prelude::*;
pub use attributes::{Attributes, Soft};
pub use generics::{Generics, TypeParameter};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
pub use resolvers::{Fixity, Operator, Test, TokenName};
pub use signature::{Parameter, Passing};
pub use terminal::{Form, Lexical, Style, Terminal};

/// How deeply groups, suffixes and template arguments may nest, since every stage recurses on it.
pub const MAX_NESTING: usize = 64;

pub struct File {
    /// The path of the `ll1` crate.
    pub runtime: TokenStream,
    pub header: Option<Header>,
    pub skips: Vec<Skip>,
    pub tokens: Vec<TokenDeclaration>,
    pub fragments: Vec<Fragment>,
    pub rules: Vec<Rule>,
    /// For each token, the head of a rule that reads it or one of its soft keywords.
    pub soft_rules: Vec<Option<Rule>>,
    pub indentation: Option<Indentation>,
    /// The rules and tokens that a `#[cfg]` has switched off.
    pub switched_off: Vec<String>,
    /// The paths of the grammar's own `use`s, and the names in its parts that it does not reach.
    pub parts: Vec<TokenStream>,
    pub unreached: Vec<String>,
    /// Whether text was dropped that may have declared or used something.
    pub is_incomplete: bool,
    pub uses_epsilon: bool,
}

pub struct Header {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Name,
    pub generics: Generics,
    pub state: Vec<Parameter>,
    pub input: Input,
}

pub enum Input {
    Text,
    Bytes,
    /// The user's own, of this type.
    Tokens(TokenStream),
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

    /// As the name of an item, which lints leave alone.
    pub fn item(&self) -> Ident {
        rust::ident(&self.text, rust::disown(self.span))
    }
}

pub struct Skip {
    pub attributes: Attributes,
    pub terminal: Terminal,
}

pub struct Fragment {
    pub attributes: Attributes,
    pub name: Name,
    /// `None` after a mistake.
    pub terminal: Option<Terminal>,
}

#[derive(Clone)]
pub struct TokenDeclaration {
    pub attributes: Attributes,
    pub name: Option<Name>,
    /// What it matches or, in a grammar over tokens, the literal that names it.
    pub terminal: Option<Terminal>,
    pub definition: Definition,
    pub conversion: Option<Conversion>,
}

/// How a token is recognised.
#[derive(Clone)]
pub enum Definition {
    /// It is not: the declaration has a mistake, or this is the end of the input.
    None,
    Scanned,
    /// By a Rust pattern, among the user's own tokens.
    Matched {
        pattern: TokenStream,
        variables: Vec<Bound>,
        guard: Option<Snippet>,
    },
    /// From the indentation.
    Layout,
}

impl TokenDeclaration {
    pub fn plain(attributes: Attributes) -> Self {
        Self {
            attributes,
            name: None,
            terminal: None,
            definition: Definition::None,
            conversion: None,
        }
    }

    pub fn is_valid(&self) -> bool {
        !matches!(self.definition, Definition::None)
    }

    pub fn literal(&self) -> Option<&str> {
        self.terminal.as_ref().filter(|terminal| !terminal.is_pattern).map(|t| t.text.as_str())
    }

    pub fn span(&self) -> Span {
        let name = self.name.as_ref().map(|name| name.span);
        self.terminal
            .as_ref()
            .map(|terminal| terminal.span)
            .or(name)
            .unwrap_or_else(Span::call_site)
    }

    /// An immediate token could mean nothing where the grammar does not accept it.
    pub fn is_contextual(&self) -> bool {
        self.attributes.contextual || self.attributes.immediate
    }
}

#[derive(Clone)]
pub struct Conversion {
    pub ty: TokenStream,
    pub action: Snippet,
}

/// `indentation NEWLINE, INDENT, DEDENT brackets ...;`
pub struct Indentation {
    pub attributes: Attributes,
    /// The index of the first of its three token declarations.
    pub first_token: usize,
    pub brackets: Vec<[TokenName; 2]>,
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
    /// From 1, counting any that a `#[cfg]` has switched off.
    pub number: usize,
    pub attributes: Attributes,
    pub items: Vec<Item>,
    pub action: Option<Snippet>,
    /// The items, without the action.
    pub at: Location,
}

pub struct Item {
    pub attributes: Attributes,
    pub binding: Option<Binding>,
    pub expr: Expr,
}

#[derive(Clone)]
pub struct Binding {
    pub docs: TokenStream,
    /// A Rust pattern: `v`, `mut v` or `(a, b)`.
    pub pattern: TokenStream,
    /// The variable, when it holds the whole value.
    pub whole: Option<Ident>,
    pub names: Vec<Name>,
    /// For each of them.
    pub is_mut: Vec<bool>,
}

impl Binding {
    pub fn to(name: Ident) -> Self {
        let names = vec![Name::of(&name)];
        Self { docs: code!(), pattern: code!(#name), whole: Some(name), names, is_mut: vec![false] }
    }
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
    /// `NAME - words`.
    Except(Box<[Expr; 2]>),
}

/// `name`, `name<x, y>` or `name(a, b)`.
pub struct Reference {
    pub name: Name,
    pub template_arguments: Vec<Expr>,
    pub arguments: Option<Snippet>,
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
    let (runtime, tokens) = split_runtime(input);
    declaration::parse_file(runtime, &parts::Gathered::of(tokens), diagnostics)
}

/// The path of the `ll1` crate, which comes first in brackets, and the grammar.
fn split_runtime(input: TokenStream) -> (TokenStream, Vec<TokenTree>) {
    let tokens = rust::flatten(input);
    match &tokens[..] {
        [TokenTree::Group(path), rest @ ..] if path.delimiter() == Delimiter::Bracket => {
            (path.stream(), rest.to_vec())
        }
        _ => (quote!(::ll1), tokens),
    }
}

impl File {
    pub fn input(&self) -> &Input {
        self.header.as_ref().map_or(&Input::Text, |header| &header.input)
    }

    pub fn has_tree(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.attributes.tree.is_some())
    }

    pub fn is_inspected(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.attributes.inspect)
    }

    pub fn has_ast(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.attributes.ast)
    }

    /// The moves are only those over text and bytes.
    pub fn has_moves(&self) -> bool {
        self.is_inspected() && !matches!(self.input(), Input::Tokens(_))
    }

    /// Whether the table-driven parser is wanted.
    pub fn needs_automaton(&self) -> bool {
        self.has_tree() || self.has_moves()
    }

    pub fn style(&self) -> Style {
        let ignores_case = self.header.as_ref().is_some_and(|header| header.attributes.ignore_case);
        Style { is_bytes: matches!(self.input(), Input::Bytes), ignores_case }
    }

    /// The type of a token that has no conversion.
    pub fn token_type(&self) -> TokenStream {
        let runtime = &self.runtime;
        match self.input() {
            Input::Text => code!(&'input #runtime::__private::str),
            Input::Bytes => code!(&'input [#runtime::__private::u8]),
            Input::Tokens(ty) => ty.clone(),
        }
    }

    pub fn allows_unused(&self, name: &Name, attributes: &Attributes) -> bool {
        name.text.starts_with('_') || self.allowed(attributes).contains(&Lint::Unused)
    }

    /// The warnings that are allowed on a declaration with these attributes.
    pub fn allowed(&self, attributes: &Attributes) -> Vec<Lint> {
        let everywhere = self.header.iter().flat_map(|header| &header.attributes.allowed);
        everywhere.chain(&attributes.allowed).copied().collect()
    }
}
