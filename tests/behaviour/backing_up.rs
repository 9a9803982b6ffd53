//! Tokens whose longest match reads far ahead and then backs up.

use reference::cfg::Set;
use reference::scanning::{Mode, Scanner};

ll1::ll1! {
    #[tree]
    grammar runs;
    skip r"/\*[^!]*!" | " ";
    pub all -> Vec<&'input str> = ("a" | "é" | "/" | "*" | r"a*b" | r"(aaa)*c" | r"(aé)+d" | r"x(x*y)?")*;
}

ll1::ll1! {
    grammar contextual;
    #[contextual] token LONG = r"a*b";
    #[contextual] token LATE = r"c{70,}d";
    pub all = ("a" | "c" | LONG | LATE)*;
}

/// Each would take minutes or more if the work were quadratic.
#[test]
fn long_runs_are_linear() {
    for (unit, tokens) in [("a", 1), ("aé", 2), ("x", 1), ("/* ", 2)] {
        let text = unit.repeat(50_000);
        assert_eq!(runs::all(&text).unwrap().len(), 50_000 * tokens);
        assert_eq!(runs::tree::all(&text).errors(), []);
    }
    assert_eq!(contextual::all(&("a".repeat(100_000) + &"c".repeat(5000))), Ok(()));
}

#[test]
fn what_is_remembered_changes_no_match() {
    let tokens = ["a", "é", "/", r"\*", "a*b", "(aaa)*c", "(aé)+d", "x(x*y)?"];
    let tokens = tokens.map(|pattern| (pattern.to_string(), pattern.to_string(), Mode::Ordinary));
    let (scanner, mut rng) =
        (Scanner::new(&tokens, &[r"/\*[^!]*!".into(), " ".into()]), fastrand::Rng::with_seed(1));
    for _ in 0..60 {
        let mut piece = |_| {
            ["a", "aé", "x", "/* "][rng.usize(..4)].repeat(rng.usize(40..90))
                + ["", "b", "c", "c", "d", "y", "!"][rng.usize(..7)]
        };
        let text: String = (0..2).map(&mut piece).collect();
        let (lexemes, scanned) = scanner.scan(&text, |_| Set::new());
        let expected = lexemes.into_iter().map(|lexeme| &text[lexeme.span]).collect();
        let expected = if scanned == text.len() { Ok(expected) } else { Err(scanned) };
        assert_eq!(runs::all(&text).map_err(|error| error.span().start), expected, "{text}");
    }
}

ll1::ll1! {
    #[tree]
    grammar peeking;
    skip " ";
    token W = r"[a-z]+";
    #[contextual] token REST = r"[a-z ]*;";
    pub words = (#[peek(W REST)] W REST | W)*;
    pub nested = "(" nested (#[peek(W "=")] W "=")? | ")";
    pub outer = nested W W;
}

#[test]
fn a_peek_reads_nothing_twice() {
    assert_eq!(peeking::words(&"a ".repeat(100_000)), Ok(()));
    let text = "(".repeat(100_000) + ")a " + &"b".repeat(1_000_000);
    assert_eq!(peeking::tree::outer(&text).errors(), []);
}
