//! Expands a template: to a rule of its own where a function can stand for it, else in place.

use super::lower::Lowering;
use super::print::{Detail, Printer};
use super::scope::Scope;
use super::{Grammar, Inline, Kind, NodeId, Rule, Wrapper, usage};
use crate::common::{BitSet, Diagnostic, code, rust};
use crate::prelude::*;
use crate::syntax::{MAX_NESTING, Parameter, Reference};
use proc_macro2::{Ident, TokenStream};

/// Limits that stop a template whose argument grows with each expansion.
const MAX_DEPTH: usize = 16;
const MAX_ARGUMENT_NODES: usize = 1000;
const MAX_NODES: usize = 100_000;
const MAX_NAME_BYTES: usize = 4000;

impl<'a> Lowering<'a, '_> {
    pub fn instantiate(
        &mut self,
        index: usize,
        reference: &'a Reference,
        given: Vec<NodeId>,
        scope: &Scope<'a>,
    ) -> Kind {
        self.used_templates[index] = true;
        if self.expansion_stopped {
            return self.invalid(&reference.name);
        }
        let source = &self.grammar.file.rules[index];
        let printed = |printer: Printer| {
            given.iter().map(|&a| printer.item(a)).collect::<Vec<_>>().join(", ")
        };
        let name = format!("{}<{}>", source.name.text, printed(Printer::new(&self.grammar)));
        let key = (index, printed(Printer::new(&self.grammar).with(Detail::Everything)));

        let types: Vec<_> = given.iter().map(|&argument| self.grammar.type_of(argument)).collect();
        let mut has_unknown_type = false;
        let mut substitute = |ty: &TokenStream| {
            let whole = rust::types::replace_path_starts(ty.clone(), &mut |ident: &Ident| {
                let position = source.template_parameters.iter().position(|p| *ident == p.text)?;
                has_unknown_type |= types[position].is_none();
                Some(types[position].clone().unwrap_or_else(|| code!(_)))
            });
            // Nobody wrote this type, so lints should blame nobody for it.
            rust::types::disowned(&whole)
        };
        let ty = source.ty.as_ref().map(&mut substitute);
        let typed = |p: &Parameter| Parameter { ty: substitute(&p.ty), ..p.clone() };
        let parameters: Vec<_> = source.parameters.iter().map(typed).collect();
        let nothing = BitSet::default();
        let mention = |variable: &str, skipped: &BitSet| {
            given.iter().any(|&argument| self.grammar.captures(argument, variable, skipped))
        };
        // What this scope was itself given cannot mean the variables that it has declared.
        let foreign =
            |name| if scope.inherited.contains(name) { &nothing } else { &self.substituted };
        let captured: Vec<&String> =
            scope.variables.iter().filter(|name| mention(name, foreign(name))).collect();
        let is_inline = has_unknown_type || !captured.is_empty();

        let arguments = scope.own(reference.arguments.as_ref());
        if let Some(&rule) = self.instances.get(&key).filter(|_| !is_inline) {
            return Kind::Call { rule, arguments };
        }
        if let Some(limit) = self.exceeded_limit(scope.depth, &name, &given) {
            self.expansion_stopped = true;
            self.diagnostics.push(too_far(reference, &limit, is_inline));
            return self.invalid(&reference.name);
        }
        let own_variables = source.contents().variables.into_iter().map(|name| name.text.clone());
        let mut hidden: Vec<String> =
            own_variables.filter(|name| mention(name, &nothing)).collect();
        hidden.extend(scope.variables.iter().filter(|_| is_inline).cloned());
        let mut inner =
            Scope { hidden, ..Scope::new(self.grammar.file, source, given, scope.depth + 1) };
        let parameters: Vec<_> = parameters.into_iter().map(|p| inner.own_parameter(p)).collect();
        if !is_inline {
            let rule = self.add_rule(key, Rule::new(name, source, parameters, ty), inner);
            return Kind::Call { rule, arguments };
        }

        inner.inherited.clone_from(&scope.variables);
        inner.variables.extend(scope.variables.iter().cloned());
        let body = self.body(&mut inner);
        // Hygiene has one disguise to give, and the built-in `span` cannot wear it.
        let own = parameters.iter().map(|p| &p.name).chain(self.grammar.bound_names(body));
        let clash = own
            .map(|name| &name.text)
            .find(|name| captured.contains(name) && scope.hidden.contains(name));
        if let Some(clash) = clash.or(scope.variables.iter().find(|name| *name == "span")) {
            let message = format!(
                "`{}` is expanded in place here, where `{clash}` would mean two things",
                source.name.text
            );
            let error = Diagnostic::error(reference.name.span, message).help("rename the variable");
            self.diagnostics.push_once(reference, error);
        }
        Kind::Wrap(Wrapper::Inline(Box::new(Inline { name, parameters, arguments, ty })), body)
    }

    fn exceeded_limit(&self, depth: usize, name: &str, arguments: &[NodeId]) -> Option<String> {
        let largest = |size: &dyn Fn(NodeId) -> usize| {
            arguments.iter().map(|&argument| size(argument)).max().unwrap_or(0)
        };
        let nodes = largest(&|argument| self.grammar.descendants(argument).len());
        // A group is two nodes high.
        let nesting = largest(&|argument| self.grammar.height(argument)).div_ceil(2);
        let measures = [
            (depth + 1, MAX_DEPTH, "templates within templates"),
            (nodes, MAX_ARGUMENT_NODES, "parts in an argument"),
            (nesting, MAX_NESTING, "levels of nesting in an argument"),
            (name.len(), MAX_NAME_BYTES, "bytes of arguments"),
            (self.grammar.nodes.len(), MAX_NODES, "parts in the whole grammar"),
        ];
        let (_, limit, what) = measures.into_iter().find(|(size, limit, _)| size > limit)?;
        Some(format!("{limit} {what}"))
    }

    /// Finds the mistakes in templates that nothing has expanded, and warns of them.
    pub fn check_unused_templates(&mut self) {
        let file = self.grammar.file;
        let may_warn = !std::mem::replace(&mut self.expansion_stopped, true) && !file.is_incomplete;
        for (source, is_used) in file.rules.iter().zip(self.used_templates.clone()) {
            if !source.template_parameters.is_empty() && !is_used {
                self.body(&mut Scope::new(file, source, Vec::new(), 0));
                if may_warn {
                    usage::warn_unused(
                        file,
                        "template",
                        &source.name,
                        &source.attributes,
                        self.diagnostics,
                    );
                }
            }
        }
    }
}

fn too_far(reference: &Reference, limit: &str, is_inline: bool) -> Diagnostic {
    let name = &reference.name;
    let message = format!("the template `{}` expands too far: the limit is {limit}", name.text);
    Diagnostic::error(name.span, message).help(if is_inline {
        "it is expanded in place if an argument uses the caller's variables, or its type depends on \
         an action, and then it cannot call itself; give the argument a rule of its own"
    } else {
        "a template that calls itself must pass its arguments on unchanged; \
         otherwise, give a large argument a rule of its own"
    })
}

impl Grammar<'_> {
    /// The type of a node's value, unless only rustc can tell.
    pub fn type_of(&self, node: NodeId) -> Option<TokenStream> {
        let runtime = &self.file.runtime;
        let text = self.file.token_type();
        let of = |wrapper: TokenStream, child: NodeId| {
            self.type_of(child).map(|ty| code!(#runtime::#wrapper<#ty>))
        };
        match self.kind(node) {
            Kind::Token { token, by_name } => {
                let conversion = self.tokens[*token].conversion.as_ref().filter(|_| *by_name);
                Some(conversion.map_or(text, |conversion| conversion.ty.clone()))
            }
            Kind::Call { rule, .. }
            | Kind::Operand { expression: rule, .. }
            | Kind::Operators(rule) => Some(self.rules[*rule].ty.clone().unwrap_or(code!(()))),
            Kind::Choice(alternatives) => alternatives.iter().find_map(|&a| self.type_of(a)),
            Kind::Sequence(sequence) if sequence.action.is_some() => None,
            Kind::Sequence(sequence) => {
                let yielded = sequence.items.iter().filter(|item| item.is_yielded);
                let types: Vec<_> =
                    yielded.map(|item| self.type_of(item.node)).collect::<Option<_>>()?;
                Some(if types.len() == 1 { types[0].clone() } else { code!((#(#types),*)) })
            }
            Kind::Optional(body) => of(code!(__private::Option), *body),
            Kind::Repeat(repeat) => of(code!(__private::Vec), repeat.body),
            Kind::Wrap(Wrapper::Text, _) => Some(text),
            Kind::Wrap(Wrapper::Spanned, child) => of(code!(Spanned), *child),
            Kind::Wrap(Wrapper::Inline(inline), _) => {
                let ty = inline.ty.clone().unwrap_or(code!(()));
                rust::leaves(ty.clone()).all(|leaf| !rust::is_word(&leaf, "_")).then_some(ty)
            }
        }
    }

    /// Whether the code under `node` may use a `variable` that is bound outside it.
    pub fn captures(&self, node: NodeId, variable: &str, skipped: &BitSet) -> bool {
        if skipped.contains(node) {
            return false;
        }
        if self.condition(node).is_some_and(|code| code.may_use(variable)) {
            return true;
        }
        let kind = self.kind(node);
        let in_code = || kind.code().is_some_and(|code| code.may_use(variable));
        let Kind::Sequence(sequence) = kind else {
            return in_code()
                || kind
                    .children()
                    .into_iter()
                    .any(|child| self.captures(child, variable, skipped));
        };
        for item in &sequence.items {
            if self.captures(item.node, variable, skipped) {
                return true;
            }
            if item.names().iter().any(|name| name.text == variable) {
                return false;
            }
        }
        in_code()
    }

    fn height(&self, node: NodeId) -> usize {
        1 + self
            .kind(node)
            .children()
            .into_iter()
            .map(|child| self.height(child))
            .max()
            .unwrap_or(0)
    }
}
