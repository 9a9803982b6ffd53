//! What the names in a rule's body stand for.

use super::NodeId;
use crate::common::rust::{self, Snippet};
use crate::prelude::*;
use crate::syntax::{self, Binding, File, Name, Parameter};

#[derive(Clone)]
pub struct Scope<'a> {
    pub rule: &'a syntax::Rule,
    pub state: &'a [Parameter],
    /// Patterns to copy for the template's parameters. They are in no rule themselves.
    pub template_arguments: Vec<NodeId>,
    /// The Rust variables that are visible: the parameters, those inherited, and the bindings.
    pub variables: Vec<String>,
    /// In a template expanded in place, those of them that are the caller's.
    pub inherited: Vec<String>,
    /// The names that mean one thing in a template's own code, and another in its caller's.
    pub hidden: Vec<String>,
    /// How many template expansions lead here.
    pub depth: usize,
}

impl<'a> Scope<'a> {
    pub fn new(
        file: &'a File,
        rule: &'a syntax::Rule,
        template_arguments: Vec<NodeId>,
        depth: usize,
    ) -> Self {
        let variables = rule.parameters.iter().map(|p| p.name.text.clone()).collect();
        Self {
            rule,
            state: file.header.as_ref().map_or(&[], |header| &header.state),
            template_arguments,
            variables,
            inherited: Vec::new(),
            hidden: Vec::new(),
            depth,
        }
    }

    pub fn own(&self, code: Option<&Snippet>) -> Option<Snippet> {
        let mut code = code.map(|code| match self.hidden.is_empty() {
            true => code.clone(),
            false => code.with(rust::hide(code.stream(), &self.hidden)),
        })?;
        let (parameters, state) = (&self.rule.parameters, self.state);
        let bound = &self.variables[parameters.len() + self.inherited.len()..];
        let declared = state.iter().chain(parameters).map(|parameter| &parameter.name.text);
        code.visible = Some(declared.chain(bound).cloned().collect::<Vec<_>>().into());
        Some(code)
    }

    fn own_name(&self, name: &Name) -> Name {
        let span =
            if self.hidden.contains(&name.text) { rust::disown(name.span) } else { name.span };
        Name { span, ..name.clone() }
    }

    pub fn own_parameter(&self, parameter: Parameter) -> Parameter {
        Parameter { name: self.own_name(&parameter.name), ..parameter }
    }

    pub fn own_binding(&self, binding: &Binding) -> Binding {
        Binding {
            docs: binding.docs.clone(),
            pattern: rust::hide(binding.pattern.clone(), &self.hidden),
            whole: binding.whole.as_ref().map(|whole| self.own_name(&Name::of(whole)).ident()),
            names: binding.names.iter().map(|name| self.own_name(name)).collect(),
            is_mut: binding.is_mut.clone(),
        }
    }
}
