//! The fused scanner against plain longest match. `LL1_SCANNERS=n` says how many lexicons in EBNF to draw.

use reference::cfg::Set;
use reference::lexical::{Lexicon, Text};
use reference::scanning::{self, Lexeme, TokenSet};

/// The seed, how many tokens the grammar reads if not all, and its parser.
type Case = (u64, Option<usize>, fn(&str, &mut Vec<Lexeme>) -> Result<(), ll1::Error>);
type Parser = fn(&[u8], &mut Vec<Lexeme>) -> Result<(), ll1::Error>;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

#[test]
fn fused_scanners_agree_with_longest_match() {
    let mut compared = 0;
    for &(seed, count, parse) in CASES {
        let set = TokenSet::random(seed);
        let (scanner, mut rng) = (set.scanner(), fastrand::Rng::with_seed(seed));
        for round in 0..200 {
            // Near the end of the input, a scanner takes other paths.
            let text = scanning::text(&mut rng) + &"~".repeat(round % 2 * 20);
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

#[test]
fn tokens_in_ebnf_agree_with_a_naive_matcher() {
    let (mut compared, mut backed_up, mut cut) = (0, 0, 0);
    for &(seed, parse) in LEXICONS {
        let (lexicon, mut rng) = (Lexicon::random(seed), fastrand::Rng::with_seed(seed));
        for _ in 0..300 {
            let text = lexicon.input(&mut rng);
            let case = |end| {
                let shown = String::from_utf8_lossy(&text[..end]);
                format!("seed {seed} on {shown:?} with\n{}", lexicon.source("g"))
            };
            let (wanted, mut found) = (Text::new(&lexicon, &text).scan(), Vec::new());
            let error_at = parse(&text, &mut found).err().map(|error| error.span().start);
            (compared, backed_up) = (compared + found.len(), backed_up + wanted.backed_up);
            assert_eq!(
                (found, error_at),
                (wanted.lexemes, wanted.error_at),
                "{}",
                case(text.len())
            );

            let is_whole =
                |&end: &usize| lexicon.reads_bytes || str::from_utf8(&text[..end]).is_ok();
            for end in (0..text.len().min(100)).filter(|_| error_at.is_none()).filter(is_whole) {
                let Err(error) = parse(&text[..end], &mut Vec::new()) else { continue };
                assert!(
                    error.is_incomplete(),
                    "{error}: {}\nvalid: {}",
                    case(end),
                    case(text.len())
                );
                cut += 1;
            }
        }
    }
    println!("{compared} tokens, {backed_up} after backing up far, {cut} inputs cut short");
    assert!(compared > 10_000 && backed_up > 500 && cut > 500);
}
