//! How generated code numbers what the ascent has it read, and the types that hold their values.

use super::shortcuts::{self, Shortcut};
use crate::prelude::*;
use ll1_front::common::{BitSet, code, rust};
use ll1_front::grammar::{Grammar, Kind, NodeId, ResolverId, RuleId};
use ll1_front::syntax::Header;
use ll1_middle::analysis::Analysis;
use ll1_middle::rewrite::{Action, Ascent, Phrase, Way};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::{BTreeMap, HashMap};

pub struct Replay<'a> {
    grammar: &'a Grammar<'a>,
    pub ascent: &'a Ascent,
    /// By number, the phrases that the ascent calls, and those that it runs.
    pub called: BitSet,
    pub run: BitSet,
    /// The types of all the phrases that may be kept, each with those phrases.
    pub types: Vec<(TokenStream, Vec<Phrase>)>,
    type_of: HashMap<Phrase, usize>,
    pub shortcuts: BTreeMap<RuleId, Shortcut>,
    /// Those of decisions, by the state that they stand in for.
    pub borrowed: BTreeMap<usize, Shortcut>,
}

impl<'a> Replay<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &Analysis, ascent: &'a Ascent) -> Self {
        let shortcuts = shortcuts::find(grammar, analysis, ascent);
        let borrowed = shortcuts::borrowed(analysis, ascent, &shortcuts);
        let (called, run, types, type_of) = Default::default();
        let (mut replay, mut kept) = (
            Self { grammar, ascent, called, run, types, type_of, shortcuts, borrowed },
            Vec::new(),
        );
        for action in &ascent.actions {
            let (phrase, is_called) = match action {
                Action::Call { phrase, .. } => (Some(*phrase), true),
                Action::Reduce(reduction) if reduction.way == Way::Run => (reduction.phrase, false),
                _ => continue,
            };
            let numbers = phrase.map(|phrase| replay.number(phrase)).into_iter().collect();
            if is_called { &mut replay.called } else { &mut replay.run }.add_all(&numbers);
            kept.extend(phrase);
        }
        kept.extend(ascent.families.iter().flatten().copied().map(Phrase::Rule));
        let mut known = HashMap::new();
        for phrase in kept {
            if !replay.type_of.contains_key(&phrase) {
                let ty = replay.written_type(phrase);
                let index = *known.entry(ty.to_string()).or_insert(replay.types.len());
                replay.types.extend((index == replay.types.len()).then_some((ty, Vec::new())));
                replay.types[index].1.push(phrase);
                replay.type_of.insert(phrase, index);
            }
        }
        replay
    }

    fn written_type(&self, phrase: Phrase) -> TokenStream {
        let ty = match phrase {
            Phrase::Rule(rule) => self.grammar.rules[rule].ty.as_ref(),
            Phrase::Shared(id) => self.grammar.rules[self.ascent.shared[id].0.callee].ty.as_ref(),
            Phrase::Converted(token) => {
                self.grammar.tokens[token].conversion.as_ref().map(|c| &c.ty)
            }
        };
        ty.map_or(code!(()), rust::types::disowned)
    }

    /// The rules come first, then the tokens and the shared calls, and then the guards.
    pub fn number(&self, phrase: Phrase) -> usize {
        match phrase {
            Phrase::Rule(rule) => rule,
            Phrase::Converted(token) => self.grammar.rules.len() + token,
            Phrase::Shared(id) => self.grammar.rules.len() + self.grammar.tokens.len() + id,
        }
    }

    pub fn guard_number(&self, guard: ResolverId) -> usize {
        self.number(Phrase::Shared(self.ascent.shared.len())) + guard
    }

    /// What a call or a token is to the ascent, if it may hold the value.
    pub fn phrase_at(&self, node: NodeId) -> Option<Phrase> {
        let phrase = match *self.grammar.kind(node) {
            Kind::Token { token, .. } => Phrase::Converted(token),
            _ if self.ascent.shared_at.contains_key(&node) => {
                Phrase::Shared(self.ascent.shared_at[&node])
            }
            _ => Phrase::Rule(self.grammar.callee(node)?),
        };
        self.type_of.contains_key(&phrase).then_some(phrase)
    }

    pub fn may_keep(&self, rule: RuleId) -> bool {
        self.type_of.contains_key(&Phrase::Rule(rule))
            || self.ascent.shared.iter().any(|call| call.0.callee == rule)
    }

    pub fn family(&self, rule: RuleId) -> Option<usize> {
        self.ascent.family_of[rule]
    }

    pub fn has_refusals(&self) -> bool {
        self.ascent.states.iter().any(|state| !state.refused.is_empty())
    }

    /// The variant that holds a phrase's value.
    pub fn variant(&self, phrase: Phrase) -> Ident {
        Ident::new(&format!("V{}", self.type_of[&phrase]), Span::mixed_site())
    }

    /// The function that takes that value back.
    pub fn recall(&self, phrase: Phrase) -> Ident {
        Ident::new(&format!("__recall{}", self.type_of[&phrase]), Span::mixed_site())
    }
}

/// The lifetimes of a grammar, without their bounds.
pub fn lifetimes(header: &Header) -> Vec<TokenStream> {
    header
        .generics
        .lifetimes
        .iter()
        .map(|declared| declared.clone().into_iter().take(2).collect())
        .collect()
}

/// The enum of all the types that may be kept.
pub fn value_type(header: &Header) -> TokenStream {
    let (lifetimes, types) = (lifetimes(header), header.generics.type_arguments());
    code!(__Kept<#(#lifetimes,)* #types>)
}
