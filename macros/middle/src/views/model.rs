//! The views of a grammar, and the state in which they are worked out.

use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, Location, graph};
use ll1_front::grammar::naming::camel_case;
use ll1_front::grammar::{Grammar, Kind, Mark, NodeId, RuleId, TokenId};
use ll1_front::syntax::Name;
use proc_macro2::TokenStream;
use std::collections::HashMap;

pub type ViewId = usize;

#[derive(Default)]
pub struct Views {
    pub all: Vec<View>,
    /// For each rule as written, but for those that only read soft keywords.
    pub of_rule: Vec<Option<ViewId>>,
    /// By the rule and the name of a `#[kind]` in it.
    pub of_kind: HashMap<(RuleId, String), ViewId>,
}

pub struct View {
    pub name: Name,
    pub origin: Origin,
    pub docs: TokenStream,
    /// The name of its nodes' kind. Without one, a struct's are invisible and an enum has none.
    pub kind: Option<String>,
    pub shape: Shape,
    /// The alternatives or groups that a struct stands for.
    pub(super) sources: Vec<NodeId>,
}

/// What a view stands for.
pub enum Origin {
    Rule(String),
    Kind(String),
    /// The name of its field, and of that field's view.
    Group(String, String),
}

pub enum Shape {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    pub docs: TokenStream,
    pub role: usize,
    /// The roles of the lists and hidden rules that it can be inside.
    pub through: BitSet,
    pub is_required: bool,
    pub is_repeated: bool,
    pub ty: Type,
}

pub struct Variant {
    pub name: Name,
    pub docs: TokenStream,
    /// `None` for a token.
    pub view: Option<ViewId>,
    pub token: Option<TokenId>,
    /// Whether it is an alternative with a `#[kind]`, and so stands in place of its rule's node.
    pub is_kind: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Type {
    Token,
    Phrase,
    View(ViewId),
    Option(Box<Type>),
    List(Box<Type>),
}

/// The role of an item in a list or option that is not a field itself, as in the runtime.
pub const ITEM: usize = 1;

pub struct Model<'a, 'd> {
    pub grammar: &'a Grammar<'a>,
    pub views: Views,
    /// For each node.
    pub marks: Vec<Option<Mark>>,
    /// The nodes that can match nothing.
    pub empty: BitSet,
    pub roles: HashMap<String, usize>,
    /// The views of groups, by their owner, their field, and whether they are enums.
    pub groups: HashMap<(ViewId, String, bool), ViewId>,
    pub diagnostics: &'d mut Diagnostics,
}

impl Origin {
    /// For a message or a summary, with each name in `quotes`.
    pub fn describe(&self, quotes: impl Fn(&str) -> String) -> String {
        match self {
            Self::Rule(name) => format!("the rule {}", quotes(name)),
            Self::Kind(name) => format!("the kind {}", quotes(name)),
            Self::Group(field, owner) => {
                format!("the group {} of {}", quotes(field), quotes(owner))
            }
        }
    }
}

impl Views {
    /// The view whose node an alternative of `rule` makes, if it makes any.
    pub fn made_by(&self, rule: RuleId, kind: Option<&Name>) -> Option<ViewId> {
        if let Some(kind) = kind {
            return self.of_kind.get(&(rule, kind.text.clone())).copied();
        }
        let has_node = |&id: &ViewId| {
            self.all[id].kind.is_some() || matches!(self.all[id].shape, Shape::Struct(_))
        };
        self.of_rule.get(rule).copied()?.filter(has_node)
    }
}

/// `wanted` as the name of a type or a variant.
pub fn type_name(wanted: &str, like: &Name) -> Name {
    let text = camel_case(wanted);
    let text = match text.starts_with(char::is_alphabetic) && text != "Self" {
        true => text,
        false => format!("The{text}"),
    };
    Name { text, span: like.span }
}

impl<'a, 'd> Model<'a, 'd> {
    pub fn new(grammar: &'a Grammar<'a>, diagnostics: &'d mut Diagnostics) -> Self {
        // No role is 0, and `ITEM` is the next.
        let roles = [" none", " item"].map(String::from).into_iter().zip(0..).collect();
        let (views, groups) = Default::default();
        let (marks, empty) = (vec![None; grammar.nodes.len()], empty_nodes(grammar));
        Self { grammar, views, marks, empty, roles, groups, diagnostics }
    }

    pub fn role(&mut self, key: String) -> usize {
        let next = self.roles.len();
        *self.roles.entry(key).or_insert(next)
    }

    pub fn add(&mut self, view: View) -> ViewId {
        self.views.all.push(view);
        self.views.all.len() - 1
    }

    /// The struct of a hidden rule, whose fields are also its caller's if that does not bind it.
    pub fn lent_by(&self, rule: RuleId) -> Option<ViewId> {
        self.views.of_rule[rule].filter(|&id| {
            matches!(self.views.all[id], View { kind: None, shape: Shape::Struct(_), .. })
        })
    }

    /// Reports once for all the instances of a template.
    pub fn error(&mut self, node: NodeId, at: Option<Location>, message: String, help: &str) {
        let node = &self.grammar.nodes[node];
        self.diagnostics.push_once_at(
            node.origin,
            Diagnostic::error(at.unwrap_or(node.at), message).help(help),
        );
    }

    pub fn describe(&self, ty: &Type) -> String {
        match ty {
            Type::Token => "a token".into(),
            Type::Phrase => "some tokens".into(),
            Type::View(id) => format!("`{}`", self.views.all[*id].name.text),
            Type::Option(inner) => format!("an option of {}", self.describe(inner)),
            Type::List(inner) => format!("a list of {}", self.describe(inner)),
        }
    }
}

fn empty_nodes(grammar: &Grammar) -> BitSet {
    let rules = graph::postorder(&grammar.call_graph(), 0..grammar.rules.len());
    let inside_out = |rule: RuleId| grammar.descendants(grammar.rules[rule].body).into_iter().rev();
    let (nodes, mut empty) =
        (Vec::from_iter(rules.into_iter().flat_map(inside_out)), BitSet::default());
    let mut grows = |&&node: &&NodeId| {
        let mut children = grammar.kind(node).children().into_iter();
        let is_empty = match grammar.kind(node) {
            Kind::Optional(_) => true,
            Kind::Repeat(repeat) => !repeat.at_least_one || empty.contains(repeat.body),
            Kind::Choice(_) => children.any(|child| empty.contains(child)),
            Kind::Sequence(_) | Kind::Wrap(..) => children.all(|child| empty.contains(child)),
            _ => grammar.callee(node).is_some_and(|rule| empty.contains(grammar.rules[rule].body)),
        };
        let is_new = is_empty && !empty.contains(node);
        is_new.then(|| empty.insert(node)).is_some()
    };
    while nodes.iter().filter(&mut grows).count() > 0 {}
    empty
}
