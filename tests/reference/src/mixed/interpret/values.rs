//! Values and variables. They hold real guards, so Rust drops their parts in its own order.

use crate::mixed::model::{Choice, Name, Probe};
use crate::mixed::probe::Guard;
use crate::mixed::sets::Set;
use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::ops::Range;
use std::rc::Rc;

pub enum Value<'g> {
    Guard(Guard),
    /// One with nothing to drop, as `Debug` shows it.
    Plain(String),
    Count(usize),
    Option(Option<Box<Self>>),
    List(Vec<Self>),
    Tuple(Vec<Self>),
    Spanned(Box<Self>, Range<usize>),
    Reference(Slot<'g>),
    /// `None` is the function `combine`.
    Closure(Option<(&'g Probe, Scope<'g>)>),
}

/// It is empty once its value has been moved.
pub type Slot<'g> = Rc<RefCell<Option<Value<'g>>>>;

/// What a piece of grammar can name.
#[derive(Clone, Default)]
pub struct Scope<'g> {
    variables: Vec<(Name, Slot<'g>)>,
    /// A template's argument, with the scope in which it was written.
    pub piece: Option<(&'g Choice, Rc<Self>)>,
    /// FIRST of that argument.
    pub hole: Set,
}

/// Owns values as a block owns its `let`s: it drops the last first, however it is left.
#[derive(Default)]
pub struct Block<'g>(Vec<Slot<'g>>);

impl Value<'_> {
    pub const UNIT: Self = Self::Tuple(Vec::new());
}

impl<'g> Scope<'g> {
    pub fn bind(&mut self, name: Name, slot: Slot<'g>) {
        self.variables.push((name, slot));
    }

    pub fn slot(&self, name: Name) -> &Slot<'g> {
        &self.variables.iter().rfind(|variable| variable.0 == name).unwrap().1
    }

    pub fn take(&self, name: Name) -> Value<'g> {
        self.slot(name).take().unwrap()
    }

    pub fn borrow(&self, name: Name) -> Value<'g> {
        Value::Reference(self.slot(name).clone())
    }

    pub fn count(&self, name: Name) -> usize {
        match *RefCell::borrow(self.slot(name)) {
            Some(Value::Count(count)) => count,
            _ => unreachable!("{name} is a count"),
        }
    }

    /// The value of a variable that is `Copy`.
    pub fn copy(&self, name: Name) -> Value<'g> {
        match RefCell::borrow(self.slot(name)).as_ref() {
            Some(Value::Count(count)) => Value::Count(*count),
            Some(Value::Reference(slot)) => Value::Reference(slot.clone()),
            Some(Value::Closure(closure)) => Value::Closure(closure.clone()),
            _ => unreachable!("{name} can be copied"),
        }
    }
}

impl<'g> Block<'g> {
    pub fn hold(&mut self, value: Value<'g>) -> Slot<'g> {
        let slot = Rc::new(RefCell::new(Some(value)));
        self.0.push(slot.clone());
        slot
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Drop for Block<'_> {
    fn drop(&mut self) {
        self.0.iter().rev().for_each(|slot| drop(slot.take()));
    }
}

pub fn show_span(span: &Range<usize>) -> String {
    format!("Span {{ start: {}, end: {} }}", span.start, span.end)
}

impl Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Guard(guard) => guard.fmt(f),
            Self::Plain(shown) => f.write_str(shown),
            Self::Count(count) => count.fmt(f),
            Self::Option(option) => option.fmt(f),
            Self::List(items) => items.fmt(f),
            Self::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| format!("{part:?}")).collect();
                write!(f, "({})", parts.join(", "))
            }
            Self::Spanned(value, span) => {
                write!(f, "Spanned {{ value: {value:?}, span: {} }}", show_span(span))
            }
            Self::Reference(slot) => RefCell::borrow(slot).as_ref().unwrap().fmt(f),
            Self::Closure(_) => unreachable!("no probe looks at a closure"),
        }
    }
}
