//! The fields of a struct: what its alternatives bind, and how often.

use super::model::{Field, Model, Shape, Type, ViewId};
use super::values::Value;
use crate::prelude::*;
use ll1_front::common::BitSet;
use ll1_front::grammar::{Item, Kind, Mark, NodeId, Rule};

impl Model<'_, '_> {
    /// Returns whether they are other than they were.
    pub fn find_fields(&mut self, view: ViewId) -> bool {
        let sources = self.views.all[view].sources.clone();
        let new = self.in_any(&sources, view);
        let Shape::Struct(old) = &mut self.views.all[view].shape else { return false };
        let key = |field: &Field| {
            (field.role, field.through.clone(), field.is_required, field.is_repeated)
        };
        // A rule that calls itself may list them in another order each time.
        let has_changed = new.iter().any(|new| old.iter().all(|old| key(old) != key(new)));
        *old = new;
        has_changed
    }

    /// The fields under a node that is not bound itself.
    fn fields(&mut self, node: NodeId, owner: ViewId) -> Vec<Field> {
        let grammar = self.grammar;
        match grammar.kind(node) {
            Kind::Sequence(sequence) => sequence.items.iter().fold(Vec::new(), |mut all, item| {
                for field in self.of_item(item, owner) {
                    self.join(&mut all, field, item.node, |old, new| {
                        (old.is_required || new.is_required, true)
                    });
                }
                all
            }),
            Kind::Choice(alternatives) => self.in_any(alternatives, owner),
            Kind::Optional(body) => self
                .fields(*body, owner)
                .into_iter()
                .map(|field| Field { is_required: false, ..field })
                .collect(),
            Kind::Wrap(_, child) => self.fields(*child, owner),
            Kind::Repeat(repeat) => {
                let items = self.fields(repeat.body, owner);
                self.repeated(node, items, owner)
            }
            _ => {
                let Some(view) = self.rule_at(node).and_then(|rule| self.lent_by(rule)) else {
                    return Vec::new();
                };
                let role = self.role(format!(" hidden {view}"));
                self.marks[node] = Some(Mark::Name(role));
                let Shape::Struct(fields) = &self.views.all[view].shape else { return Vec::new() };
                fields.iter().cloned().map(|field| inside(field, role)).collect()
            }
        }
    }

    fn in_any(&mut self, alternatives: &[NodeId], owner: ViewId) -> Vec<Field> {
        let mut all: Vec<Field> = Vec::new();
        for (index, &alternative) in alternatives.iter().enumerate() {
            let own = self.fields(alternative, owner);
            all.iter_mut()
                .for_each(|old| old.is_required &= own.iter().any(|new| new.role == old.role));
            for field in own {
                let is_required = field.is_required
                    && (index == 0 || all.iter().any(|old| old.role == field.role));
                self.join(&mut all, Field { is_required, ..field }, alternative, |old, new| {
                    (old.is_required && new.is_required, old.is_repeated || new.is_repeated)
                });
            }
        }
        all
    }

    /// `count` says whether two of one name are required, and repeated.
    fn join(
        &mut self,
        all: &mut Vec<Field>,
        new: Field,
        at: NodeId,
        count: fn(&Field, &Field) -> (bool, bool),
    ) {
        let Some(old) = all.iter_mut().find(|old| old.role == new.role) else {
            return all.push(new);
        };
        (old.is_required, old.is_repeated) = count(old, &new);
        old.through.add_all(&new.through);
        match (&old.ty, &new.ty) {
            (first, second) if first == second => {}
            (Type::Token | Type::Phrase, Type::Token | Type::Phrase) => old.ty = Type::Phrase,
            (first, second) => {
                let message = format!(
                    "the field `{}` is {} here, and {} before",
                    new.name.text,
                    self.describe(second),
                    self.describe(first)
                );
                let is_of_rule =
                    |rule: &Rule| self.grammar.kind(rule.body).children().contains(&at);
                let is_shared = |rule: &Rule| {
                    rule.source.attributes.one_view
                        && self.grammar.descendants(rule.body).contains(&at)
                };
                let help = match self.grammar.rules.iter().any(is_of_rule) {
                    _ if self.grammar.rules.iter().any(is_shared) => {
                        "under #[one_view] a field has one type in all instances: remove the attribute, or rename a binding"
                    }
                    true => {
                        "rename one of the bindings, or give each alternative a #[kind] of its own"
                    }
                    false => "rename one of the bindings",
                };
                self.error(at, Some(new.name.span.into()), message, help);
            }
        }
    }

    /// The fields of the repetition `node`, given those of its item.
    fn repeated(&mut self, node: NodeId, mut fields: Vec<Field>, owner: ViewId) -> Vec<Field> {
        let separator = self.grammar.kind(node).children().get(1).copied();
        for field in separator.map(|separator| self.fields(separator, owner)).unwrap_or_default() {
            self.join(&mut fields, field, node, |_, _| (false, true));
        }
        let inner: BitSet = fields.iter().map(|field| field.role).collect();
        let role = self.role(format!(" list {:?}", inner.iter().collect::<Vec<_>>()));
        self.marks[node] = Some(Mark::List(role));
        fields
            .into_iter()
            .map(|field| Field { is_required: false, is_repeated: true, ..inside(field, role) })
            .collect()
    }

    fn of_item(&mut self, item: &Item, owner: ViewId) -> Vec<Field> {
        let Some((binding, name)) =
            item.binding.as_ref().filter(|own| own.whole.is_some()).zip(item.names().first())
        else {
            return self.fields(item.node, owner);
        };
        if matches!(&*name.text, "self" | "Self" | "super" | "crate") {
            let message = format!("`{}` cannot be the name of a method", name.text);
            self.error(item.node, Some(name.span.into()), message, "rename the binding");
            return Vec::new();
        }
        let Some(value) = self.value(item.node, (owner, name)) else { return Vec::new() };
        let (name, docs, role) = (name.clone(), binding.docs.clone(), self.role(name.text.clone()));
        let field = Field {
            name,
            docs,
            role,
            through: BitSet::default(),
            is_required: true,
            is_repeated: false,
            ty: value.ty(),
        };
        match &value {
            Value::List(node, each) => {
                self.mark_item(*node, each, role);
                self.repeated(*node, vec![Field { ty: each.ty(), ..field }], owner)
            }
            Value::Optional(inner) => {
                self.mark(inner, role);
                vec![Field { is_required: false, ty: inner.ty(), ..field }]
            }
            _ => {
                self.mark(&value, role);
                vec![field]
            }
        }
    }
}

fn inside(mut field: Field, role: usize) -> Field {
    field.through.insert(role);
    field
}
