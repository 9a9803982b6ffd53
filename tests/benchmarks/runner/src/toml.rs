//! The toml example against the `toml` crate, each to its own value with borrowed strings.

#[allow(dead_code, reason = "only the example prints the values")]
#[path = "../../../../examples/toml/document.rs"]
mod document;
#[path = "../../../../examples/toml/grammar.rs"]
mod grammar;
#[path = "../../../../examples/toml/scalars.rs"]
mod scalars;

use crate::timing::{Contender, compare, seconds};
use std::fmt::Write;

fn ours(text: &str) -> document::Document<'_> {
    let mut document = document::Document::default();
    grammar::toml::document(text, &mut document).unwrap();
    document
}

/// Tables with each kind of value.
fn settings() -> String {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    for number in 0..1000 {
        let (port, ratio, day) = (rng.u16(..), rng.f32(), rng.u8(10..29));
        let lines = format!(
            "# Server {number}\n[servers.s{number}]\nport = {port}\nratio = {ratio:?}\nactive = {}\n\
             since = 2020-01-{day}T07:32:00Z\nowner = {{ name = \"n\\t{port}\", tags = ['a', 'b'] }}",
            rng.bool()
        );
        writeln!(text, "{lines}").unwrap();
    }
    text
}

pub fn run(rounds: usize) {
    let inputs =
        [("Cargo.lock", include_str!("../../Cargo.lock").into()), ("settings", settings())];
    let contenders: [Contender; 3] = [
        ("ll1", &|text| seconds(|| ours(text))),
        ("`toml::de::DeTable`", &|text| seconds(|| ::toml::de::DeTable::parse(text).unwrap())),
        ("`toml::Table`, owned", &|text| seconds(|| text.parse::<::toml::Table>().unwrap())),
    ];
    compare(&inputs, &contenders, rounds);
}
