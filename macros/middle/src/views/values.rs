//! The type of what a binding names, and the marks by which it is found.

use super::model::{ITEM, Model, Origin, Shape, Type, View, ViewId, type_name};
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Kind, Mark, NodeId, Wrapper};
use ll1_front::syntax::{Definition, Input, Name};

pub enum Value {
    /// A token, a rule or a phrase.
    Plain(NodeId, Type),
    /// A group with bindings of its own.
    Struct(NodeId, ViewId),
    Optional(Box<Value>),
    /// The repetition, and its item.
    List(NodeId, Box<Value>),
    Either(Vec<Value>, Type),
}

/// The field that a value is for.
pub type Owner<'a> = (ViewId, &'a Name);

impl Value {
    pub fn ty(&self) -> Type {
        match self {
            Self::Plain(_, ty) | Self::Either(_, ty) => ty.clone(),
            Self::Struct(_, view) => Type::View(*view),
            Self::Optional(inner) => Type::Option(Box::new(inner.ty())),
            Self::List(_, item) => Type::List(Box::new(item.ty())),
        }
    }

    fn optional(self) -> Self {
        if let Self::Optional(_) = self { self } else { Self::Optional(Box::new(self)) }
    }
}

impl Model<'_, '_> {
    fn reads(&self, node: NodeId) -> bool {
        let mut nodes = self.grammar.descendants(node).into_iter();
        nodes.any(|node| matches!(self.grammar.kind(node), Kind::Token { .. } | Kind::Call { .. }))
    }

    /// Whether it reads only literals and the tokens of the indentation, which say nothing of their own.
    fn is_punctuation(&self, node: NodeId) -> bool {
        self.grammar.descendants(node).into_iter().all(|node| match *self.grammar.kind(node) {
            Kind::Token { token, by_name } => {
                let token = &self.grammar.tokens[token];
                matches!(token.definition, Definition::Layout)
                    || (token.literal().is_some() && (!by_name || token.name.is_none()))
            }
            Kind::Call { .. } => false,
            _ => true,
        })
    }

    fn has_bindings(&self, node: NodeId) -> bool {
        !self.grammar.bound_names(node).is_empty()
    }

    /// `None` if it reads nothing.
    pub fn value(&mut self, node: NodeId, owner: Owner) -> Option<Value> {
        let grammar = self.grammar;
        self.reads(node).then_some(())?;
        Some(match grammar.kind(node) {
            Kind::Optional(body) => self.value(*body, owner)?.optional(),
            Kind::Repeat(repeat) => Value::List(node, Box::new(self.value(repeat.body, owner)?)),
            Kind::Wrap(Wrapper::Text, _) => Value::Plain(node, Type::Phrase),
            Kind::Wrap(_, child) => self.value(*child, owner)?,
            Kind::Choice(only) if only.len() == 1 => self.value(only[0], owner)?,
            Kind::Choice(_) if self.has_bindings(node) => self.group(node, owner),
            Kind::Choice(alternatives) => self.either(node, alternatives, owner),
            Kind::Sequence(sequence) => {
                let items: Vec<NodeId> = sequence
                    .items
                    .iter()
                    .map(|item| item.node)
                    .filter(|&item| self.reads(item))
                    .collect();
                let telling: Vec<NodeId> = items
                    .iter()
                    .copied()
                    .filter(|&item| !self.is_punctuation(item) || self.has_bindings(item))
                    .collect();
                match (&items[..], &telling[..]) {
                    _ if sequence.items.iter().any(|item| !item.names().is_empty()) => {
                        self.group(node, owner)
                    }
                    (&[only], _) | (_, &[only]) => self.value(only, owner)?,
                    (_, []) => Value::Plain(node, Type::Phrase),
                    _ if self.has_bindings(node) => self.group(node, owner),
                    _ => {
                        let each = telling.iter().zip(["first", "second"]).map(|(&item, name)| {
                            format!("`{name}:{}`", Printer::new(grammar).item(item))
                        });
                        let mut help = format!(
                            "bind its parts, as in {}, and it becomes a struct",
                            each.collect::<Vec<_>>().join(" and ")
                        );
                        if !matches!(grammar.file.input(), Input::Tokens(_)) {
                            help += "\nhelp: or to take it as text, put `text<...>` around it";
                        }
                        self.unclear(node, owner, &help)
                    }
                }
            }
            _ => Value::Plain(
                node,
                self.rule_at(node)
                    .and_then(|rule| self.views.of_rule[rule])
                    .map_or(Type::Token, Type::View),
            ),
        })
    }

    fn unclear(&mut self, node: NodeId, (_, field): Owner, help: &str) -> Value {
        let message = format!("the field `{}` has no obvious type", field.text);
        self.error(node, None, message, help);
        Value::Plain(node, Type::Phrase)
    }

    /// The struct or the enum that is named after a field.
    fn own_view(&mut self, (owner, field): Owner, is_enum: bool) -> ViewId {
        let key = (owner, field.text.clone(), is_enum);
        if let Some(&view) = self.groups.get(&key) {
            return view;
        }
        let (owner, mut name) = (&self.views.all[owner].name.text, type_name(&field.text, field));
        name.text.insert_str(0, owner);
        let origin = Origin::Group(field.text.clone(), owner.clone());
        let shape = if is_enum { Shape::Enum(Vec::new()) } else { Shape::Struct(Vec::new()) };
        let view =
            self.add(View { name, origin, docs: code!(), kind: None, shape, sources: Vec::new() });
        self.groups.insert(key, view);
        view
    }

    fn group(&mut self, node: NodeId, owner: Owner) -> Value {
        let view = self.own_view(owner, false);
        let sources = &mut self.views.all[view].sources;
        sources.extend((!sources.contains(&node)).then_some(node));
        Value::Struct(node, view)
    }

    fn either(&mut self, node: NodeId, alternatives: &[NodeId], owner: Owner) -> Value {
        let mut pending: Vec<Option<Value>> =
            alternatives.iter().rev().map(|&each| self.value(each, owner)).collect();
        let (mut values, mut is_optional) = (Vec::new(), false);
        while let Some(value) = pending.pop() {
            is_optional |= matches!(value, None | Some(Value::Optional(_)));
            match value {
                Some(Value::Optional(inner)) => pending.push(Some(*inner)),
                Some(Value::Either(inner, _)) => pending.extend(inner.into_iter().rev().map(Some)),
                value => values.extend(value),
            }
        }
        let lone = |value: &Value| match *value {
            Value::Plain(node, Type::View(_)) => Some(node),
            Value::Plain(node, Type::Token) => self.named_token_at(node).map(|_| node),
            _ => None,
        };
        let types: Vec<Type> = values.iter().map(Value::ty).collect();
        let ty = match (types.first(), values.iter().map(lone).collect::<Option<Vec<_>>>()) {
            (Some(first), _) if types.iter().all(|ty| ty == first) => first.clone(),
            _ if types.iter().all(|ty| matches!(ty, Type::Token | Type::Phrase)) => Type::Phrase,
            (_, Some(nodes)) => {
                let view = self.own_view(owner, true);
                nodes
                    .into_iter()
                    .for_each(|node| self.add_variant(view, self.variant_at(node), node));
                Type::View(view)
            }
            _ => {
                let help = "bind what each alternative holds, and it becomes a struct\nhelp: or make it a rule, with a #[kind(name)] on each alternative";
                return self.unclear(node, owner, help);
            }
        };
        if is_optional { Value::Either(values, ty).optional() } else { Value::Either(values, ty) }
    }

    /// Sees to it that the value is one node with `role`, or none if it is absent.
    pub fn mark(&mut self, value: &Value, role: usize) {
        match value {
            // A name on nothing would say that it is missing.
            Value::Plain(node, Type::Phrase) if self.empty.contains(*node) => {
                self.marks[*node] = Some(Mark::Group(None, role));
            }
            // A name on nothing would say that it is missing.
            Value::Plain(node, Type::Phrase) if self.empty.contains(*node) => {
                self.marks[*node] = Some(Mark::Group(None, role));
            }
            Value::Plain(node, _) => self.marks[*node] = Some(Mark::Name(role)),
            Value::Struct(node, view) => self.marks[*node] = Some(Mark::Group(Some(*view), role)),
            Value::Optional(inner) => self.mark(inner, role),
            Value::Either(values, _) => values.iter().for_each(|value| self.mark(value, role)),
            Value::List(node, item) => {
                self.check_separator(*node);
                self.marks[*node] = Some(Mark::Group(None, role));
                self.mark_item(*node, item, ITEM);
            }
        }
    }

    /// A list that is inside an option or another list has no struct around it.
    fn check_separator(&mut self, list: NodeId) {
        let grammar = self.grammar;
        let Some(&separator) = grammar.kind(list).children().get(1) else { return };
        if let Some(name) = grammar.bound_names(separator).first() {
            let message = format!("`{}` has no struct to be a field of", name.text);
            let help =
                "bind the list that it separates, as in `items:...`, and their group becomes one";
            self.error(separator, Some(name.span.into()), message, help);
        }
    }

    /// As `mark`, for each item of the repetition `list`, where one that is absent must still count.
    pub fn mark_item(&mut self, list: NodeId, item: &Value, role: usize) {
        let (Value::Optional(inner), Kind::Repeat(repeat)) = (item, self.grammar.kind(list)) else {
            return self.mark(item, role);
        };
        self.mark(inner, ITEM);
        self.marks[repeat.body] = Some(Mark::Group(None, role));
    }
}
