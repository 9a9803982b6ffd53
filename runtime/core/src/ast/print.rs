//! Prints a view as `#[derive(Debug)]` would, without recursion.

use super::fields::Places;
use super::schema::{Count, Field, Layout, Schema, Type};
use super::{List, Missing, Phrase, Token, View};
use crate::NodeKind;
use crate::drawing::{Indent, Quoted};
use alloc::{vec, vec::Vec};
use core::fmt::{self, Debug, Formatter};

impl<K: NodeKind> Debug for Phrase<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Quoted(self.text().as_ref()))
    }
}

impl<K: NodeKind> Debug for Token<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'a, T: View<'a> + Debug> Debug for List<'a, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// What is left to print.
enum Task<'a, K: NodeKind> {
    Value(Phrase<'a, K>, Type),
    Text(&'static str),
    Missing(Missing),
    /// These two are inside brackets, and say whether anything is there already.
    Fields(Phrase<'a, K>, &'static [Field], bool),
    Items(Places<'a, K>, Type, bool),
}

struct Printer<'a, 'f, 'w, K: NodeKind> {
    schema: Schema,
    tasks: Vec<Task<'a, K>>,
    depth: usize,
    f: &'f mut Formatter<'w>,
}

#[doc(hidden)]
impl<K: NodeKind> Phrase<'_, K> {
    pub fn __print(self, schema: Schema, view: u16, f: &mut Formatter<'_>) -> fmt::Result {
        let mut printer =
            Printer { schema, tasks: vec![Task::Value(self, Type::View(view))], depth: 0, f };
        while let Some(task) = printer.tasks.pop() {
            printer.perform(task)?;
        }
        Ok(())
    }
}

impl<'a, K: NodeKind> Printer<'a, '_, '_, K> {
    /// Whether an accessor would find a value there.
    fn is_there(&self, mut place: Phrase<'a, K>, mut ty: Type) -> bool {
        while let Type::View(view) = ty {
            let layout = &self.schema[usize::from(view)];
            match (layout, place.__variant(layout)) {
                (Layout::Enum { variants, .. }, Some((variant, inner))) => {
                    (place, ty) = (inner, variants[usize::from(variant)].1)
                }
                (_, found) => return found.is_some(),
            }
        }
        match ty {
            Type::Token => Token::read(place).is_some(),
            Type::Phrase => Phrase::read(place).is_some(),
            _ => true,
        }
    }

    fn perform(&mut self, task: Task<'a, K>) -> fmt::Result {
        match task {
            Task::Value(place, ty) => self.value(place, ty),
            Task::Text(text) => self.f.write_str(text),
            Task::Missing(missing) => write!(self.f, "Missing({:?})", missing.span().range()),
            Task::Fields(_, [], has_any) => {
                self.close(if self.f.alternate() { "}" } else { " }" }, has_any)
            }
            Task::Fields(place, [field, rest @ ..], has_any) => {
                self.separate(has_any, " ")?;
                self.tasks.push(Task::Fields(place, rest, true));
                write!(self.f, "{}: ", field.name)?;
                self.field(place, field)
            }
            Task::Items(mut places, ty, has_any) => {
                let Some(item) = places.find(|&item| self.is_there(item, ty)) else {
                    return self.close("]", has_any);
                };
                self.tasks.extend([Task::Items(places, ty, true), Task::Value(item, ty)]);
                self.separate(has_any, "")
            }
        }
    }

    /// Comes before a field or an item.
    fn separate(&mut self, has_any: bool, first: &str) -> fmt::Result {
        self.depth += usize::from(!has_any);
        match self.f.alternate() {
            true => {
                write!(self.f, "{}\n{}", if has_any { "," } else { "" }, Indent(2 * self.depth))
            }
            false => self.f.write_str(if has_any { ", " } else { first }),
        }
    }

    fn close(&mut self, bracket: &str, has_any: bool) -> fmt::Result {
        self.depth -= usize::from(has_any);
        if has_any && self.f.alternate() {
            write!(self.f, ",\n{}", Indent(2 * self.depth))?;
        }
        self.f.write_str(bracket)
    }

    fn field(&mut self, place: Phrase<'a, K>, field: &'static Field) -> fmt::Result {
        let mut places = place.places_of(field.role, field.through);
        match field.count {
            Count::One => {
                let found = places.next();
                let value = found.filter(|&found| self.is_there(found, field.ty));
                self.tasks.push(
                    value.map_or(Task::Missing(place.why_missing(field, found)), |value| {
                        Task::Value(value, field.ty)
                    }),
                );
                Ok(())
            }
            Count::Optional => self.option(places, field.ty),
            Count::Many => self.list(places, field.ty),
        }
    }

    fn option(&mut self, mut places: Places<'a, K>, ty: Type) -> fmt::Result {
        match places.find(|&place| self.is_there(place, ty)) {
            Some(place) => self.variant("Some", place, ty),
            None => self.f.write_str("None"),
        }
    }

    fn variant(&mut self, name: &str, place: Phrase<'a, K>, ty: Type) -> fmt::Result {
        self.tasks.extend([Task::Text(")"), Task::Value(place, ty)]);
        write!(self.f, "{name}(")
    }

    fn list(&mut self, places: Places<'a, K>, ty: Type) -> fmt::Result {
        self.tasks.push(Task::Items(places, ty, false));
        self.f.write_str("[")
    }

    fn value(&mut self, place: Phrase<'a, K>, ty: Type) -> fmt::Result {
        let layout = match ty {
            Type::Token | Type::Phrase => return place.fmt(self.f),
            Type::Option(&inner) => return self.option(place.item_places(), inner),
            Type::List(&inner) => return self.list(place.item_places(), inner),
            Type::View(view) => &self.schema[usize::from(view)],
        };
        match (layout, place.__variant(layout)) {
            (Layout::Enum { variants, .. }, Some((variant, inner))) => {
                let (name, ty) = variants[usize::from(variant)];
                // A struct of the variant's name says it already.
                let is_said = matches!(ty, Type::View(view) if matches!(self.schema[usize::from(view)], Layout::Struct { name: own, .. } if own == name));
                if is_said { self.value(inner, ty) } else { self.variant(name, inner, ty) }
            }
            (Layout::Struct { name, fields: fields @ [_, ..], .. }, _) => {
                self.tasks.push(Task::Fields(place, fields, false));
                write!(self.f, "{name} {{")
            }
            (Layout::Struct { name, .. } | Layout::Enum { name, .. }, _) => {
                write!(self.f, "{name}({place:?})")
            }
        }
    }
}
