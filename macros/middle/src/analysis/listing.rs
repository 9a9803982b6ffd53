//! The analysis as `#[inspect]` shows it: named, and numbered in the order of the source.

use super::{Analysis, NonterminalId, ProductionId, Role, Symbol};
use crate::prelude::*;
use ll1_front::common::{BitSet, order};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{END, Grammar, Kind, Part, Side, TokenId};
use std::collections::{HashMap, HashSet};

pub struct Listing {
    /// With no resolver applied, and with each right operand a whole expression, as in the
    /// table-driven parser.
    pub plain: Analysis,
    pub rows: Vec<NonterminalId>,
    /// By nonterminal.
    pub names: Vec<String>,
    /// By production: its number, and the cells that it keeps.
    pub numbers: Vec<usize>,
    pub cells: Vec<BitSet>,
    /// By token: its name, and the same in quotes if it could be taken for something else.
    pub tokens: Vec<(String, String)>,
}

impl Listing {
    pub fn of(grammar: &Grammar, analysis: &Analysis) -> Self {
        let mut bnf = analysis.bnf.clone();
        for production in &mut bnf.productions {
            (production.greedy, production.guards) = Default::default();
            for (symbol, &source) in production.symbols.iter_mut().zip(&production.sources) {
                if let Kind::Operand { expression, side: Side::Right { .. }, .. } =
                    grammar.kind(source)
                {
                    *symbol = Symbol::Nonterminal(*expression);
                }
            }
        }
        let plain = Analysis::of_bnf(bnf);
        let mut cells = analysis.predict.clone();
        analysis
            .guarded
            .iter()
            .flatten()
            .for_each(|cell| _ = cells[cell.production].add_all(&cell.tokens));

        let mut owners: Vec<usize> = (0..grammar.rules.len()).collect();
        for (rule, (operand, operators)) in
            (0..owners.len()).filter_map(|rule| Some((rule, grammar.parts(rule)?)))
        {
            (owners[operand], owners[operators]) = (rule, rule);
            // An operator that is too weak takes the empty production.
            if let Some(&empty) = plain.bnf.nonterminals[operators].productions.last() {
                cells[empty].add_all(&plain.predict[empty]);
            }
        }

        let nonterminals = &plain.bnf.nonterminals;
        let mut rows: Vec<NonterminalId> = (0..nonterminals.len()).collect();
        order::sort_by_key(&mut rows, |&id| owners[nonterminals[id].rule]);
        let (mut names, mut counts) = (vec![String::new(); nonterminals.len()], HashMap::new());
        for &id in &rows {
            let rule = &grammar.rules[nonterminals[id].rule];
            let own = rule
                .soft
                .as_ref()
                .map_or(rule.name.clone(), |_| format!("{}.soft", rule.source.name.text));
            let name = own
                + suffix(
                    nonterminals[id].role,
                    Some(rule.part).filter(|_| id < grammar.rules.len()),
                );
            let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
            names[id] = if *count == 1 { name } else { format!("{name}{count}") };
        }
        let mut numbers = vec![0; cells.len()];
        rows.iter()
            .flat_map(|&id| &nonterminals[id].productions)
            .enumerate()
            .for_each(|(number, &id)| numbers[id] = number);
        Self { tokens: token_names(grammar, &names), plain, rows, names, numbers, cells }
    }

    pub fn productions(&self, row: NonterminalId) -> &[ProductionId] {
        &self.plain.bnf.nonterminals[row].productions
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].1,
            Symbol::Nonterminal(id) => &self.names[id],
        }
    }
}

/// With the end of the input last.
pub fn in_order(tokens: &BitSet) -> impl Iterator<Item = TokenId> {
    tokens.iter().filter(|&token| token != END).chain(tokens.contains(END).then_some(END))
}

/// `part` is set for a rule, and not for a decision inside one.
fn suffix(role: Role, part: Option<Part>) -> &'static str {
    match (part, role) {
        (Some(Part::Operand), _) => ".operand",
        (Some(Part::Operators), _) => ".operators",
        (Some(_), _) => "",
        (None, Role::Choice) => ".group",
        (None, Role::Enter) => ".option",
        (None, Role::Continue) => ".more",
        (None, Role::AfterSeparator) => ".next",
        (None, Role::Body) => ".item",
        (None, Role::Check) => ".when",
    }
}

fn token_names(grammar: &Grammar, rules: &[String]) -> Vec<(String, String)> {
    let declared =
        grammar.tokens.iter().filter_map(|token| token.name.as_ref()).map(|name| &name.text);
    let taken: HashSet<&str> =
        declared.chain(rules).map(String::as_str).chain(["$", "ε", "→", "…"]).collect();
    let names =
        |(id, token): (TokenId, &ll1_front::grammar::Token)| match (&token.name, &token.terminal) {
            (Some(name), _) => (name.text.clone(), name.text.clone()),
            (None, Some(terminal)) if id != END => {
                let (text, written) = (&terminal.text, Printer::new(grammar).token(id));
                let is_plain = written == format!("\"{text}\"")
                    && !text.contains(char::is_whitespace)
                    && !taken.contains(text.as_str());
                (
                    text.clone(),
                    if is_plain { text.clone() } else { written.replace(['\n', '\r'], " ") },
                )
            }
            _ => ("$".into(), "$".into()),
        };
    grammar.tokens.iter().enumerate().map(names).collect()
}
