//! The macro answers any input with messages, and never panics or runs on.

use super::messages;
use proc_macro2::{Group, TokenStream, TokenTree};

const EVERYTHING: &str = r#"
    /// Docs.
    #[allow(unused)] pub grammar g<'a>(env: &mut Env<'a>);
    skip r"\s+" | "~";
    #[label("a number")] #[priority(1)] token N -> Vec<u8> = r"[0-9]+" { text.parse()? };
    token W = r"\w+";
    pub r#break -> (i64, &str) = mut a:tail(0) (b, _):pair<W, '+'> list<(x:N { x })>? { (a, b) } | ε;
    tail(acc: i64) -> i64 = "-" n:N r:tail(acc + n) { r } | "." { acc };
    pair<A, B> -> (A, B) = A B;
    list<X> -> Vec<X> = "[" X* %% "," "]" | "<" spanned<text<X>>+ % ("|" | ";") ">" { vec![] };
"#;

/// Every stream that `edit` makes of one list of tokens, at any depth.
fn variants(
    stream: TokenStream,
    edit: &impl Fn(&[TokenTree], usize) -> Vec<TokenTree>,
) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut found = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        found.push(edit(&tokens, index).into_iter().collect());
        let TokenTree::Group(group) = token else { continue };
        for inner in variants(group.stream(), edit) {
            let mut copy = tokens.clone();
            copy[index] = Group::new(group.delimiter(), inner).into();
            found.push(copy.into_iter().collect());
        }
    }
    found
}

fn count_refused(edit: impl Fn(&[TokenTree], usize) -> Vec<TokenTree>) -> usize {
    let is_refused = |stream: &TokenStream| {
        let mut diagnostics = crate::Diagnostics::default();
        crate::expand(stream.clone(), &mut diagnostics);
        diagnostics.has_errors() && !diagnostics.into_tokens().is_empty()
    };
    variants(EVERYTHING.replace(r"\w", "[a-z0-9]").parse().unwrap(), &edit)
        .into_iter()
        .filter(is_refused)
        .count()
}

#[test]
fn the_sample_is_a_valid_grammar() {
    assert_eq!(messages(EVERYTHING), [""; 0]);
}

#[test]
fn a_grammar_cut_off_at_any_token() {
    assert!(count_refused(|tokens, at| tokens[..at].to_vec()) > 150);
}

#[test]
fn a_grammar_with_any_token_missing_doubled_or_out_of_place() {
    assert!(count_refused(|tokens, at| [&tokens[..at], &tokens[at + 1..]].concat()) > 100);
    assert!(count_refused(|tokens, at| [&tokens[..=at], &tokens[at..]].concat()) > 100);
    assert!(
        count_refused(|tokens, at| [
            &tokens[..at],
            &[tokens[at * 7 % tokens.len()].clone()],
            &tokens[at + 1..]
        ]
        .concat())
            > 100
    );
}

#[track_caller]
fn assert_only_error(rules: &str, expected: &str) {
    let found = messages(&format!("grammar g; {rules}"));
    assert!(found.len() == 1 && found[0].contains(expected), "{found:#?}");
}

#[test]
fn deep_nesting_is_refused() {
    assert_only_error(&format!("pub s = {}'a'{};", "(".repeat(500), ")".repeat(500)), "64 levels");
    assert_only_error(&format!("pub s = 'a'{};", "?".repeat(5000)), "64 levels");
    assert_only_error(
        &format!("pub s = {}'a'{};", "text<".repeat(5000), ">".repeat(5000)),
        "64 levels",
    );
    assert_only_error(
        &format!("pub s = r\"{}a{}\";", "(".repeat(5000), ")".repeat(5000)),
        "bad pattern",
    );
    assert_only_error(
        &format!("pub s -> {}u8{} = 'a';", "Vec<".repeat(5000), ">".repeat(5000)),
        "too long",
    );
    assert_only_error(&format!("pub s -> {}u8 = 'a';", "&".repeat(5000)), "too long");
}

#[test]
fn endless_templates_are_refused() {
    assert_only_error(
        "pub s = t<'a'>; t<X> = 'x' t<(X X)> | 'y' X;",
        "expands too far: the limit is",
    );
    assert_only_error(
        "pub s = t<'a'>; t<X> = 'x' t<(X 'b')> t<(X 'c')> t<(X 'd')> | 'y';",
        "expands too far: the limit is",
    );
    assert_only_error(
        "pub s = t<('a' { 1 })>; t<X> -> X = 'x' t<X> | X;",
        "expands too far: the limit is",
    );
}

#[test]
fn a_chain_of_templates_has_sixteen_links_at_most() {
    let chain = |links: usize| {
        let calls: String = (1..links).map(|n| format!("t{n}<X> = t{}<X>;", n + 1)).collect();
        format!("pub s = t1<'a'>; {calls} t{links}<X> = X;")
    };
    assert_eq!(super::messages(&format!("grammar g; {}", chain(16))), [""; 0]);
    assert_only_error(&chain(17), "the limit is 16 templates within templates");
}

#[test]
fn exploding_automata_are_refused() {
    for pattern in ["[ab]*a[ab]{20}", "(x{1000}){1000}", "x((){1000}){4000000000}y{20000}"] {
        assert_only_error(&format!("pub s = r\"{pattern}\";"), "too large an automaton");
    }
}

#[test]
fn a_rewrite_that_explodes_is_refused() {
    let window = "('a' | 'b') ".repeat(20);
    assert_only_error(
        &format!("#[rewrite] pub s = ('a' | 'b')* 'a' {window};"),
        "too many readings",
    );
}

#[test]
fn too_many_predicates_are_refused() {
    let rules: String = (0..65).map(|n| format!("#[cfg(p{n})] pub r{n} = 'a';")).collect();
    assert_only_error(&rules, "at most 64");
}

#[test]
fn twenty_levels_of_precedence_expand_in_proportion() {
    let size = |levels: usize| {
        let operators: String =
            (0..levels).map(|n| format!(r#"#[left({n})] e "op{n}" e |"#)).collect();
        let source = format!("grammar g; pub e = {operators} 'x';").parse().unwrap();
        let mut diagnostics = crate::Diagnostics::default();
        let code = crate::expand(source, &mut diagnostics).to_string();
        assert!(diagnostics.list.is_empty());
        code.len()
    };
    assert!(size(20) < 2 * size(10));
}

#[test]
fn awkward_but_small_patterns_are_accepted() {
    for pattern in ["(A+.)*A+", r"\p{XID_Start}\p{XID_Continue}*", r"(?i)\w{1,40}", r"a[^\s\S]|b"] {
        assert_eq!(messages(&format!("grammar g; pub s = r\"{pattern}\";")), [""; 0]);
    }
}

#[test]
fn a_long_chain_of_rules_and_a_vast_shortest_input() {
    let chain: String = (0..3000).map(|n| format!("r{n} = r{} 'x';", n + 1)).collect();
    assert_eq!(messages(&format!("grammar g; pub {chain} r3000 = 'y';")), [""; 0]);
    let doubling: String = (0..100).map(|n| format!("r{n} = r{0} r{0};", n + 1)).collect();
    assert_only_error(&format!("pub s = r0 'a'? 'a'; {doubling} r100 = 'y';"), "... y y");
}

#[test]
fn rust_that_is_too_deep_for_syn_is_left_to_rustc() {
    let units = [
        ("(", ")"),
        ("{", "}"),
        ("-", ""),
        ("|a, b| ", ""),
        ("return ", ""),
        ("a + ", ""),
        ("if a { b } else ", ""),
        ("vec![", "]"),
    ];
    for (open, close) in units {
        for depth in [30, 45, 60, 95, 190, 600] {
            let code = format!("{}{{ a }}{}", open.repeat(depth), close.repeat(depth));
            let source = format!("grammar g; pub s = r({code}) {{ {code} }}; r(a: u8) = 'a';");
            // The macro has the 8 MiB of rustc's thread.
            let thread = std::thread::Builder::new().stack_size(4 << 20);
            assert_eq!(thread.spawn(move || messages(&source)).unwrap().join().unwrap(), [""; 0]);
        }
    }
}
