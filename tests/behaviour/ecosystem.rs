//! The public types among other crates' conventions.

use ll1::inspect;
use miette::Diagnostic;
use std::fmt::Debug;
use std::hash::Hash;
use std::num::ParseIntError;

ll1::ll1! {
    #[tree]
    grammar g;
    token BYTE -> u8 = r"[0-9]+" { text.parse()? };
    pub boxed -> u8 = "(" BYTE ")";
    pub even -> u8 = n:BYTE { half(n)? };
}

fn half(n: u8) -> anyhow::Result<u8> {
    anyhow::ensure!(n.is_multiple_of(2), "{n} is odd");
    Ok(n / 2)
}

#[test]
fn errors_pass_through_question_marks() {
    let in_a_box = |text| -> Result<u8, Box<dyn std::error::Error>> { Ok(g::boxed(text)?) };
    assert_eq!(in_a_box("1").unwrap_err().to_string(), "1:1: expected `(`, found `1`");

    let in_anyhow = |text| -> anyhow::Result<u8> { Ok(g::boxed(text)?) };
    let error = in_anyhow("(256)").unwrap_err();
    assert_eq!(error.downcast_ref::<ll1::Error>().unwrap().span().range(), 1..4);
    assert!(error.root_cause().is::<ParseIntError>());
    assert_eq!(g::even("3").unwrap_err().to_string(), "1:1: 3 is odd");
}

#[test]
fn miette_finds_the_place_and_the_opener() {
    let tree = g::tree::boxed("(12");
    let labels = tree.errors()[0].labels().unwrap();
    assert!(labels.map(|label| (label.offset(), label.len())).eq([(3, 0), (0, 1)]));

    let parse = |text| -> miette::Result<u8> { Ok(g::boxed(text)?) };
    let report = parse("(1(").unwrap_err().with_source_code("(1(");
    let mut shown = String::new();
    miette::NarratableReportHandler::new().render_report(&mut shown, report.as_ref()).unwrap();
    assert!(shown.contains("label at line 1, column 3: not expected here"), "{shown}");
}

/// Compiles only while these hold.
#[allow(dead_code)]
fn public_types_have_the_common_traits() {
    fn plain<T: Clone + Debug + Send + Sync + Unpin>() {}
    fn key<T: Clone + Debug + Send + Sync + Eq + Hash>() {}
    type Kind = g::tree::Kind;

    plain::<(ll1::Error, ll1::ScanError, ll1::Report, ll1::LineIndex)>();
    plain::<(ll1::Tree<Kind>, ll1::Walk<Kind>)>();
    plain::<(inspect::Moves, inspect::Move, inspect::Derivation, inspect::Coverage<String>)>();
    plain::<(&inspect::Grammar, inspect::Sheet)>();
    key::<(ll1::Span, ll1::Spanned<u8>, ll1::ErrorKind, ll1::Limits, ll1::LineColumn)>();
    key::<(Kind, ll1::Node<Kind>, ll1::WalkEvent<ll1::Node<Kind>>)>();
    key::<(inspect::Rule, inspect::Token, inspect::Production, inspect::Symbol)>();
    key::<(inspect::Class, inspect::Form, inspect::BottomUp)>();
}
