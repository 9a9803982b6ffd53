//! Cuts files to a size that keeps a run quick.

use super::Span;

/// With fewer, losing all that follows a mistake would too often count as containing it.
const DEFINITIONS: usize = 8;
/// An excerpt ends with the definition that takes it past this many bytes.
const SIZE: usize = 3000;
const MAX_SIZE: usize = 4 * SIZE;

/// Runs of a file's definitions, each with what comes before the first and after the last.
pub fn excerpts(text: &str, definitions: &[Span]) -> Vec<String> {
    let (Some(first), Some(last)) = (definitions.first(), definitions.last()) else {
        return Vec::new();
    };
    let (mut excerpts, mut from) = (Vec::new(), 0);
    for (to, definition) in definitions.iter().enumerate() {
        let run = &text[definitions[from].start..definition.end];
        if to + 1 - from >= DEFINITIONS && (run.len() >= SIZE || definition == last) {
            if run.len() <= MAX_SIZE {
                excerpts.push([&text[..first.start], run, &text[last.end..]].concat());
            }
            from = to + 1;
        }
    }
    excerpts
}
