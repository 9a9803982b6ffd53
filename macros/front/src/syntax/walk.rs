//! All that a rule's body holds, at any depth.

use super::{Alternative, Expr, ExprKind, Name, Rule, Terminal, Test, TokenName};
use crate::prelude::*;

#[derive(Default)]
pub struct Contents<'a> {
    /// The rules, tokens and template parameters that it mentions.
    pub references: Vec<&'a Name>,
    /// The literals and patterns that it writes out.
    pub terminals: Vec<&'a Terminal>,
    /// Its parameters and bindings.
    pub variables: Vec<&'a Name>,
}

impl Rule {
    pub fn contents(&self) -> Contents<'_> {
        let mut contents = Contents::default();
        contents.variables.extend(self.parameters.iter().map(|parameter| &parameter.name));
        self.body.iter().flatten().for_each(|alternative| contents.alternative(alternative));
        contents
    }
}

impl<'a> Contents<'a> {
    fn alternative(&mut self, alternative: &'a Alternative) {
        let test = alternative.attributes.guard.as_ref().map(|guard| &guard.test);
        let positions = if let Some(Test::Peek(positions)) = test { &positions[..] } else { &[] };
        for peeked in positions.iter().flatten() {
            match peeked {
                TokenName::Named(name) => self.references.push(name),
                TokenName::Written(terminal) => self.terminals.push(terminal),
            }
        }
        for item in &alternative.items {
            self.variables.extend(item.binding.iter().flat_map(|binding| &binding.names));
            self.expr(&item.expr);
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Empty => {}
            ExprKind::Terminal(terminal) => self.terminals.push(terminal),
            ExprKind::Except(parts) => parts.iter().for_each(|part| self.expr(part)),
            ExprKind::Reference(reference) => {
                self.references.push(&reference.name);
                reference.template_arguments.iter().for_each(|argument| self.expr(argument));
            }
            ExprKind::Group(alternatives) => alternatives.iter().for_each(|a| self.alternative(a)),
            ExprKind::Optional(body) => self.expr(body),
            ExprKind::Repeat(repeat) => {
                self.expr(&repeat.body);
                repeat.separator.iter().for_each(|separator| self.expr(separator));
            }
        }
    }
}
