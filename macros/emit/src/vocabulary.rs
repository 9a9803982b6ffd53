//! How tokens and labelled rules are named in run-time errors.

use super::{Plan, set_literal};
use crate::prelude::*;
use ll1_front::common::{BitSet, code, order};
use ll1_front::grammar::{END, Grammar, Part, RuleId, TokenId};
use ll1_front::syntax::Terminal;
use ll1_middle::analysis::{Analysis, Sets};
use proc_macro2::{Literal, TokenStream};

/// A labelled rule has a bit after the tokens', which is expected wherever the rule can start.
pub struct Labels {
    /// For each rule, its bit or nothing.
    pub bits: Vec<BitSet>,
    /// FIRST and FOLLOW with those bits.
    pub sets: Sets,
    /// The first bit that is free after them.
    pub end: usize,
}

impl Labels {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut free = grammar.tokens.len()..;
        let bits = grammar.rules.iter().map(|rule| {
            rule.source
                .attributes
                .label
                .iter()
                .filter(|_| matches!(rule.part, Part::Whole | Part::Operand))
                .filter_map(|_| free.next())
                .collect()
        });
        let bits: Vec<BitSet> = bits.collect();
        Self { sets: Sets::of(&analysis.bnf, &bits), bits, end: free.start }
    }
}

/// Terms sort into the order of a message: labels, literals as they first appear, names
/// alphabetically, patterns, and last the end of the input.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Order {
    Label,
    Literal,
    Named(String),
    Pattern,
    End,
}

struct Term {
    order: Order,
    bit: usize,
    name: Option<String>,
    shown: String,
    covers: BitSet,
}

pub fn vocabulary(plan: &Plan) -> TokenStream {
    let tokens = (0..plan.grammar.tokens.len()).map(|token| token_term(plan.grammar, token));
    let rules = (0..plan.grammar.rules.len()).filter_map(|rule| rule_term(plan, rule));
    let mut terms: Vec<Term> = tokens.chain(rules).collect();
    order::sort_by_key(&mut terms, |term| term.order.clone());
    let (mut text, mut entries, mut labels) =
        (String::new(), TokenStream::new(), TokenStream::new());
    let mut place = |part: &str| {
        let start = text.len();
        text += part;
        let (start, end) =
            (Literal::usize_unsuffixed(start), Literal::usize_unsuffixed(text.len()));
        code!([#start, #end])
    };
    for Term { bit, name, shown, covers, .. } in &terms {
        let (bit, is_token) = (Literal::usize_unsuffixed(*bit), name.is_some());
        let (name, shown) = (place(name.as_deref().unwrap_or_default()), place(shown));
        entries.extend(code!(Term { bit: #bit, is_token: #is_token, name: #name, shown: #shown },));
        if !is_token {
            let covers = set_literal(covers);
            labels.extend(code!((#bit, #covers),));
        }
    }
    code!(Vocabulary { terms: &[#entries], text: #text, labels: &[#labels] })
}

fn token_term(grammar: &Grammar, id: TokenId) -> Term {
    let token = &grammar.tokens[id];
    let given = token.attributes.label.as_ref().or(token.name.as_ref().map(|name| &name.text));
    let (order, name, shown) = match (given, &token.terminal) {
        (Some(given), _) => (Order::Named(given.clone()), given.clone(), given.clone()),
        (None, Some(written)) if written.is_pattern => {
            (Order::Pattern, written.text.clone(), written.to_string())
        }
        (None, Some(written)) if id != END => {
            (Order::Literal, written.text.clone(), show_literal(written))
        }
        _ => (Order::End, "$".into(), "end of input".into()),
    };
    Term { order, bit: id, name: Some(name), shown, covers: BitSet::default() }
}

fn rule_term(plan: &Plan, rule: RuleId) -> Option<Term> {
    let own = &plan.labels.bits[rule];
    let shown = plan.grammar.rules[rule].source.attributes.label.clone()?;
    Some(Term {
        order: if plan.grammar.rules[rule].soft.is_some() {
            Order::Named(shown.clone())
        } else {
            Order::Label
        },
        bit: own.iter().next()?,
        name: None,
        shown,
        covers: plan.labels.sets.first[rule].without(own),
    })
}

fn show_literal(literal: &Terminal) -> String {
    let escape = |c: char| match c {
        _ if literal.style.is_bytes && !c.is_ascii() => format!("\\x{:02X}", u32::from(c)),
        _ if c.is_control() => c.escape_debug().to_string(),
        _ => c.to_string(),
    };
    format!("`{}`", literal.text.chars().map(escape).collect::<String>())
}
