//! The grammar without the user's code, from which the same emitter writes the rules that build a tree.
//!
//! Nodes and rules keep their numbers, so the analysis and the ascent hold for both.

use super::automaton::kinds::Kinds;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_front::grammar::{Grammar, Kind, Mark, NodeId, Part, RuleId, Wrapper};
use ll1_front::syntax::{Attributes, File, Generics, Header, Input, Name, Parameter};
use proc_macro2::Span;

pub fn grammar<'a>(typed: &Grammar<'a>) -> Grammar<'a> {
    let mut grammar = typed.clone();
    grammar.tokens.iter_mut().for_each(|token| token.conversion = None);
    grammar.rules.iter_mut().for_each(|rule| (rule.ty, rule.parameters) = Default::default());
    for node in &mut grammar.nodes {
        match &mut node.kind {
            Kind::Call { arguments, .. } | Kind::Operand { arguments, .. } => *arguments = None,
            Kind::Sequence(sequence) => {
                sequence.action = None;
                sequence.items.iter_mut().for_each(|item| item.binding = None);
            }
            Kind::Wrap(wrapper, _) => *wrapper = Wrapper::Text,
            _ => {}
        }
    }
    grammar
}

/// Its only state is `__t`: the tree, and a way to ask the conditions.
pub fn header(file: &File, typed: &Header) -> Header {
    let (runtime, module) = (&file.runtime, typed.name.item());
    let state = Parameter {
        is_mut: false,
        name: Name { text: "__t".into(), span: Span::mixed_site() },
        ty: code!(&mut #runtime::__private::automaton::Descent<'_, 'input, #module::__generated::Grammar>),
    };
    Header {
        attributes: Attributes::default(),
        visibility: code!(),
        name: typed.name.clone(),
        generics: Generics::default(),
        state: vec![state],
        input: Input::Text,
    }
}

/// What is done with the tree once a node has been read.
#[derive(Clone, Copy)]
pub enum Step {
    /// Makes a node of this kind.
    Close(usize),
    Mark(Mark),
}

pub fn step(grammar: &Grammar, kinds: &Kinds, rule: RuleId, node: NodeId) -> Option<Step> {
    let (source, kind) = (&grammar.rules[rule], grammar.kind(node));
    let is_written = match source.part {
        Part::Whole | Part::Operand => true,
        Part::Operators => !kind.children().is_empty(),
        Part::Expression { .. } => false,
    };
    let is_alternative = matches!((kind, grammar.kind(source.body)), (Kind::Sequence(_), Kind::Choice(all)) if is_written && all.contains(&node));
    match is_alternative {
        true => kinds.of_alternative(grammar, rule, node).map(Step::Close),
        false => grammar.nodes[node].mark.map(Step::Mark),
    }
}
