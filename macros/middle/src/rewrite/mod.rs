//! Settles what one token of lookahead leaves in doubt, for the rules that ask for it.
//!
//! The rules stay as written, and are read by descent. Where that is in doubt, it asks the
//! *ascent*, an LR(1) parser that reads ahead until one reading is left, and descent then replays
//! what the ascent has read. This is LLLR parsing (Slivnik, 2016). The ascent has descent read each
//! whole rule that all the readings agree on, and keeps its value for the replay.

mod ascent;
mod choices;
mod clashes;
mod closure;
mod cores;
mod corners;
mod effects;
mod entries;
mod factoring;
mod facts;
mod greed;
mod items;
mod lifting;
mod mistakes;
mod network;
mod opening;
mod paths;
mod prefixes;
mod productions;
mod request;
mod rests;
mod rewritten;
mod search;
mod sharing;
mod solve;
mod splitting;
mod starts;
mod states;
mod table;
mod variants;

use crate::analysis::Analysis;
use crate::prelude::*;
pub use ascent::{Action, Ascent, Move, Phrase, Reduction, State};
pub use clashes::{Clash, Piece, Reading};
pub use entries::Origin;
pub use items::Way;
use ll1_front::common::{BitSet, Diagnostics};
use ll1_front::grammar::Grammar;
pub use network::Event;
pub use request::{Cover, asked};
pub use rewritten::{Rewritten, Verdict};

/// Applies `#[rewrite]` as if the rules in `asked` had it.
pub fn apply<'a>(
    mut grammar: Grammar<'a>,
    asked: &BitSet,
    diagnostics: &mut Diagnostics,
) -> Rewritten<'a> {
    let covered = match asked.len() {
        count if count == 0 || count == grammar.rules.len() => asked.clone(),
        _ => request::covered(&grammar, &Analysis::of(&grammar), asked),
    };
    if covered.is_empty() {
        splitting::split_plain(&mut grammar, &covered, diagnostics);
        let analysis = Analysis::of(&grammar);
        let cover = Cover::new(&grammar, &analysis, &covered);
        return Rewritten { grammar, analysis, cover, verdict: Verdict::Descent };
    }
    let plain = splitting::split_plain(&mut grammar.clone(), &covered, diagnostics);
    variants::run(grammar, covered, &plain, diagnostics)
}
