//! Makes a view of each rule, and a struct of each `#[kind]`.

use super::forms::Form;
use super::model::{Model, Origin, Shape, Variant, View, ViewId, type_name};
use crate::prelude::*;
use ll1_front::common::{code, words};
use ll1_front::grammar::naming::{camel_case, spell_arguments};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Kind, NodeId, RuleId};
use ll1_front::syntax::Name;
use proc_macro2::TokenStream;
use std::collections::HashMap;
use std::mem::discriminant;

impl Model<'_, '_> {
    fn docs_of(&self, rule: RuleId, alternative: NodeId) -> TokenStream {
        let Kind::Sequence(sequence) = self.grammar.kind(alternative) else { return code!() };
        let mut all = self.grammar.rules[rule].source.body.iter().flatten();
        let written = all.find(|written| Some(written.number) == sequence.number);
        written.map_or(code!(), |written| written.attributes.docs.clone())
    }

    pub fn declare_rules(&mut self) {
        let (grammar, mut instances) = (self.grammar, HashMap::new());
        let mut suffixes = Vec::new();
        for (id, rule) in grammar.rules.iter().enumerate() {
            // Instances that differ only in their literals or their code are numbered.
            let suffix = camel_case(&spell_arguments(&rule.name));
            let count = instances
                .entry((&rule.source.name.text, suffix.clone()))
                .and_modify(|count| *count += 1)
                .or_insert(1);
            let suffix = if rule.source.attributes.one_view {
                String::new()
            } else if *count == 1 || rule.source.template_parameters.is_empty() {
                suffix
            } else {
                format!("{suffix}{count}")
            };
            let (forms, source) = (self.forms(id), rule.source);
            let mut name = type_name(&source.name.text, &source.name);
            name.text += &suffix;
            let (shape, sources) = match self.is_enum(id) {
                true => (Shape::Enum(Vec::new()), Vec::new()),
                false => (Shape::Struct(Vec::new()), forms.iter().map(|form| form.0).collect()),
            };
            let kind = (!source.attributes.hidden).then(|| source.name.text.clone());
            let (origin, docs) = (Origin::Rule(rule.name.clone()), source.attributes.docs.clone());
            let view = View { name, origin, docs, kind, shape, sources };
            let view = rule.soft.is_none().then(|| self.add_or_share(id, view));
            self.views.of_rule.push(view);
            suffixes.push(suffix);
        }
        // A kind that is named after a rule shares its struct.
        let structs = self
            .views
            .all
            .iter()
            .enumerate()
            .filter(|(_, view)| matches!(view.shape, Shape::Struct(_)));
        let mut kinds: HashMap<_, _> = structs
            .filter_map(|(id, view)| Some(((view.kind.clone()?, view.name.text.clone()), id)))
            .collect();
        for (rule, suffix) in suffixes.iter().enumerate() {
            match self.views.of_rule[rule].map(|view| (view, &self.views.all[view].shape)) {
                Some((view, Shape::Enum(_))) => {
                    self.declare_variants(rule, view, suffix, &mut kinds)
                }
                Some(_) => self.check_struct(rule),
                None => {}
            }
        }
    }

    /// Under `#[one_view]`, an instance of a template joins the first.
    fn add_or_share(&mut self, rule: RuleId, view: View) -> ViewId {
        let (source, earlier) = (self.grammar.rules[rule].source, &self.grammar.rules[..rule]);
        let first = (source.attributes.one_view)
            .then(|| earlier.iter().position(|other| std::ptr::eq(other.source, source)));
        let shared = first.flatten().and_then(|first| self.views.of_rule[first]);
        // An enum beside a struct is left to collide by its name.
        let is_alike =
            |&id: &ViewId| discriminant(&self.views.all[id].shape) == discriminant(&view.shape);
        let Some(shared) = shared.filter(is_alike) else { return self.add(view) };
        self.views.all[shared].sources.extend(view.sources);
        shared
    }

    fn declare_variants(
        &mut self,
        rule: RuleId,
        own: ViewId,
        suffix: &str,
        kinds: &mut HashMap<(String, String), ViewId>,
    ) {
        let source = self.grammar.rules[rule].source;
        for (node, form) in self.forms(rule) {
            let docs = self.docs_of(rule, node);
            let variant = match form {
                Form::Kind(kind) => {
                    let name = type_name(&kind.text, kind);
                    let whole = Name { text: format!("{}{suffix}", name.text), ..name };
                    let view = *kinds
                        .entry((kind.text.clone(), whole.text.clone()))
                        .or_insert_with(|| {
                            let (origin, kind) =
                                (Origin::Kind(kind.text.clone()), Some(kind.text.clone()));
                            self.add(View {
                                name: whole,
                                origin,
                                docs: docs.clone(),
                                kind,
                                shape: Shape::Struct(Vec::new()),
                                sources: Vec::new(),
                            })
                        });
                    let shared = &mut self.views.all[view];
                    shared.sources.push(node);
                    if shared.docs.is_empty() {
                        shared.docs.clone_from(&docs);
                    }
                    self.views.of_kind.insert((rule, kind.text.clone()), view);
                    Variant { name, docs, view: Some(view), token: None, is_kind: true }
                }
                Form::Lone(item, _) => Variant { docs, ..self.variant_at(item) },
                Form::Other => {
                    let (name, shown) = (&source.name.text, Printer::new(self.grammar).bare(node));
                    let message = format!(
                        "`{name}` is an enum, since it has a #[kind], and `{shown}` has no variant in it"
                    );
                    self.error(node, None, message, "put a #[kind(name)] on this alternative too");
                    continue;
                }
            };
            self.add_variant(own, variant, node);
        }
    }

    /// Nothing would lead to a rule that is a whole alternative of a struct, and is not bound.
    fn check_struct(&mut self, rule: RuleId) {
        let (forms, printer) = (self.forms(rule), Printer::new(self.grammar));
        let lost = forms.iter().find_map(|&(_, form)| match form {
            Form::Lone(node, None) => self
                .rule_at(node)
                .filter(|&callee| self.lent_by(callee).is_none())
                .map(|callee| (node, callee)),
            _ => None,
        });
        let others = forms.iter().filter(|(_, form)| matches!(form, Form::Other));
        let others =
            words::list(others.map(|&(node, _)| format!("`{}`", printer.bare(node))), "and");
        if let Some((node, callee)) =
            lost.filter(|_| self.grammar.rules[rule].source.body.is_some())
        {
            let [own, callee] =
                [rule, callee].map(|rule| &self.grammar.rules[rule].source.name.text);
            let help = format!(
                "to make `{own}` an enum, put a #[kind(name)] on {others}\nhelp: or to make it a struct, bind this one: `{callee}:{}`",
                printer.item(node)
            );
            self.error(
                node,
                None,
                format!(
                    "`{own}` has no obvious type: this alternative is one rule, and another is not"
                ),
                &help,
            );
        }
    }
}
