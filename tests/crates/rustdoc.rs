//! A grammar's page in `cargo doc`.

use crate::{Scratch, printed};

const SOURCE: &str = r###"//! A crate.
#![deny(warnings, missing_docs)]

ll1::ll1! {
    /// Markup, with awkward tokens.
    #[inspect] #[tree] #[rewrite]
    pub grammar markup;

    skip r"\s+";
    /// A word.
    token NAME = r"(?x) [a-z]+

        | _";

    /// A whole *document*.
    pub document = element* %% ("|" | "```");

    /// An element, such as:
    /// ```
    /// not Rust
    /// ```
    element = "<script>" sum? "</script>" | "`" NAME "`" | "`" "&amp;" | "</pre>" "[link]" "*a*";

    sum = #[left(1)] sum "+" sum | #[prefix(2)] "-" sum | "(" sum+ % "," ")" | NAME;
}
"###;

#[test]
fn the_page_shows_rules_sets_and_diagrams_as_text() {
    let scratch = Scratch::new("documented", "lib.rs", SOURCE);
    printed(scratch.cargo(&["doc", "--no-deps"], b""));
    let page =
        std::fs::read_to_string(scratch.target().join("doc/documented/markup/index.html")).unwrap();
    for text in [
        "<code>element</code></h3>",
        "Tokens</h2>",
        "A whole <em>document</em>.",
        "<pre><code>element = \"&lt;script&gt;\" sum? \"&lt;/script&gt;\"",
        "\"&amp;amp;\"",
        "\"&lt;/pre&gt;\" \"[link]\" \"*a*\"",
        "sum = #[left(1)] sum \"+\" sum\n    | #[prefix(2)] \"-\" sum\n",
        "FOLLOW: <code>\"|\"</code> <code>\"```\"</code> end of input",
    ] {
        assert!(page.contains(text), "{text} is not in {page}");
    }
    let main = &page[page.find("<main").unwrap()..];
    assert_eq!((main.matches("<svg").count(), main.matches("<script").count()), (3, 0));
    assert!(printed(scratch.cargo(&["test", "--doc"], b"")).contains("running 0 tests"));
}

const ATTRIBUTES: &str = r#"//! A crate.
#![deny(warnings)]

macro_rules! with {
    (#[$hiding:meta]) => {
        ll1::ll1! {
            pub grammar g;

            /// Secret blanks.
            #[doc(hidden)] skip " ";
            /// A secret token.
            #[doc(hidden)] token UNLISTED = "u";
            #[doc(alias = "figure")] #[doc = concat!("A ", "digit.")] token DIGIT = r"[0-9]";

            #[doc = include_str!("number.md")]
            #[doc(alias = "integer")]
            pub number = DIGIT+;
            /// A secret rule.
            #[doc(alias = "other", hidden)] pub internal = UNLISTED;
            #[$hiding] pub passed = "p";
        }
    };
}
with!(#[doc(hidden)]);
"#;

#[test]
fn a_doc_attribute_applies_only_to_what_it_is_on() {
    let scratch = Scratch::new("attributed", "lib.rs", ATTRIBUTES);
    std::fs::write(scratch.0.join("src/number.md"), "From a *file*.").unwrap();
    let folder = scratch.target().join("doc/attributed/g");
    printed(scratch.cargo(&["doc", "--no-deps"], b""));
    let page = std::fs::read_to_string(folder.join("index.html")).unwrap();
    for text in ["<code>number</code></h3>", "From a <em>file</em>.", "A digit."] {
        assert!(page.contains(text), "{text} is not in {page}");
    }
    for text in ["ecret", "internal", "passed", "UNLISTED", "skip \""] {
        assert!(!page.contains(text), "{text} is in {page}");
    }
    assert!(folder.join("fn.number.html").exists() && !folder.join("fn.internal.html").exists());
}

const VIEWS: &str = r#"//! A crate.
#![deny(warnings, missing_docs)]

/// A limit.
pub struct Limit;

ll1::ll1! {
    /// A grammar.
    #[ast] pub grammar g;

    /// An edge, within a [`Limit`].
    pub edge =
        /// Its start.
        from:end
        /// Its end.
        to:list<"`" "<b>">;
    /// One end.
    /// ```
    /// not Rust
    /// ```
    end = #[kind(port)] "1" | /** A port. */ #[kind(port)] "2" | /** No port. */ "-";
    list<X> = "[" items:X* "]";
}
"#;

#[test]
fn views_have_the_comments_of_rules_alternatives_and_bindings() {
    let scratch = Scratch::new("viewed", "lib.rs", VIEWS);
    printed(scratch.cargo(&["doc", "--no-deps"], b""));
    for (file, text) in [
        ("struct.Edge", "struct.Limit.html"),
        ("struct.Edge", "Its start."),
        ("struct.Edge", "Its end."),
        ("enum.End", "One end."),
        ("enum.End", "No port."),
        ("struct.Port", "A port."),
        ("index", "&lt;b&gt;"),
    ] {
        let path = scratch.target().join(format!("doc/viewed/g/ast/{file}.html"));
        assert!(std::fs::read_to_string(path).unwrap().contains(text), "{text} is not in {file}");
    }
    assert!(printed(scratch.cargo(&["test", "--doc"], b"")).contains("running 0 tests"));
}
