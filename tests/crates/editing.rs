//! What docs/projects.md says of rust-analyzer.

use crate::Scratch;
use crate::language_server::Editor;

const SOURCE: &str = r#"
mod common {
    ll1::ll1! {
        part digits;
        fragment DIGIT = r"[0-9]";
    }
    ll1::ll1! {
        pub(crate) part numbers;
        use digits;
        token NUMBER -> u32 = DIGIT+ { text.len().try_into()? };
    }
}

ll1::ll1! {
    #[tree]
    grammar config(seen: &mut Vec<String>);
    use common::numbers;
    fragment LETTER = r"[a-z]";
    #[soft] token NAME -> String = LETTER+ { text.parse()? };
    /// One setting.
    entry -> Vec<u32> = key:NAME "=" values:list<sum> { seen.push(key.clone()); values };
    list<X> -> Vec<X> = "[" X* % "," "]";
    sum -> u32 = #[left(1)] a:sum "+" b:sum { a + b } | #[peek(NUMBER "!")] NUMBER "!" | path;
    #[rewrite] path -> u32 = p:path "." n:NUMBER { p + n } | NUMBER;
    // here
    pub file -> Vec<Vec<u32>> = entry*;
}

fn main() { // outside
    let all: Vec<Vec<u32>> = config::file("a=[1]", &mut Vec::new()).unwrap(); // outside
    assert!(all.is_empty() || config::tree::file("").errors().is_empty()); // outside
}
"#;

fn names_lead_to_their_declarations(editor: &mut Editor) {
    for (place, declaration) in [
        ("= e^ntry*", "entry -> Vec<u32>"),
        ("key:N^AME", "NAME -> "),
        ("= L^ETTER+", "LETTER = "),
        ("= D^IGIT+", "DIGIT = "),
        ("values:l^ist", "list<X>"),
        ("list<s^um>", "sum -> u32"),
        ("a:s^um", "sum -> u32"),
        ("p:p^ath", "path -> u32"),
        ("peek(N^UMBER", "NUMBER -> u32"),
        ("config::f^ile", "file -> Vec"),
    ] {
        let answer = editor.ask("definition", place);
        let found = editor.lines(&answer);
        assert!(found.iter().any(|line| line.starts_with(declaration)), "{place}: {found:?}");
    }
    let hover = editor.ask("hover", "= e^ntry*").to_string();
    assert!(hover.contains("entry = Vec<u32>") && hover.contains("One setting."), "{hover}");
}

fn actions_complete(editor: &mut Editor) {
    for (old, new, wanted) in [
        ("seen.push(key.clone());", "seen.^ ;", "push"),
        ("seen.push(key.clone());", "va^ ;", "values"),
        ("text.parse()?", "text.^ ", "trim"),
        ("{ a + b }", "{ a.^ }", "pow"),
        ("{ p + n }", "{ p.^ }", "pow"),
    ] {
        editor.set_text(SOURCE.replace(old, &new.replace('^', "")));
        let answer = editor.ask("completion", new);
        let mut items = answer["items"].as_array().into_iter().flatten();
        assert!(items.any(|item| item["label"] == wanted), "{new}");
    }
}

fn errors(editor: &mut Editor) -> Vec<&str> {
    let answer = editor.ask("diagnostic", "^");
    editor.lines(&answer["items"])
}

fn half_typed_lines_leave_the_callers_alone(editor: &mut Editor) {
    for line in ["ne", "#", "pub", "token", "new -> Vec<", "new = x:", "new = NAME | NAME;"] {
        editor.set_text(SOURCE.replace("// here", line));
        let errors = errors(editor);
        assert!(!errors.is_empty(), "{line}");
        assert!(errors.iter().all(|error| !error.ends_with("// outside")), "{line}: {errors:?}");
        names_lead_to_their_declarations(editor);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_rust_analyzer() {
    let scratch = Scratch::new("edited", "main.rs", SOURCE);
    let mut editor = Editor::open(&scratch.0, &scratch.target());
    editor.set_text(SOURCE.into());
    assert_eq!(errors(&mut editor), [""; 0]);
    names_lead_to_their_declarations(&mut editor);
    actions_complete(&mut editor);
    half_typed_lines_leave_the_callers_alone(&mut editor);
}

const VIEWS: &str = r#"
ll1::ll1! {
    #[ast] grammar g;
    token NAME = r"[a-z]+";
    pub file = items:item*;
    item = edge | #[kind(group)] "{" items:item* "}";
    edge = from:NAME "->" to:NAME;
    // here
}

fn main() { // outside
    let ast = g::ast::file(""); // outside
    for item in ast.valid_root().unwrap().items() { // outside
        if let g::ast::Item::Edge(edge) = item { // outside
            edge.from().text(); // outside
        }
    }
}
"#;

#[test]
#[ignore = "needs rust-analyzer"]
fn views_in_rust_analyzer() {
    let scratch = Scratch::new("browsed", "main.rs", VIEWS);
    let mut editor = Editor::open(&scratch.0, &scratch.target());
    editor.set_text(VIEWS.into());
    assert_eq!(errors(&mut editor), [""; 0]);
    let answer = editor.ask("definition", "edge.f^rom()");
    assert!(editor.lines(&answer).iter().any(|line| line.starts_with("from:")), "{answer}");
    for grammar in [VIEWS.into(), VIEWS.replace("// here", "new = x:")] {
        for (new, wanted) in [
            ("g::ast::E^ ;", "Edge"),
            ("g::ast::Item::G^ ;", "Group"),
            ("ast.root().unwrap().^ ;", "items"),
            ("edge.^ ;", "to"),
            ("edge.^ ;", "comments"),
            ("edge.to().^ ;", "text"),
        ] {
            editor.set_text(grammar.replace("edge.from().text();", &new.replace('^', "")));
            let answer = editor.ask("completion", new);
            let items = answer["items"].as_array().into_iter().flatten();
            let names: Vec<_> =
                items.filter_map(|item| item["label"].as_str()?.split('(').next()).collect();
            assert!(names.contains(&wanted), "{new}: {wanted} is not in {names:?}");
        }
    }
}
