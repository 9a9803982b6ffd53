//! The results, in Markdown.

use super::{Kind, Tally};

/// A row has a name and a tally for each kind. Percentages are rounded down, as goals are minima.
pub fn table(kinds: &[Kind], rows: &[(String, Vec<Tally>)]) -> String {
    let cell = |tally: &Tally| match (tally.trials, tally.contained) {
        (0, _) => "-".into(),
        (_, 0) => "0".into(),
        (trials, contained) => {
            format!("{} ({})", 100 * contained / trials, 100 * tally.quiet / contained)
        }
    };
    let names: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
    let mut table = format!(
        "Percent contained (and of those, percent with at most three errors)\n\n\
         | Language | {} |\n|---|{}\n",
        names.join(" | "),
        "--:|".repeat(kinds.len())
    );
    for (name, tallies) in rows {
        let cells: Vec<String> = tallies.iter().map(cell).collect();
        table += &format!("| {name} | {} |\n", cells.join(" | "));
    }
    table
}
