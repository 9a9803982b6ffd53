//! The macro neither takes the user's names nor lends them its own.
#![deny(warnings, missing_docs, clippy::pedantic, unused_results)]

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowing {
    pub struct Result;
    pub struct Option;
    pub struct Error;
    pub struct Vec;
    pub struct Box;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Grammar;
    pub struct str;
    pub struct usize;
    pub struct u16;
    mod core {}
    mod std {}
    const input: u8 = 1;
    const limits: u8 = 2;
    const at: u8 = 4;
    macro_rules! matches {
        () => {};
    }

    fn list(count: ::core::primitive::usize) -> u8 {
        u8::try_from(count).unwrap() * 10
    }

    ::ll1::ll1! {
        pub grammar g;

        skip r"\s+";
        token N -> u8 = r"[0-9]+" { text.parse()? };

        pub list -> (u8, Result, Option) = all:N* r"\p{Greek}+"? rest:tail { (list(all.len()) + input + limits + at + rest, Result, Option) };
        pub error -> self::Error = "!" { Error };
        tail -> u8 = "+" rest:tail { rest + 100 } | () { 0 };
    }
}

#[test]
fn the_users_names_mean_the_users_items() {
    assert_eq!(shadowing::g::list("1 2 αβ +").unwrap().0, 127);
    assert!(shadowing::g::error("!").is_ok());
}

ll1::ll1! {
    /// Awkward names.
    pub(crate) grammar r#mod(input: u8, limits: u8);

    token END = "end";

    /// A keyword.
    pub r#break -> u8 = type token skip grammar r#fn:text { r#fn + input + limits };
    type = "t";
    token = "k";
    skip = "s";
    grammar = "g";
    text -> u8 = text:text<END> { u8::try_from(text.len())? };
    pub(crate) with_limits = Grammar | ε;
    Grammar = "G";
}

#[test]
fn keywords_and_our_own_words_can_name_rules() {
    assert_eq!(r#mod::r#break("tksgend", 10, 20), Ok(33));
    assert_eq!(r#mod::with_limits("G", 0, 0), Ok(()));
}

macro_rules! number_grammar {
    ($visibility:vis $name:ident, $ty:ty, $pattern:literal, $convert:block) => {
        ll1::ll1! {
            $visibility grammar $name;
            token N -> $ty = $pattern $convert;
            pub number -> ($ty, usize) = n:N { (n, span.len()) };
        }
    };
}

number_grammar!(pub from_a_macro, Option<u8>, r"[0-9]+", { text.parse().ok() });

#[test]
fn a_grammar_can_come_from_a_macro() {
    assert_eq!(from_a_macro::number("42"), Ok((Some(42), 2)));
}

#[test]
fn a_grammar_in_a_function_sees_its_items() {
    use std::fmt::Write;
    struct Local(usize);
    ll1::ll1! {
        grammar g;
        pub start -> String = local:local { let mut text = String::new(); write!(text, "{}", local.0)?; text };
        local -> Local = all:"a"* { Local(all.len()) };
    }
    assert_eq!(g::start("aaa"), Ok("3".into()));
}
