//! The mistakes that people make in a real file, and how much of its tree each one costs.
//! No parser is known here: callers bring the spans of tokens and of top-level definitions.

mod edits;
mod excerpts;
mod kinds;
mod lines;
mod sample;
mod score;
pub mod sources;
mod table;

pub use excerpts::excerpts;
pub use kinds::{KINDS, Kind};
pub use sample::{Mistake, Punctuation, Sample, draw};
pub use score::{Definition, Outline, Score, Shape, Tally};
pub use table::table;

/// Offsets in bytes.
pub type Span = std::ops::Range<usize>;
