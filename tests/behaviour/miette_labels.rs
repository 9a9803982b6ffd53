//! Errors with empty spans, as miette draws them.

use miette::{GraphicalReportHandler, GraphicalTheme};

ll1::ll1! {
    #[tree]
    grammar g;
    skip r"\s+";
    pub list = "[" ("1" | "語")* % "," "]";
    pub failing -> u8 = "1" n:nothing "]"? { n };
    nothing -> u8 = () { "".parse::<u8>()? };
}

/// The lines of source, and those of the labels.
fn drawn(error: ll1::Error, source: &'static str) -> Vec<String> {
    let (report, mut text) = (miette::Report::new(error).with_source_code(source), String::new());
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none());
    handler.render_report(&mut text, report.as_ref()).unwrap();
    let snippet = text.lines().skip_while(|line| !line.contains(",-")).skip(1);
    snippet.take_while(|line| !line.contains("`----")).map(|line| line.trim_end().into()).collect()
}

#[test]
fn the_end_of_the_input_is_marked() {
    let list = |source| drawn(g::list(source).unwrap_err(), source);
    assert_eq!(list("[1,"), [" 1 | [1,", "   :   |", "   :   `-- the input ends here"]);
    assert_eq!(list("[語"), [" 1 | [語", "   :  ^|", "   :   `-- the input ends here"]);
    for source in ["[1,\n", "[1,\r\n"] {
        assert_eq!(list(source), [" 1 | [1,", "   :    |", "   :    `-- the input ends here"]);
    }
    assert_eq!(list(""), [""; 0]);
}

#[test]
fn an_opener_speaks_for_the_end() {
    assert_eq!(
        drawn(g::tree::list("[1").errors()[0].clone(), "[1"),
        [" 1 | [1", "   : |", "   : `-- opened here, and still open where the input ends"]
    );
}

#[test]
fn an_action_that_matched_nothing_is_marked() {
    let failing = |source| drawn(g::failing(source).unwrap_err(), source);
    assert_eq!(failing("1"), [" 1 | 1", "   : |", "   : `-- just after here"]);
    assert_eq!(failing("1]"), [" 1 | 1]", "   :  ^", "   :  `-- here"]);
}

#[test]
fn the_end_of_an_iterator_of_tokens_is_marked() {
    ll1::ll1! { grammar own for char; token A = 'é'; pub pair = A A; }
    let error = own::pair([('é', 0..2)]).unwrap_err();
    assert_eq!(drawn(error, "é"), [" 1 | é", "   : |", "   : `-- the input ends here"]);
}
