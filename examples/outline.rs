//! Adds up an indented budget: `cargo run --example outline -- FILE...`.
//!
//! ```text
//! travel:
//!     train = 120  # return
//!     hotels = (80 +
//!         95)
//! food = 60
//! ```

mod common;

use outline::ast::{Entry, Term};

ll1::ll1! {
    #[ast] grammar outline;

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip r"[ \t]+" | r"#[^\r\n]*";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    pub budget = entries:entry*;
    entry = name:NAME ("=" sum NEWLINE | ":" NEWLINE INDENT entries:entry+ DEDENT);
    #[hidden] sum = terms:term+ % "+";
    term = NUMBER | #[kind(brackets)] "(" sum ")";
}

fn total(entry: Entry) -> f64 {
    entry.entries().map(total).chain(entry.terms().map(value)).sum()
}

fn value(term: Term) -> f64 {
    match term {
        Term::Number(number) => number.text().parse().unwrap_or(f64::NAN),
        Term::Brackets(brackets) => brackets.terms().map(value).sum(),
    }
}

fn main() -> std::process::ExitCode {
    common::parse_files(|text| {
        // Adding up recurses, so the depth needs a limit.
        let ast = outline::ast::with_limits::budget(text, ll1::Limits::new())?;
        let line = |entry: Entry| format!("{}: {}", entry.name().text(), total(entry));
        Ok(ast.valid_root()?.entries().map(line).collect::<Vec<_>>().join("\n"))
    })
}
