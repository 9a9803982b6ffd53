//! Writes nodes back in the grammar's own notation.

use super::{END, Grammar, Kind, Node, NodeId, Sequence, Side, TokenId, Wrapper};
use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    grammar: &'a Grammar<'a>,
    detail: Detail,
    dot: Option<Dot>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Detail {
    /// What decides the language.
    Shape,
    /// The arguments of calls as well.
    Arguments,
    /// Bindings and actions too, so that different nodes print differently.
    Everything,
}

/// Where to put a `•`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dot {
    Before(NodeId),
    After(NodeId),
}

impl Dot {
    pub fn node(self) -> NodeId {
        let (Self::Before(node) | Self::After(node)) = self;
        node
    }
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &'a Grammar<'a>) -> Self {
        Self { grammar, detail: Detail::Shape, dot: None }
    }

    pub fn with(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    pub fn with_dot(self, dot: Dot) -> Self {
        Self { dot: Some(dot), ..self }
    }

    pub fn token(&self, token: TokenId) -> String {
        let found = &self.grammar.tokens[token];
        match (&found.name, &found.terminal) {
            (Some(name), _) => name.text.clone(),
            (None, Some(written)) if token != END => written.to_string(),
            _ => "the end of the input".into(),
        }
    }

    /// Without parentheses around it.
    pub fn bare(&self, node: NodeId) -> String {
        match self.grammar.kind(node) {
            Kind::Choice(alternatives) => {
                alternatives.iter().map(|&a| self.bare(a)).collect::<Vec<_>>().join(" | ")
            }
            Kind::Sequence(sequence) => self.resolvers(node) + &self.sequence(sequence),
            _ => self.item(node),
        }
    }

    /// As one item of a sequence.
    pub fn item(&self, node: NodeId) -> String {
        let mark = self.grammar.nodes[node].mark.filter(|_| self.detail == Detail::Everything);
        let text = mark.map(|mark| format!("{mark:?} ")).unwrap_or_default() + &self.undotted(node);
        match self.dot.filter(|dot| dot.node() == node) {
            Some(Dot::Before(_)) => format!("• {text}"),
            Some(Dot::After(_)) => format!("{text} •"),
            None => text,
        }
    }

    fn undotted(&self, node: NodeId) -> String {
        let kind = self.grammar.kind(node);
        let arguments = || {
            kind.code()
                .filter(|_| self.detail >= Detail::Arguments)
                .map(ToString::to_string)
                .unwrap_or_default()
        };
        if let Some(only) = self.sole_item(node) {
            return self.item(only);
        }
        match kind {
            Kind::Token { token, by_name } => match &self.grammar.tokens[*token].terminal {
                Some(written) if !by_name => written.to_string(),
                _ => self.token(*token),
            },
            Kind::Operand { expression, side: Side::Right { lowest, .. }, .. }
                if self.detail == Detail::Everything =>
            {
                format!("{} from {lowest} {}", self.grammar.rules[*expression].name, arguments())
            }
            Kind::Operators(_) => String::new(),
            Kind::Call { rule, .. } if self.detail == Detail::Everything => {
                format!("{rule} {}", arguments())
            }
            Kind::Call { rule, .. } | Kind::Operand { expression: rule, .. } => {
                self.grammar.rules[*rule].name.clone() + &arguments()
            }
            Kind::Sequence(sequence)
                if sequence.items.is_empty() && self.detail != Detail::Everything =>
            {
                "ε".into()
            }
            Kind::Choice(_) | Kind::Sequence(_) => format!("({})", self.bare(node)),
            Kind::Optional(body) => format!("{}{}?", self.resolvers(node), self.operand(*body)),
            Kind::Repeat(repeat) => {
                let suffix = if repeat.at_least_one { '+' } else { '*' };
                let operator = if repeat.allows_trailing { "%%" } else { "%" };
                let separator =
                    repeat.separator.map(|s| format!(" {operator} {}", self.operand(s)));
                format!(
                    "{}{}{suffix}{}",
                    self.resolvers(node),
                    self.operand(repeat.body),
                    separator.unwrap_or_default()
                )
            }
            Kind::Wrap(Wrapper::Text, child) => format!("text<{}>", self.bare(*child)),
            Kind::Wrap(Wrapper::Spanned, child) => format!("spanned<{}>", self.bare(*child)),
            Kind::Wrap(Wrapper::Inline(inline), body) => match self.detail {
                Detail::Everything => format!("{}{}{}", inline.name, arguments(), self.item(*body)),
                _ if self
                    .dot
                    .is_some_and(|dot| self.grammar.descendants(*body).contains(&dot.node())) =>
                {
                    self.item(*body)
                }
                _ => inline.name.clone() + &arguments(),
            },
        }
    }

    /// Only to tell nodes apart: each resolver prints as its number.
    fn resolvers(&self, node: NodeId) -> String {
        let Node { greedy, guard, .. } = self.grammar.nodes[node];
        greedy
            .iter()
            .chain(&guard)
            .filter(|_| self.detail == Detail::Everything)
            .map(|id| format!("#{id} "))
            .collect()
    }

    /// The item of a group that needs no parentheses.
    fn sole_item(&self, node: NodeId) -> Option<NodeId> {
        match self.grammar.kind(node) {
            Kind::Sequence(Sequence { items, .. })
                if items.len() == 1 && self.detail != Detail::Everything =>
            {
                Some(items[0].node)
            }
            _ => None,
        }
    }

    /// As what a suffix applies to.
    fn operand(&self, node: NodeId) -> String {
        let is_dotted = self.dot.is_some_and(|dot| dot.node() == node);
        if is_dotted || matches!(self.grammar.kind(node), Kind::Optional(_) | Kind::Repeat(_)) {
            return format!("({})", self.item(node));
        }
        self.sole_item(node).map_or_else(|| self.item(node), |only| self.operand(only))
    }

    fn sequence(&self, sequence: &Sequence) -> String {
        let shows_code = self.detail == Detail::Everything;
        let mut parts = Vec::new();
        for item in sequence
            .items
            .iter()
            .filter(|item| !matches!(self.grammar.kind(item.node), Kind::Operators(_)))
        {
            let binding = item.binding.as_ref().filter(|_| shows_code);
            let binding =
                binding.map(|binding| format!("{}:", binding.pattern)).unwrap_or_default();
            parts.push(binding + &self.item(item.node));
        }
        if parts.is_empty() {
            parts.push("ε".into());
        }
        parts.extend(sequence.action.iter().filter(|_| shows_code).map(ToString::to_string));
        parts.join(" ")
    }
}
