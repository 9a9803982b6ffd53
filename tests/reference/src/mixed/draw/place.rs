//! What may be drawn at a place in a rule.

use crate::mixed::model::{Name, Passing, Type};

/// So few that they often shadow each other.
pub const NAMES: [Name; 3] = ["a", "b", "c"];

#[derive(Clone, Default)]
pub struct Place {
    /// Those that are neither shadowed nor moved.
    pub variables: Vec<Variable>,
    /// Whether an enclosing decision may still be looking at the next token. The manual does not
    /// say whether that decision heeds a condition here.
    pub is_leading: bool,
    /// Whether a token must be read here.
    pub is_solid: bool,
    pub may_recur: bool,
    /// Whether it is in a template's body or argument.
    pub is_in_template: bool,
    pub has_hole: bool,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub passing: Passing,
    pub is_guard: bool,
    pub is_mutable: bool,
    /// Whether a move from here would be unconditional.
    pub is_movable: bool,
}

impl Variable {
    pub fn bound(name: Name, ty: &Type) -> Self {
        Self { is_guard: *ty == Type::Guard, ..Self::parameter(&(name, Passing::Owned)) }
    }

    pub fn parameter(&(name, passing): &(Name, Passing)) -> Self {
        let is_owned = passing == Passing::Owned;
        Self { name, passing, is_guard: is_owned, is_mutable: false, is_movable: is_owned }
    }

    pub fn is_closure(&self) -> bool {
        matches!(self.passing, Passing::DynClosure | Passing::ImplClosure)
    }
}

impl Place {
    pub fn names(&self, test: impl Fn(&Variable) -> bool) -> Vec<Name> {
        self.variables.iter().filter(|variable| test(variable)).map(|v| v.name).collect()
    }

    pub fn has(&self, passing: Passing) -> bool {
        self.variables.iter().any(|variable| variable.passing == passing)
    }

    pub fn forget(&mut self, name: Name) {
        self.variables.retain(|variable| variable.name != name);
    }

    /// The inside of a group.
    pub fn nested(&self) -> Self {
        let mut inner = self.clone();
        inner.variables.iter_mut().for_each(|variable| variable.is_movable = false);
        inner
    }

    /// The body of an option or loop.
    pub fn repeated(&self, is_optional: bool) -> Self {
        let may_recur = self.may_recur || is_optional;
        Self { is_leading: true, is_solid: true, may_recur, ..self.nested() }
    }
}
