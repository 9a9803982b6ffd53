//! What `#[rewrite]` makes of the textbook's grammars, and whether the suggested attributes work.

use super::{messages, with_grammar};
use reference::ebnf::Ebnf;
use reference::random_grammar;

/// A grammar of tests/ui/textbook, with `#[rewrite]`.
fn textbook(name: &str) -> String {
    let file = std::fs::read_to_string(format!(
        "{}/../tests/ui/textbook/{name}.rs",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    format!("#[rewrite] {}", file.split_once('{').unwrap().1.split_once("\n}").unwrap().0)
}

#[test]
fn these_compile() {
    for name in [
        "common_prefix",
        "indirect_three",
        "indirect_two",
        "indirect_with_empty",
        "layered_left_recursive",
        "nullable_alternative",
        "reverse_polish",
    ] {
        let source = textbook(name);
        assert_eq!(messages(&source), [""; 0], "{name}");
    }
}

#[test]
fn these_keep_a_conflict() {
    let cases = [
        ("ambiguous_operators", "conflict in `E`: on \"+\""),
        ("dangling_else", "conflict in `Sp`: on \"e\""),
        ("nested_lists", "conflict in `L`: on \"a\""),
        ("palindromes", "conflict in `S`: on \"0\""),
        ("prefix_then_dangling", "conflict in `S`: on \"e\""),
    ];
    for (name, expected) in cases {
        let found = messages(&textbook(name));
        assert!(found[0].contains(expected), "{name}: {found:#?}");
        assert_eq!(found[0].contains("ambiguous"), name != "palindromes", "{name}: {found:#?}");
    }
}

#[test]
fn a_suggested_attribute_settles_its_conflict() {
    let mut tried = [0; 3];
    for seed in 0..1500 {
        let source = Ebnf { has_actions: false, ..random_grammar::small(seed) }.source("g");
        if with_grammar(&source, |_, analysis| analysis.conflicts().len()) != 1 {
            continue;
        }
        let [message] = &messages(&source)[..] else { continue };
        let rule = message.split('`').nth(1).unwrap();
        let line = source
            .lines()
            .find(|line| line.trim_start_matches("pub ").starts_with(&format!("{rule} =")))
            .unwrap();
        for help in message.lines().filter(|line| line.contains("help:")) {
            let (kind, mended) = if help.contains("works as written") {
                (0, format!("#[rewrite] {line}"))
            } else if let Some((_, marked)) = help.split_once("write #[") {
                let (attribute, written) = marked.split_once("] ").unwrap();
                // Messages leave out the parentheses that the source need not have had.
                let Some((before, after)) = line
                    .split_once(" = ")
                    .unwrap()
                    .1
                    .split_once(written)
                    .filter(|_| line.matches(written).count() == 1)
                else {
                    continue;
                };
                if !(before.is_empty() || before.ends_with("| ")) || !after.starts_with([';', ' '])
                {
                    continue;
                }
                (
                    1 + usize::from(attribute == "greedy"),
                    format!(
                        "{} = {before}#[{attribute}] {written}{after}",
                        line.split_once(" = ").unwrap().0
                    ),
                )
            } else {
                continue;
            };
            assert_eq!(
                messages(&source.replace(line, &mended)),
                [""; 0],
                "{message}\n{source}\n{mended}"
            );
            tried[kind] += 1;
        }
    }
    assert!(tried.iter().all(|&count| count > 3), "{tried:?}");
}
