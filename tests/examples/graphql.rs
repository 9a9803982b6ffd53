#[path = "../../examples/graphql/format.rs"]
mod format;
#[path = "../../examples/graphql/grammar.rs"]
pub mod grammar;
#[path = "../../examples/graphql/lexical.rs"]
mod lexical;
#[path = "../../examples/graphql/printer.rs"]
mod printer;

use crate::{file, run};
use grammar::graphql::{self, tree::Kind};
use reference::edited;
use reference::graphql::{corpus, definitions, github_schema, npm_documents, npm_verdicts, pieces};

const VALID: [&str; 14] = [
    "query query($on: [type!]! = [enum] @a) { query: on(true: null) ... on on { a } ...fragment }",
    r#""A" fragment true on null { ... @a(b: { c: [$d] }) { e } } "B" query ("C" $a: B) { c }"#,
    "{ a(b: [0, -0, 10, 1.5, -1e9, 0.1E+2]) } \u{feff},# note\r{ a }",
    r#"{ a(b: ["", "\"\\\/\b\f\n\r\té😀", "\uD7FF\ud83d\uDE00\u{0}\u{10FFFF}\u{0000E000}"]) }"#,
    "{ a(b: [\"\"\"\"\"\", \"\"\" \" \"\" \\\"\"\"\" \\\" \\x\n\\\\\"\"\" \"\"\"]) }",
    r#""A" schema @a { query: Q mutation: M } extend schema @b extend schema { subscription: S }"#,
    "scalar scalar @a extend scalar extend @b",
    r#"type implements implements & type & B @a { "C" c("D" d: E = 1 @f): G @h } type A"#,
    "interface A implements B extend interface A implements C extend type A { b: C }",
    "union A union B = | C | D extend union A = E extend union B @a",
    "enum A { QUERY on @a } extend enum A { B } extend enum A @a",
    "input A { b: C = { d: [] } } extend input A @a { e: F }",
    "directive @on(on: on) repeatable on | QUERY | ENUM_VALUE",
    "scalar A { b }",
];

const INVALID: [&str; 20] = [
    "",
    "{}",
    "{ a() }",
    "{ a: b: c }",
    "{ ... on }",
    "fragment on on A { b }",
    r#""A" { b }"#,
    r#""A" extend type B @c"#,
    "query ($a: B = [{ c: $d }]) { e }",
    "query ($a: B @c(d: $e)) { f }",
    "query ($a: B!!) { c }",
    "type A @b(c: $d)",
    "type A { b }",
    "type A implements B C { d: E }",
    "enum A { null }",
    "extend type A",
    "extend schema",
    "extend schema @a { b }",
    "schema { other: A }",
    "directive @a on query",
];

const INVALID_VALUES: [&str; 20] = [
    "01",
    "1.",
    ".5",
    "1.5.0",
    "1e",
    "1a",
    "1.5_",
    "- 1",
    "\"\n\"",
    r#""\x""#,
    r#""\uD83D""#,
    r#""\uDE00\uD83D""#,
    r#""\uD83D\u{DE00}""#,
    r#""\u{}""#,
    r#""\u{0D800}""#,
    r#""\u{110000}""#,
    r#""\u{000000041}""#,
    r#""""""#,
    r#""""a\""""#,
    r#""""a"""""#,
];

fn in_a_list(values: &str) -> String {
    format!("{{ a(b: [{values}]) }}")
}

fn invalid() -> impl Iterator<Item = String> {
    INVALID.map(String::from).into_iter().chain(INVALID_VALUES.map(in_a_list))
}

/// The typed parser's verdict, with which the tree must agree.
fn accepts(source: &str) -> bool {
    let (error, tree) = (graphql::document(source).err(), graphql::tree::document(source));
    let spans = [error.as_ref(), tree.errors().first()].map(|error| error.map(ll1::Error::span));
    assert_eq!((spans[0], tree.root().text()), (spans[1], source));
    error.is_none()
}

#[test]
fn only_graphql_is_accepted() {
    for source in VALID {
        assert!(accepts(source), "{source}");
    }
    for source in invalid() {
        assert!(!accepts(&source), "{source}");
    }
}

#[test]
fn the_tree_nests_as_the_specification_does() {
    let tree = graphql::tree::document(r#""A" query { type: on(a: true) ...on B { c } }"#);
    let texts = |kind| {
        let nodes = tree.root().descendants().filter(|node| node.kind() == kind);
        nodes.map(|node| node.text()).collect::<Vec<_>>()
    };
    assert_eq!(texts(Kind::OperationDefinition), [tree.root().text()]);
    assert_eq!(texts(Kind::Description), [r#""A""#]);
    assert_eq!(texts(Kind::Field), ["type: on(a: true)", "c"]);
    assert_eq!(texts(Kind::Alias), ["type:"]);
    assert_eq!(texts(Kind::Argument), ["a: true"]);
    assert_eq!(texts(Kind::InlineFragment), ["...on B { c }"]);
    assert_eq!(texts(Kind::Name), ["type", "on", "a", "B", "c"]);
}

#[test]
fn it_reports_each_error() {
    let good = file("good.graphql", "{ a } # note\n\"B\" scalar C");
    let bad = file("bad.graphql", "enum A { B true }\ntype C { d: E f(g: H = $i): J }");
    let outcome = run("graphql", &[bad, good]);
    assert_eq!((outcome.code, &*outcome.out), (1, "definitions: 2\n"));
    let errors: Vec<_> = outcome.err.lines().filter(|line| line.starts_with("error: ")).collect();
    assert!(
        errors.len() == 2
            && errors[0].contains("found `true`, which is reserved here")
            && errors[1].contains("expected a constant value, found `$`"),
        "{}",
        outcome.err
    );
}

#[test]
fn it_formats_a_document_with_its_comments() {
    let source = "# top\nquery q($a:[B!]=[1 2]){x:f(a:{b:$a}) # one\n ...{g(\n# two\nh:1)}\n# three\n}\
        \"\"\"\r\n\t\tA\r\n\r\n\t\t b\"\"\" type A implements &B&C{f(\"d\" g:H # four\n@i):J} # end";
    let outcome = run("graphql", &["--format".into(), file("messy.graphql", source)]);
    let wanted = r#"# top
query q($a: [B!] = [1, 2]) {
  x: f(a: {b: $a}) # one
  ... {
    g(
      # two
      h: 1
    )
  }
  # three
}

"""
A

 b"""
type A implements B & C {
  f(
    "d"
    g: H @i # four
  ): J
} # end
"#;
    assert_eq!((&*outcome.out, &*outcome.err), (wanted, ""));
    let deep = file("deep.graphql", in_a_list(&("[".repeat(50_000) + &"]".repeat(50_000))));
    let outcome = run("graphql", &["--format".into(), deep]);
    assert!(outcome.code == 1 && outcome.err.contains("nested"), "{}", outcome.err);
}

/// Formats a valid source, which must keep its comments and be a fixed point.
fn formatted(source: &str) -> String {
    let once = |source: &str| {
        let ast = graphql::ast::document(source);
        let comments = ast.tree().root().descendants().filter(|node| node.is_comment());
        let comments: Vec<String> = comments.map(|node| node.text().trim_end().into()).collect();
        (format::format(ast.valid_root().expect(source)), comments)
    };
    let first = once(source);
    assert_eq!(once(&first.0), first, "{source}");
    first.0
}

/// Each source, and copies with comments after some of its tokens.
fn with_comments(sources: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut copy = |source: &str, one_in: u8| {
        let comment = |piece| match rng.u8(..2 * one_in) {
            0 => format!("{piece} # {}\n", rng.u8(..)),
            1 => format!("{piece}\r\n# {}\r\n", rng.u8(..)),
            _ => String::from(piece),
        };
        pieces(source).into_iter().map(comment).collect::<String>()
    };
    let copies = |source: String| [copy(&source, 1), copy(&source, 4), copy(&source, 12), source];
    // A piece can be part of a token, as in `1e+5`.
    sources.into_iter().flat_map(copies).filter(|source| accepts(source)).collect()
}

#[test]
fn formatting_twice_changes_nothing() {
    let sentences = graphql::GRAMMAR.covering("document").sentences;
    for source in with_comments(VALID.map(String::from).into_iter().chain(sentences)) {
        assert!(accepts(&formatted(&source)));
    }
}

#[test]
#[ignore = "needs the corpora and npm's packages"]
fn the_reference_parser_reads_a_formatted_document_as_the_same() {
    let mut sources = [corpus("ok"), VALID.map(String::from).into()].concat();
    sources.extend(edits(&sources, 2000).into_iter().filter(|source| accepts(source)));
    sources.extend(graphql::GRAMMAR.sentences("document", 1, 60).take(300));
    let sources = [with_comments(sources), vec![github_schema()]].concat();
    let results: Vec<String> = sources.iter().map(|source| formatted(source)).collect();
    let documents = npm_documents(&sources).into_iter().zip(npm_documents(&results));
    for ((before, after), source) in documents.zip(&sources) {
        assert!(before == after, "see {}", file("reformatted.graphql", source).display());
    }
}

/// Requires npm's verdict on each source, and counts the invalid and the valid ones.
fn compare(sources: &[String]) -> [usize; 2] {
    let mut counts = [0, 0];
    for (source, is_valid) in sources.iter().zip(npm_verdicts(sources)) {
        let saved = || file("disagreement.graphql", source);
        assert_eq!(accepts(source), is_valid, "see {}", saved().display());
        counts[usize::from(is_valid)] += 1;
    }
    counts
}

/// Seeded edits of the sources, half of them of a character and half of a token.
fn edits(sources: &[String], count: usize) -> Vec<String> {
    let characters: Vec<char> = "\"\\#\n\r\t ,.-+_019eEuD{}$!é😀\0\u{feff}".chars().collect();
    let tokens: Vec<String> =
        VALID.iter().flat_map(|source| pieces(source)).map(|token| format!(" {token} ")).collect();
    let tokens: Vec<&str> = tokens.iter().map(String::as_str).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let edit = |_| {
        let source = &sources[rng.usize(..sources.len())];
        match rng.bool() {
            true => edited(&mut rng, &pieces(source), &tokens).concat(),
            false => {
                String::from_iter(edited(&mut rng, &Vec::from_iter(source.chars()), &characters))
            }
        }
    };
    (0..count).map(edit).collect()
}

#[test]
#[ignore = "needs the corpora and npm's packages"]
fn it_agrees_with_the_reference_parser() {
    let (ok, err, schema) = (corpus("ok"), corpus("err"), github_schema());
    assert_eq!((ok.len(), err.len()), (43, 64));
    let definitions = definitions(&schema);
    assert_eq!(compare(&[schema]), [0, 1]);
    assert_eq!([compare(&ok), compare(&err)], [[0, 43], [64, 0]]);

    let own: Vec<String> = VALID.map(String::from).into_iter().chain(invalid()).collect();
    assert_eq!(compare(&own), [invalid().count(), VALID.len()]);
    for sources in [[ok, err].concat(), definitions, own] {
        let counts = compare(&edits(&sources, 2000));
        assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
    }
}

#[test]
#[ignore = "needs npm's packages"]
fn the_reference_parser_accepts_generated_sentences() {
    let mut sentences = graphql::GRAMMAR.covering("document").sentences;
    sentences.extend(graphql::GRAMMAR.sentences("document", 1, 60).take(1000));
    assert_eq!(compare(&sentences), [0, sentences.len()]);
}
