//! The LR(1) parser that reads ahead where descent is in doubt, and the script that descent then
//! replays. Only a grammar that needs `#[rewrite]` has them.

mod engine;
mod script;
mod steps;
pub(super) mod table;

pub use script::Script;
pub use table::Table;
