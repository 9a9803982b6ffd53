#[path = "../../../examples/toml/document.rs"]
mod document;
mod grammar {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}
#[path = "../../../examples/toml/scalars.rs"]
mod scalars;

pub use grammar::toml::tree::document as tree;

pub fn parse(text: &str) -> Result<(), ll1::Error> {
    grammar::toml::document(text, &mut document::Document::default())
}
