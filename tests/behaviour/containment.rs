//! Recovery from the mistakes that people make, which must stay in their own definitions.

use crate::trees::shape;
use ll1::{NodeKind, Tree};

ll1::ll1! {
    #[ast]
    grammar structs;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token STRING = r#""[^"]*""#;
    token OTHER = r#"[^\s"a-z]"#;

    pub file = definitions:definition*;
    definition = ("[" any* "]")? "struct" name:NAME body:body;
    body = "{" members:member* "}";
    member = #[kind(field)] "int" name:NAME "=" values:value+ % "," ";" | definition;
    #[hidden] value = NAME | STRING;
    any = NAME | STRING | OTHER | "=" | "," | "struct" | "int" | ";" | #[kind(braces)] "{" any* "}";
}

ll1::ll1! {
    #[tree] #[rewrite]
    grammar blocks;
    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip " ";
    token NAME = r"[a-z]+";

    pub file = definition*;
    definition = "def" NAME ":" NEWLINE INDENT statement+ DEDENT;
    statement = NAME "=" call NEWLINE | call NEWLINE | definition;
    call = NAME ("(" call* % "," ")")?;
}

/// The texts of the start symbol's children that are definitions.
fn definitions<'input, K: NodeKind<Input = str>>(tree: &Tree<'input, K>) -> Vec<&'input str> {
    assert!(!shape(tree).is_empty());
    let all = tree.root().children().flat_map(|file| file.children());
    all.filter(|node| node.kind().name() == "definition").map(|node| node.text().trim()).collect()
}

#[test]
fn a_mistake_between_braces_stays_there() {
    let good = "[a]\nstruct b {\n  int x = \"p\", q;\n  struct c {\n    int y = r;\n  }\n}";
    for (right, wrong, errors, assumed) in [
        ("q;\n  struct c {\n    int y = r;", "q\n  struct c {\n    int y = r", 2, "missing `;`"),
        ("  struct c", "  it's \"not\" [done] yet, is it?\n  struct c", 1, "ignored the line"),
        (
            "  struct c {\n",
            "<<<<<<< ours\n  struct c {\n=======\n  struct d {\n>>>>>>> b\n",
            2,
            "ignored the line",
        ),
        ("  struct c", "  int z =\n  struct c", 1, "left this part unfinished"),
        (
            "[a]",
            "[a",
            1,
            "missing `]` before `struct` at line 282, column 1, to close the `[` at line 281, column 1",
        ),
        ("  struct c", "  }\n  struct c", 1, "ignored `}` at line 284, column 3"),
        ("\"p\"", "\"p", 1, "took `\"p, q` at line 283, column 11 for STRING"),
        (
            "  }\n",
            "",
            1,
            "missing `}` before `}` at line 286, column 1, to close the `{` at line 284, column 12",
        ),
        (
            "  }\n}",
            "  }",
            1,
            "missing `}` before `[` at line 287, column 1, to close the `{` at line 282, column 10",
        ),
    ] {
        let others = format!("{good}\n").repeat(40);
        let text = format!("{others}{}\n{others}", good.replace(right, wrong));
        let ast = structs::ast::file(&text);
        let intact = definitions(ast.tree()).into_iter().filter(|&text| text == good).count();
        let first = &ast.errors()[0];
        assert_eq!((intact, ast.errors().len()), (80, errors), "{wrong}: {:?}", ast.errors());
        assert_eq!(first.span(), structs::file(&text).unwrap_err().span());
        assert!(first.to_string().ends_with(assumed), "{first}");
        // Each has kept its role, also where many were passed in one step.
        assert_eq!(ast.root().unwrap().definitions().filter(|own| own.name().is_ok()).count(), 81);
    }
}

#[test]
fn a_missing_closer_is_found_behind_a_later_error() {
    let good = "struct a {\n  int x = p;\n}\n".repeat(50);
    let text = format!("struct b {{\n  int y = q;\n{good}struct c {{\n  int z r;\n}}\n{good}");
    let tree = structs::tree::file(&text);
    assert_eq!((definitions(&tree).len(), tree.errors().len()), (102, 2), "{:?}", tree.errors());
}

#[test]
fn a_mistake_in_an_indented_block_stays_there() {
    let good = "def a:\n  x = f(y,\n    z)\n  def b:\n    g()\n  h";
    for (right, wrong) in [
        ("z)", "z"),
        ("g()", "g("),
        ("g()", "g())"),
        ("  h", "  here we go, again?\n  h"),
        ("    g()", "<<<<<<< ours\n    g()\n=======\n    k()\n>>>>>>> b"),
    ] {
        let others = format!("{good}\n").repeat(40);
        let text = format!("{others}{}\n{others}", good.replace(right, wrong));
        let tree = blocks::tree::file(&text);
        let intact = definitions(&tree).into_iter().filter(|&text| text == good).count();
        assert!(intact == 80 && tree.errors().len() <= 3, "{wrong}: {intact}, {:?}", tree.errors());
    }
}

ll1::ll1! {
    #[tree]
    grammar counted(asked: &mut usize);
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub file = item*;
    item = "(" item* ")" | "=" (#[when({ *asked += 1; text == "a" })] NAME NAME | NAME) ";";
}

#[test]
fn the_text_around_an_error_is_read_about_once() {
    let items = "(= a b; (= c;))\n".repeat(2000);
    for text in [
        format!("{items}(= ;)\n{items}"),
        format!("(((\n{items}= ;\n{items})))"),
        format!("(\n{items}{items}"),
    ] {
        let mut asked = 0;
        assert_eq!(counted::tree::file(&text, &mut asked).errors().len(), 1);
        assert!((8000..10_000).contains(&asked), "{asked}");
    }
}

ll1::ll1! {
    #[tree]
    grammar lisp;
    skip r"\s+";
    token SYMBOL = r#"[^\s()"]+"#;
    token STRING = r#""[^"]*""#;
    pub file = definition*;
    definition = "(" value* ")";
    value = SYMBOL | STRING | "(" value* ")";
}

#[test]
fn mistakes_that_show_only_at_the_end_are_found_where_they_were_made() {
    let good = "(define (f x)\n  (g \"hi\")\n  (h x))";
    let others = format!("{good}\n").repeat(30);
    let unclosed = good.replace("x))", "x)");
    for (wrong, errors) in [
        (good.replace("hi\"", "hi"), 1),
        (format!("{unclosed}\n{others}{unclosed}\n{others}{unclosed}"), 3),
        (
            good.replace("  (g", "<<<<<<< a\n  (if a\n=======\n  (if b\n>>>>>>> b\n    (g")
                .replace("x))", "x)))"),
            1,
        ),
    ] {
        let text = format!("{others}{wrong}\n{others}");
        let tree = lisp::tree::file(&text);
        let intact = definitions(&tree).into_iter().filter(|&text| text == good).count();
        assert_eq!(
            (intact, tree.errors().len()),
            (text.matches(good).count(), errors),
            "{:?}",
            tree.errors()
        );
    }
}

#[test]
fn what_the_search_reads_does_not_make_the_first_error_incomplete() {
    let text = "x(\"\n\"\"\n(7 9";
    assert!(
        !lisp::file(text).unwrap_err().is_incomplete()
            && !lisp::tree::file(text).errors()[0].is_incomplete()
    );
}

ll1::ll1! {
    #[tree]
    grammar settings;
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub file = (NAME "=" value ";")*;
    value = NAME (":=" NAME)? | "(" value* % "," ")" | "[" value* % "," "]";
}

#[test]
fn a_mistake_on_each_of_many_lines_is_an_error_on_each() {
    for lines in 1..12 {
        let text = "a = b c;\n".repeat(lines);
        let found: Vec<_> =
            settings::tree::file(&text).errors().iter().filter_map(ll1::Error::line).collect();
        assert_eq!(found, (1..=lines).collect::<Vec<_>>());
    }
}

#[test]
fn of_tokens_that_fit_equally_the_commoner_is_taken_to_be_missing() {
    let tree = settings::tree::file("a = (b c);");
    assert!(tree.errors()[0].message().contains("missing `,`"), "{:?}", tree.errors());
}
