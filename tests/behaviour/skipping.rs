//! Runs of blanks take a shorter way than other skipped text, with the same result.

use reference::scanning::{Mode, Scanner};

const ALPHABET: [char; 5] = [' ', '\n', '/', 'x', '\u{2003}'];

macro_rules! agrees_with_the_reference {
    ($($name:ident: $($skip:tt)|+;)*) => {$(
        ll1::ll1! {
            grammar $name;
            skip $($skip)|+;
            pub starts -> Vec<usize> = ("x" { span.start })*;
        }

        #[test]
        fn $name() {
            compare(&[$($skip.into()),+], $name::starts);
        }
    )*};
}

agrees_with_the_reference! {
    a_run: r"[ \n]+";
    one_at_a_time: r" " | r"\n";
    wide_blanks: r"\s+";
    blanks_and_comments: r"[ \n]+" | r"//[^\n]*";
    a_comment_with_a_short_opener: r"[ \n]+" | r"/[^\n]*";
    a_comment_that_a_blank_opens: r"\n+" | r" [^\n]*";
    a_suffix_after_several_blanks: r" (\n\n?)?" | r"\n" | r" \n\nx";
    a_blank_that_opens_more: r"[ \n]+" | r" /x";
    a_run_that_takes_a_suffix: r" +x?" | r"\n";
    a_blank_that_changes_the_next: r"\n( x)?" | r" ";
    pairs: r"  " | r"\n /?";
    two_runs: r" +/?" | r"\n+ *x?";
}

fn compare(skips: &[String], parse: fn(&str) -> Result<Vec<usize>, ll1::Error>) {
    let scanner = Scanner::new(&[("x".into(), "x".into(), Mode::Ordinary)], skips);
    let mut texts = vec![String::new()];
    for _ in 0..5 {
        texts = texts.iter().flat_map(|text| ALPHABET.map(|c| format!("{text}{c}"))).collect();
        for text in &texts {
            let (lexemes, end) = scanner.scan(text, |_| Default::default());
            let starts = lexemes.iter().map(|lexeme| lexeme.span.start).collect();
            assert_eq!(parse(text).ok(), (end == text.len()).then_some(starts), "{text:?}");
        }
    }
}
