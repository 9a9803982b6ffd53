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

ll1::ll1! {
    grammar outline;

    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip r"[ \t]+" | r"#[^\r\n]*";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token NUMBER -> f64 = r"[0-9]+(\.[0-9]+)?" { text.parse()? };

    pub report -> String = entries:entry* {
        entries.iter().map(|(name, total)| format!("{name}: {total}")).collect::<Vec<_>>().join("\n")
    };
    entry -> (&str, f64) = NAME ("=" total:sum NEWLINE { total } | ":" block);
    block -> f64 = NEWLINE INDENT entries:entry+ DEDENT { entries.iter().map(|entry| entry.1).sum() };
    sum -> f64 = terms:(NUMBER | "(" sum ")")+ % "+" { terms.iter().sum() };
}

fn main() -> std::process::ExitCode {
    common::parse_files(outline::report)
}
