//! Keeps docs/conflicts.md true.

use super::messages;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/conflicts.md");

/// A grammar that is followed by a `text` block has those messages, and any other has none.
#[test]
fn the_page_on_conflicts_shows_the_real_messages() {
    let page = std::fs::read_to_string(PAGE).unwrap();
    let mut parts: Vec<String> = page.split("```").map(String::from).collect();
    for index in 0..parts.len() {
        let Some(rules) = parts[index].strip_prefix("rust\n") else { continue };
        let found = messages(&format!("grammar g; token NAME = r\"[a-z]+\"; {rules}"));
        if parts.get(index + 2).is_some_and(|next| next.starts_with("text\n")) {
            assert_eq!(found.len(), 1, "{rules}{found:#?}");
            parts[index + 2] = format!("text\nerror: {}\n", found[0]);
        } else {
            assert_eq!(found, [""; 0], "{rules}");
        }
    }
    let current = parts.join("```");
    if std::env::var_os("LL1_MANUAL").is_some_and(|mode| mode == "overwrite") {
        return std::fs::write(PAGE, current).unwrap();
    }
    assert!(current.matches("```text\nerror").count() > 10);
    assert!(
        page == current,
        "docs/conflicts.md is out of date; run with LL1_MANUAL=overwrite and read it"
    );
}
