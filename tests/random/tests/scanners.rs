//! The fused scanner against plain longest match.

use reference::cfg::Set;
use reference::scanning::{self, Lexeme, TokenSet};

/// The seed, how many tokens the grammar reads if not all, and its parser.
type Case = (u64, Option<usize>, fn(&str, &mut Vec<Lexeme>) -> Result<(), ll1::Error>);

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

#[test]
fn fused_scanners_agree_with_longest_match() {
    let mut compared = 0;
    for &(seed, count, parse) in CASES {
        let set = TokenSet::random(seed);
        let (scanner, mut rng) = (set.scanner(), fastrand::Rng::with_seed(seed));
        for _ in 0..150 {
            let text = scanning::text(&mut rng);
            let (mut expected, scanned) = scanner.scan(&text, |_| Set::new());
            let stop = count
                .and_then(|count| expected.get(count))
                .map_or(scanned, |extra| extra.span.start);
            let is_sentence =
                scanned == text.len() && count.is_none_or(|count| count == expected.len());
            expected.truncate(count.unwrap_or(usize::MAX));

            let mut found = Vec::new();
            let error_at = parse(&text, &mut found).err().map(|error| error.span().start);
            compared += found.len();
            assert_eq!(
                (found, error_at),
                (expected, (!is_sentence).then_some(stop)),
                "on {text:?} with\n{}",
                set.source("g", "")
            );
        }
    }
    assert!(compared > 2000, "only {compared} tokens were compared");
}
