//! The data of `#[inspect]`.

use super::{Plan, automaton, set_literal};
use crate::prelude::*;
use ll1_front::common::{code, graph};
use ll1_front::grammar::TokenId;
use ll1_front::syntax::Definition;
use ll1_middle::analysis::{Listing, Symbol};
use ll1_middle::lexer::Samples;
use proc_macro2::{Literal, TokenStream};

pub fn listing(plan: &Plan) -> TokenStream {
    let (grammar, number) = (plan.grammar, Literal::usize_unsuffixed);
    let listing = Listing::of(grammar, plan.analysis);
    let (bnf, sets) = (&listing.plain.bnf, &listing.plain.sets);
    let places = graph::ranks(&listing.rows, bnf.nonterminals.len());

    let tokens = listing.tokens.iter().enumerate().map(|(id, (name, shown))| {
        let spelling = spelling(plan, id);
        code!(TokenEntry { name: #name, shown: #shown, spelling: Spelling::#spelling })
    });
    let rules = listing.rows.iter().map(|&row| {
        let (name, is_nullable) = (&listing.names[row], sets.nullable[row]);
        let entry = bnf.starts.contains(&row).then(|| automaton::entry(grammar, row));
        let entry = entry.map_or(code!(None), |entry| code!(Some(#entry)));
        let [first, follow] = [&sets.first[row], &sets.follow[row]].map(set_literal);
        let start = listing.productions(row).first().map_or(0, |&first| listing.numbers[first]);
        let end = start + listing.productions(row).len();
        code! {
            RuleEntry {
                name: #name, entry: #entry, is_nullable: #is_nullable,
                first: #first, follow: #follow, productions: #start..#end
            }
        }
    });
    let productions = listing.rows.iter().flat_map(|&row| listing.productions(row)).map(|&id| {
        let symbols = bnf.productions[id].symbols.iter().map(|symbol| match *symbol {
            Symbol::Token(token) => number(token),
            Symbol::Nonterminal(row) => number(grammar.tokens.len() + places[row]),
        });
        let rule = number(places[bnf.productions[id].head]);
        let [predict, cells] = [&listing.plain.predict[id], &listing.cells[id]].map(set_literal);
        let symbols = code!(&[#(#symbols),*]);
        code!(ProductionEntry { rule: #rule, symbols: #symbols, predict: #predict, cells: #cells })
    });
    let (numbers, resolvers) =
        (listing.numbers.iter().copied().map(number), resolvers(plan, &listing));
    let class = match plan.replay {
        Some(_) => code!(Rewritten),
        None if resolvers.is_empty() => class(&listing),
        None => code!(Resolved),
    };
    let (gaps, runtime) = (texts(plan.lexer.map(|lexer| lexer.gaps())), &grammar.file.runtime);
    code! {
        pub static LISTING: listing::Listing = {
            use listing::*;
            Listing {
                tokens: &[#(#tokens),*],
                rules: &[#(#rules),*],
                productions: &[#(#productions),*],
                numbers: &[#(#numbers),*],
                class: #runtime::inspect::Class::#class,
                resolvers: &[#(#resolvers),*],
                gaps: #gaps,
            }
        };
    }
}

fn texts(texts: Option<Vec<Vec<u8>>>) -> TokenStream {
    let texts = texts.iter().flatten().map(|text| Literal::byte_string(text));
    code!(&[#(#texts),*])
}

fn spelling(plan: &Plan, id: TokenId) -> TokenStream {
    let layout = plan.grammar.tokens_where(|token| matches!(token.definition, Definition::Layout));
    let Samples { texts: samples, starts_line, is_tight } =
        plan.lexer.map(|lexer| lexer.samples(plan.grammar, id)).unwrap_or_default();
    let (samples, is_immediate) =
        (texts(Some(samples)), plan.grammar.tokens[id].attributes.immediate);
    match layout.iter().position(|token| token == id) {
        Some(0) => code!(Newline),
        Some(1) => code!(Indent),
        Some(_) => code!(Dedent),
        None => {
            code!(Text { samples: #samples, is_immediate: #is_immediate, starts_line: #starts_line, is_tight: #is_tight })
        }
    }
}

fn resolvers(plan: &Plan, listing: &Listing) -> Vec<String> {
    let (grammar, bnf, mut found) = (plan.grammar, &plan.analysis.bnf, Vec::new());
    for &row in &listing.rows {
        let productions = listing.productions(row).iter().map(|&id| &bnf.productions[id]);
        let marks = productions.flat_map(|production| {
            production
                .greedy
                .iter()
                .copied()
                .chain(production.guards.iter().map(|guard| guard.resolver))
        });
        let names = marks
            .filter(|&id| plan.analysis.useful.contains(id))
            .map(|id| format!("#[{}]", grammar.resolvers[id].kind.name()));
        let rule = bnf.nonterminals[row].rule;
        let alternatives = grammar.kind(grammar.rules[rule].body).children();
        let marked = alternatives.into_iter().find_map(|node| grammar.written_operator(node));
        for name in names.chain(marked.map(|_| "precedence".into())) {
            let resolver = format!("{name} in {}", grammar.rules[rule].name);
            found.extend((!found.contains(&resolver)).then_some(resolver));
        }
    }
    found
}

/// Of a grammar without resolvers.
fn class(listing: &Listing) -> TokenStream {
    let all = |test: fn(&[Symbol]) -> bool| {
        listing
            .rows
            .iter()
            .flat_map(|&row| listing.plain.bnf.productions_of(row))
            .all(|(_, symbols)| test(symbols))
    };
    if all(|symbols| symbols.iter().rev().skip(1).all(|symbol| symbol.nonterminal().is_none())) {
        code!(RightLinear)
    } else if all(|symbols| matches!(symbols, [Symbol::Token(_), ..])) {
        code!(Simple)
    } else {
        code!(Ll1)
    }
}
