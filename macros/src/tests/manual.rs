//! Keeps the messages in the manual true.

use super::messages;

/// A grammar that is followed by a `text` block has that message, and any other has none.
/// `grammar` gives that of a listing, if it is to be checked. Returns how many messages there are.
fn check(name: &str, grammar: impl Fn(&str) -> Option<String>) -> usize {
    let path = format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(&path).unwrap();
    let mut parts: Vec<String> = page.split("```").map(String::from).collect();
    for index in 0..parts.len() {
        let Some(source) = grammar(&parts[index]) else { continue };
        let found = messages(&source);
        if parts.get(index + 2).is_some_and(|next| next.starts_with("text\n")) {
            assert_eq!(found.len(), 1, "{source}{found:#?}");
            parts[index + 2] = format!("text\nerror: {}\n", found[0]);
        } else {
            assert_eq!(found, [""; 0], "{source}");
        }
    }
    let current = parts.join("```");
    if std::env::var_os("LL1_MANUAL").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, &current).unwrap();
    } else {
        assert!(
            page == current,
            "{name} is out of date; run with LL1_MANUAL=overwrite and read it"
        );
    }
    current.matches("```text\nerror").count()
}

#[test]
fn the_page_on_conflicts_shows_the_real_messages() {
    let grammar = |listing: &str| {
        Some(format!("grammar g; token NAME = r\"[a-z]+\"; {}", listing.strip_prefix("rust\n")?))
    };
    assert!(check("docs/conflicts.md", grammar) > 10);
}

#[test]
fn so_do_the_tutorial_and_the_readme() {
    let grammar = |listing: &str| {
        let inside = listing.strip_prefix("rust,compile_fail\nll1::ll1! {")?;
        Some(inside.split_once("\n}")?.0.into())
    };
    assert_eq!(["docs/tutorial.md", "README.md"].map(|name| check(name, grammar)), [1, 1]);
}
