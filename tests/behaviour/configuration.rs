//! `#[cfg]` and `#[cfg_attr]`. In this crate `test` holds, and `doc` does not.
#![deny(warnings)]

ll1::ll1! {
    #[cfg_attr(test, inspect, ignore_case)]
    #[cfg_attr(doc, no_such_attribute)]
    grammar g;

    #[cfg(test)] skip " ";
    #[cfg(doc)] skip "_";
    #[cfg(test)] token WORD = r"[a-z]+";
    #[cfg(not(test))] token WORD = r"[0-9]+";

    #[cfg(test)] pub which -> &'static str = "x" { "on" };
    #[cfg(not(test))] pub which -> Missing = "x" missing { missing() };
    #[cfg(all(test, doc))] counted(n: usize) = "#";

    pub item -> u8 =
          #[cfg(doc)] WORD counted(1 + 1) pair<"a" | "b", WORD> { 0 }
        | #[cfg(any(test, doc))] WORD { 1 }
        | "(" n:(#[cfg(test)] "a" { 2 } | #[cfg(doc)] "a" { 3 }) ")" { #[cfg(doc)] let n = 9; n }
        | #[cfg(test)] #[cfg(doc)] "!" { 4 };
}

ll1::ll1! {
    #[cfg(doc)]
    grammar g;
    pub unchecked = "a" | "a";
}

#[test]
fn only_what_is_switched_on_is_part_of_the_grammar() {
    assert_eq!(g::which(" X"), Ok("on"));
    assert_eq!(["word", "( a )"].map(g::item), [Ok(1), Ok(2)]);
    assert!(["!", "_word", "1"].map(g::item).iter().all(Result::is_err));
    assert!(g::GRAMMAR.first("item").eq(["WORD", "("]));
}

#[test]
fn it_works_inside_a_function() {
    ll1::ll1! {
        grammar local;
        pub start -> bool = #[cfg(test)] "a" { true } | #[cfg(not(test))] "a" { false };
    }
    assert_eq!(local::start("a"), Ok(true));
}
