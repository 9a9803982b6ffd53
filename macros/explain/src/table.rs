//! The sets and the table of a grammar that has `#[inspect]` and conflicts.

use crate::prelude::*;
use ll1_front::common::{BitSet, words};
use ll1_front::grammar::Grammar;
use ll1_middle::analysis::{Analysis, Listing, NonterminalId, in_order};

/// A larger table is cut to the rows and columns that have a conflict.
const ROWS: usize = 12;
const COLUMNS: usize = 16;

pub fn describe(grammar: &Grammar, analysis: &Analysis) -> String {
    let (listing, conflicts) = (Listing::of(grammar, analysis), analysis.conflicts());
    let (mut rows, mut columns): (Vec<NonterminalId>, BitSet) =
        (listing.rows.clone(), (0..grammar.tokens.len()).collect());
    if rows.len() > ROWS {
        rows.retain(|&row| conflicts.iter().any(|conflict| conflict.nonterminal == row));
        rows.truncate(ROWS);
    }
    if columns.len() > COLUMNS {
        let clashing = conflicts.iter().filter(|conflict| rows.contains(&conflict.nonterminal));
        columns = clashing.flat_map(|conflict| conflict.tokens.iter()).take(COLUMNS).collect();
    }
    let (sets, name) = (&listing.plain.sets, |token: usize| listing.tokens[token].1.clone());
    let spaced = |set: &BitSet| in_order(set).map(name).collect::<Vec<_>>().join(" ");
    let mut sheets =
        [vec![], vec![["Rule", "Nullable", "FIRST", "FOLLOW"].map(String::from).into()], vec![]];
    sheets[2].push(["Rule".into()].into_iter().chain(in_order(&columns).map(name)).collect());
    for &row in &rows {
        let (rule, productions) = (&listing.names[row], listing.productions(row));
        for &id in productions {
            let symbols: Vec<&str> = listing.plain.bnf.productions[id]
                .symbols
                .iter()
                .map(|&symbol| listing.symbol(symbol))
                .collect();
            let body = if symbols.is_empty() { "ε".into() } else { symbols.join(" ") };
            sheets[0].push(vec![listing.numbers[id].to_string(), format!("{rule} → {body}")]);
        }
        let nullable = if sets.nullable[row] { "yes" } else { "no" };
        sheets[1].push(vec![
            rule.clone(),
            nullable.into(),
            spaced(&sets.first[row]),
            spaced(&sets.follow[row]),
        ]);
        let cell = |token| {
            let filling = productions.iter().filter(|&&id| listing.cells[id].contains(token));
            filling.map(|&id| listing.numbers[id].to_string()).collect::<Vec<_>>().join("/")
        };
        sheets[2].push([rule.clone()].into_iter().chain(in_order(&columns).map(cell)).collect());
    }
    let cut = match (listing.rows.len() - rows.len(), grammar.tokens.len() - columns.len()) {
        (0, 0) => String::new(),
        (rows, columns) => {
            format!(", less {} and {}", words::count(rows, "row"), words::count(columns, "column"))
        }
    };
    format!("note: the productions, sets and table{cut}:\n{}", sheets.map(aligned).join("\n"))
}

fn aligned(rows: Vec<Vec<String>>) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("  {cell:0$}", width(column)));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
