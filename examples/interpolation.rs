//! Strings that hold expressions that hold strings:
//! `cargo run --example interpolation -- '"a {upper("b {"c"}")} d"'`.

mod common;

ll1::ll1! {
    grammar strings;

    skip r"\s+";
    #[immediate] token TEXT = r#"[^"{\\]+"#;
    #[immediate] token ESCAPE -> &str = r#"\\["{\\]"# { &text[1..] };
    #[immediate] token OPEN = "{";
    #[immediate] token END_QUOTE = '"';

    pub expr -> String = parts:term+ % "+" { parts.concat() };
    term -> String =
          '"' pieces:piece* END_QUOTE { pieces.concat() }
        | "upper" "(" inner:expr ")"  { inner.to_uppercase() };
    piece -> String = plain:(TEXT | ESCAPE) { plain.into() } | OPEN inner:expr "}" { inner };
}

fn main() -> std::process::ExitCode {
    common::parse_argument(strings::expr)
}
