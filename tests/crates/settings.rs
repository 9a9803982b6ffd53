//! Crates with other settings than this one's. Each has the dependency under another name.

use crate::{Scratch, by_path, printed};

const SAMPLE: &str = include_str!("sample.rs");
const LINTS: &str = "//! A crate.\n#![deny(warnings, missing_docs, rust_2018_idioms)]\n";

/// A program that prints `OUTPUT`.
pub fn program() -> String {
    let main = r#"fn main() { println!("{:?}", results()); }"#;
    format!("{LINTS}#![forbid(unsafe_code)]\nextern crate alloc;\n{SAMPLE}\n{main}")
}

pub const OUTPUT: &str = "[110, 1, 1]\n";

/// `source` says where the dependency comes from.
pub fn manifest(edition: u16, source: &str) -> String {
    format!("edition = '{edition}'\n[dependencies]\nparsing = {{ package = 'll1', {source} }}\n")
}

#[test]
fn every_edition_since_2018() {
    for edition in [2018, 2021, 2024] {
        let (name, manifest) = (format!("edition{edition}"), manifest(edition, &by_path()));
        let scratch = Scratch::with_manifest(&name, &manifest, "main.rs", &program());
        assert_eq!(printed(scratch.cargo(&["run"], b"")), OUTPUT);
    }
}

/// With `std` anywhere among its dependencies, a crate could not have a panic handler.
#[test]
fn a_crate_without_std() {
    let handler = "#[panic_handler] fn halt(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }";
    let source = format!("{LINTS}#![no_std]\nextern crate alloc;\n{SAMPLE}\n{handler}");
    let scratch = Scratch::with_manifest("bare", &manifest(2024, &by_path()), "lib.rs", &source);
    assert_eq!(printed(scratch.cargo(&["build"], b"")), "");
}
