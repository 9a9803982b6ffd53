//! Parses TOML 1.0 and prints it as toml-test's tagged JSON: `cargo run --example toml -- FILE...`.

#[path = "../common/mod.rs"]
mod common;
mod document;
mod grammar;
mod scalars;
mod tagged;

fn main() -> std::process::ExitCode {
    common::parse_files(|text| {
        let mut document = document::Document::default();
        grammar::toml::document(text, &mut document)?;
        Ok(tagged::Tagged(&document.root).to_string())
    })
}
