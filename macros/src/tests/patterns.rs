//! Help for patterns in other dialects.

use super::messages;

fn errors(header: &str, pattern: &str) -> String {
    messages(&format!("grammar g {header}; pub s = {pattern};")).join("\n")
}

#[test]
fn the_mended_pattern_can_be_pasted() {
    for (pattern, problem, mended) in [
        (r"[a-zA-Z\200-\377]+", "octal", r"[a-zA-Z\x80-\xFF]+"),
        (r"\033\0[\1-\7]\1011", "octal", r"\x1B\x00[\x01-\x07]\x411"),
        (r"\e\[[\b]", "unrecognized escape", r"\x1B\[[\x08]"),
        (r"[\<\>]", "invalid escape", r"[<>]"),
        (r"\h*\R", "unrecognized escape", r"[\x20\t]*(\r\n?|\n)"),
        (r"ba{,3}", "lower bound", r"ba{0,3}"),
        (r"\${[a-z]+}", "starts a count", r"\$\{[a-z]+}"),
        (r"a{", "starts a count", r"a\{"),
        (r"{|+|*", "nothing here to repeat", r"\{|\+|\*"),
        (r"[\w-.]+", "makes a range", r"[\w\-.]+"),
        (r"[.-\w]+", "makes a range", r"[.\-\w]+"),
        (r"[^[\]]+", "opens another", r"[^\[\]]+"),
        (r"[[:alpha:]\[([]", "opens another", r"[[:alpha:]\[(\[]"),
        (r"(?>ab)+", "atomic", r"(?:ab)+"),
    ] {
        let mended = format!("r\"{mended}\"");
        for header in ["", "for [u8]"] {
            let message = errors(header, &format!("r\"{pattern}\""));
            let headline = message.lines().next().unwrap_or_default();
            assert!(headline.contains(problem) && message.ends_with(&mended), "{message}");
            assert_eq!(errors(header, &mended), "");
        }
    }
}

#[test]
fn other_help_works_when_followed() {
    for (header, pattern, help, followed) in [
        ("", r"(a|b)c\1", "write out each case", r"aca|bcb"),
        ("", r"[\400]", "code in hexadecimal", r"[\x{100}]"),
        ("for [u8]", r"a[éè]", "`(?u:` and `)`", r"a(?u:[éè])"),
        ("for [u8]", r"\p{L}+", "`(?u:` and `)`", r"(?u:\p{L})+"),
        ("", r"(?-u)\xFF", "leave out the flag `-u`", r"\xFF"),
    ] {
        let message = errors(header, &format!("r\"{pattern}\""));
        assert!(message.contains(help), "{message}");
        assert_eq!(errors(header, &format!("r\"{followed}\"")), "");
    }
}

#[test]
fn any_pattern_gets_at_most_one_error() {
    let pieces = r"\ \ [ ] { } ( ) (? (?x) > < - , ^ : * + | 0 1 7 9 é e b h R w #".split(' ');
    let pieces: Vec<&str> = pieces.chain([" ", "\n"]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let pattern: String = (0..rng.usize(1..8)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let found = messages(&format!("grammar g for [u8]; pub s = r\"{pattern}\";"));
        assert!(found.len() <= 1, "{found:#?}");
    }
}
