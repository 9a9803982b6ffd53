//! `tree::with_limits` and `ast::with_limits`.

use ll1::{ErrorKind, Limits};

ll1::ll1! {
    #[ast]
    grammar g;
    skip " ";
    pub value = #[kind(sum)] #[left(1)] value "+" value
        | #[kind(negation)] #[prefix(2)] "-" value
        | #[kind(list)] "[" items:items? "]"
        | #[kind(one)] "1";
    items = first:value ("," rest:items)?;
}

fn nested(depth: usize) -> String {
    "[".repeat(depth) + "1" + &"]".repeat(depth)
}

#[test]
fn depth_is_counted_as_the_typed_parser_counts_it() {
    for limit in [0, 3, 1000] {
        let limits = Limits::new().max_depth(limit);
        for text in
            [nested(limit), nested(limit + 1), "-".repeat(limit) + "1", "-".repeat(limit + 2) + "1"]
        {
            let wanted = g::with_limits::value(&text, limits).err().map(|error| error.kind());
            let error = g::ast::with_limits::value(&text, limits).err().map(|error| error.kind());
            assert_eq!(error, wanted, "{limit}: {}", text.len());
        }
    }
}

#[test]
fn deep_input_fails_at_once_also_after_an_error() {
    for start in ["", "[1 1, "] {
        let text = start.to_owned() + &"[".repeat(1 << 20);
        let error = g::tree::with_limits::value(&text, Limits::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::TooDeep && error.span().start < 1010, "{error}");
        assert!(error.to_string().ends_with("nested too deeply: the limit is 1000 levels"));
    }
}

#[test]
fn length_is_not_depth_and_errors_are_in_the_tree() {
    for text in [format!("[? {}1]", "1, ".repeat(5000)), format!("? {}1", "1 + ".repeat(5000))] {
        let tree = g::tree::with_limits::value(&text, Limits::new().max_depth(3)).unwrap();
        assert_eq!(tree.errors().len(), 1);
    }
}

#[test]
fn size_is_limited_in_every_way_of_parsing() {
    let limits = Limits::new().max_size(3);
    assert!(
        g::ast::with_limits::value("[1]", limits).is_ok()
            && g::with_limits::value("[1]", limits).is_ok()
    );
    let errors = [
        g::ast::with_limits::value("[1] ", limits).unwrap_err(),
        g::with_limits::value("[1] ", limits).unwrap_err(),
        g::prefix::with_limits::value("[1] ", limits).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(
            (error.kind(), &*error.to_string()),
            (ErrorKind::TooLarge, "1:1: too large: 4 bytes, and the limit is 3")
        );
    }
}
