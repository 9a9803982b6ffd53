//! The shape of lossless trees, and the ways to read them.

use crate::on_small_stack;
use ll1::{NodeKind, Tree, WalkEvent};

/// Nodes in brackets around their tokens, without skipped text. It checks that nothing is lost.
pub fn shape<K: NodeKind>(tree: &Tree<K>) -> String {
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    assert!(leaves.flat_map(|leaf| leaf.text().as_ref()).eq(tree.root().text().as_ref()));
    let part = |event| match event {
        WalkEvent::Enter::<ll1::Node<K>>(node) | WalkEvent::Leave(node)
            if node.parent().is_none() =>
        {
            None
        }
        WalkEvent::Enter(node) if node.is_leaf() && node.is_skipped() => None,
        WalkEvent::Enter(node) if node.is_leaf() => {
            Some(node.text().as_ref().trim_ascii().escape_ascii().to_string())
        }
        WalkEvent::Enter(node) => Some(format!("{}[", node.kind().name())),
        WalkEvent::Leave(node) => (!node.is_leaf()).then(|| "]".into()),
    };
    let parts: Vec<String> =
        tree.root().walk().filter_map(part).filter(|part| !part.is_empty()).collect();
    parts.join(" ").replace("[ ", "[").replace(" ]", "]")
}

ll1::ll1! {
    #[tree]
    grammar operators;
    skip r"\s+";
    #[kind(comment)] skip r"#.*";
    token NAME = r#"[a-z]+|"[^"]*""#;

    #[hidden]
    pub e = #[kind(less)] #[nonassoc(1)] e "<" e
        | #[kind(add)] #[left(2)] e "+" e
        | #[kind(power)] #[right(4)] e "^" e
        | #[kind(minus)] #[prefix(3)] "-" e
        | #[kind(call)] #[postfix(5)] e "(" e* % "," ")"
        | "(" e ")"
        | NAME;
}

#[test]
fn operators_nest_by_level_and_side() {
    for (text, expected) in [
        ("a + b + c", "add[add[a + b] + c]"),
        ("a ^ b ^ c", "power[a ^ power[b ^ c]]"),
        ("-a ^ b + c < d", "less[add[minus[- power[a ^ b]] + c] < d]"),
        ("(a + b)(c, d)()", "call[call[( add[a + b] ) ( c , d )] ( )]"),
    ] {
        let tree = operators::tree::e(text);
        assert_eq!((shape(&tree).as_str(), tree.errors()), (expected, &[][..]));
    }
    let error = operators::tree::e("a < b < c").errors()[0].clone();
    assert!(
        error.span().start == 6
            && error.expected().eq(operators::e("a < b < c").unwrap_err().expected())
    );
}

ll1::ll1! {
    #[rewrite]
    #[tree]
    grammar rewritten;
    skip " ";
    token NAME = r"[a-z]" ;
    pub statement = place "=" value | call | value "!";
    place = NAME | callee "." NAME;
    callee = place | call;
    call = callee "(" ")";
    value = #[kind(sum)] #[left(1)] value "+" value | callee | "0";
}

#[test]
fn rewritten_rules_nest_as_written() {
    for (text, expected) in [
        ("a.b = 0", "statement[place[callee[place[a]] . b] = value[0]]"),
        ("a()()", "statement[call[callee[call[callee[place[a]] ( )]] ( )]]"),
        ("a + 0 + 0 !", "statement[sum[sum[value[callee[place[a]]] + value[0]] + value[0]] !]"),
    ] {
        assert_eq!(shape(&rewritten::tree::statement(text)), expected);
    }
}

#[test]
fn nodes_know_their_place() {
    use operators::tree::Kind;
    let tree = operators::tree::e(" a + b # c");
    assert!(tree.root().children().map(|node| node.kind()).eq([
        Kind::Skipped,
        Kind::Add,
        Kind::Skipped,
        Kind::Comment
    ]));
    let leaf = tree.leaf_at(5).unwrap();
    assert_eq!((leaf.kind(), leaf.text(), leaf.next_sibling()), (Kind::Name, "b", None));
    let before = std::iter::successors(Some(leaf), |node| node.previous_sibling());
    assert!(before.map(|node| node.text()).eq(["b", " ", "+", " ", "a"]));
    assert_eq!(leaf.parent().map(|node| (node.span().range(), node.text())), Some((1..6, "a + b")));
    assert_eq!((tree.leaf_at(9).map(|leaf| leaf.text()), tree.leaf_at(10)), (Some("# c"), None));
}

#[test]
fn text_is_escaped() {
    let tree = operators::tree::e("\"\\N&lt;\n\"");
    assert_eq!(tree.to_string(), "root 0..9\n  NAME 0..9 \"\\\"\\\\N&lt;\\n\\\"\"");
    assert!(
        tree.to_dot().contains(r#"label="NAME\n\"\\\"\\\\N&amp;lt;\\n\\\"\""]"#),
        "{}",
        tree.to_dot()
    );
}

#[test]
fn nothing_recurses_on_depth() {
    on_small_stack(|| {
        for text in ["-".repeat(100_000) + "a", "a+".repeat(100_000) + "a", "a(".repeat(100_000)] {
            let tree = operators::tree::e(&text);
            let innermost = tree.root().descendants().filter(|node| !node.is_leaf()).last();
            assert_eq!(std::iter::successors(innermost, |node| node.parent()).count(), 100_001);
            assert!(tree.to_string().len() < 100_000_000 && tree.to_dot().ends_with('}'));
            assert_eq!(tree.clone().leaf_at(0).unwrap().span().range(), 0..1);
        }
    });
}

fn comment(rest: &str) -> Result<usize, &'static str> {
    rest.find("*/").map(|end| end + 2).ok_or("unterminated comment")
}

ll1::ll1! {
    #[tree]
    grammar layout(types: &[&str]);
    skip r" +";
    #[kind(comment)] #[scan(comment)] skip r"/\*";
    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    token NAME = r"[a-z]+";
    #[contextual] token MATCH = "match";

    pub file = line*;
    line = #[kind(declaration)] #[when(types.contains(&text))] NAME NAME NEWLINE
        | NAME ("(" NAME ")")? NEWLINE
        | MATCH ":" NEWLINE INDENT line+ DEDENT;
}

#[test]
fn every_kind_of_scanning_makes_a_tree() {
    let tree = layout::tree::file("\u{feff}match:\r\n  int match /* c */\n\n  f(\nx)\ng", &["int"]);
    assert_eq!(shape(&tree), "file[line[match : declaration[int match] line[f ( x )]] line[g]]");
    assert_eq!(tree.errors(), []);

    let mut rng = fastrand::Rng::with_seed(1);
    let words =
        ["match:\n  ", "int ", "x", "\n", "\n  ", "\n ", "(", ")", "/*", "*/", "é", "\t", "\r\n"];
    for _ in 0..5000 {
        let text: String = (0..rng.usize(..12)).map(|_| words[rng.usize(..words.len())]).collect();
        let (tree, typed) =
            (layout::tree::file(&text, &["int"]), layout::file(&text, &["int"]).err());
        shape(&tree);
        let essence = |error: &ll1::Error| {
            (error.span(), error.expected().map(String::from).collect::<Vec<_>>())
        };
        assert_eq!(tree.errors().first().map(essence), typed.as_ref().map(essence), "{text:?}");
    }
}

ll1::ll1! {
    #[tree]
    grammar records for [u8];
    token DATA = r"[\x80-\xFE]+";
    pub all = record*;
    record = b"\xFF" DATA b";";
}

#[test]
fn bytes_make_a_tree() {
    let tree = records::tree::all(b"\xFF\x80;\x01\xFF\x81;");
    assert_eq!(shape(&tree), r"all[record[\xff \x80 ;] error[\x01] record[\xff \x81 ;]]");
}

#[test]
fn a_start_symbol_need_not_read_the_last_newline() {
    ll1::ll1! {
        #[tree]
        grammar g;
        indentation NEWLINE, INDENT, DEDENT;
        pub file = (word NEWLINE (INDENT file DEDENT)?)*;
        pub word = "a";
    }
    for (text, is_valid) in [("a", true), ("a\n", false), ("", false)] {
        assert_eq!(
            (g::word(text).is_ok(), g::tree::word(text).errors().is_empty()),
            (is_valid, is_valid)
        );
    }
    assert_eq!(g::tree::file("aa").errors().len(), 1);
}

mod names {
    #[derive(Clone, Copy)]
    pub struct Kind(bool);

    mod tree {
        pub type Leaf = u8;
    }

    ll1::ll1! {
        #[tree]
        grammar g(kind: Kind);
        pub s -> tree::Leaf = #[when(kind.0)] "a" { 1 } | "a" "b" { 2 };
    }

    #[test]
    fn generated_items_hide_none_of_the_users() {
        assert!(
            g::s("a", Kind(true)) == Ok(1) && g::tree::s("ab", Kind(false)).errors().is_empty()
        );
    }
}

ll1::ll1! {
    #[tree]
    grammar notes;
    #[kind(comment)] skip r"#.*\n";
    pub sum = #[left(1)] sum "+" sum | "a";
    #[rewrite] pub file = list;
    #[rewrite] #[hidden] list = item "," list | item | "b" "b";
    item = "b";
}

#[test]
fn each_match_of_a_skip_is_a_leaf() {
    for count in [2, 100] {
        let comments = "#\n".repeat(count);
        let text = format!("{comments}a+{comments}a{comments}");
        let tree = notes::tree::sum(&text);
        let skipped: Vec<_> = tree.root().descendants().filter(|node| node.is_skipped()).collect();
        assert_eq!(
            skipped.iter().map(|node| node.text()).collect::<Vec<_>>(),
            vec!["#\n"; 3 * count]
        );
        assert_eq!(tree.root().children().len(), 2 * count + 1);
    }
}

/// Each would take minutes if the work were quadratic.
#[test]
fn long_runs_of_children_are_passed_on_whole() {
    let text = "b,".repeat(100_000) + "b";
    let tree = notes::tree::file(&text);
    let children = tree.root().children().next().unwrap().children();
    let kinds = [notes::tree::Kind::Item, notes::tree::Kind::Comma];
    assert_eq!(children.len(), text.len());
    assert!(
        children
            .enumerate()
            .all(|(at, node)| (node.kind(), node.span().start) == (kinds[at % 2], at))
    );

    let text = "#\n".repeat(100_000) + &"a+".repeat(100_000) + "a";
    assert_eq!(notes::tree::sum(&text).root().children().len(), 100_001);
}
