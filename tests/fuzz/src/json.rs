mod grammar {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
#[path = "../../../examples/json/value.rs"]
mod value;

pub use grammar::json::tree::value as tree;

pub fn parse(text: &str) -> Result<(), ll1::Error> {
    grammar::json::value(text).map(drop)
}
