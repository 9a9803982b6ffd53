//! Generated code in a crate that forbids every lint that its own code meets.

use crate::{Scratch, by_path, printed};
use std::process::Command;

const SAMPLE: &str = include_str!("strict.rs");

fn every_lint() -> Vec<String> {
    let help = printed(Command::new("rustc").args(["-W", "help"]).output().unwrap());
    let rows = help.lines().take_while(|line| !line.starts_with("Lint groups"));
    let lints = rows.filter_map(|row| match row.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.replace('-', "_")),
        _ => None,
    });
    // The list has unstable lints too, which count as unknown.
    lints.filter(|name| name != "warnings" && name != "unknown_lints").collect()
}

#[test]
fn every_lint_of_rustc_can_be_forbidden() {
    let lints = every_lint();
    assert!(lints.len() > 200);
    let source = format!("#![allow(unknown_lints)]\n#![forbid({})]\n{SAMPLE}", lints.join(", "));
    // Only a crate that is linked may set the lints of the linker.
    let library = "[lib]\ncrate-type = ['lib', 'cdylib']";
    let manifest =
        format!("edition = '2024'\n{library}\n[dependencies]\nll1 = {{ {} }}", by_path());
    let scratch = Scratch::with_manifest("forbidding", &manifest, "lib.rs", &source);
    assert_eq!(printed(scratch.cargo(&["check"], b"")), "");
}

#[test]
#[ignore = "needs clippy"]
fn so_can_those_of_clippy() {
    let source = format!("#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]\n{SAMPLE}");
    assert_eq!(
        printed(Scratch::new("pedantic", "lib.rs", &source).cargo(&["clippy", "--quiet"], b"")),
        ""
    );
}

#[test]
#[ignore = "needs clippy"]
fn an_empty_group_may_be_bound() {
    let source = r#"#![forbid(clippy::all)]
        ll1::ll1! { pub grammar g; pub pair -> ((), &str) = a:() b:"b" { (a, b) }; }"#;
    assert_eq!(
        printed(Scratch::new("binding", "lib.rs", source).cargo(&["clippy", "--quiet"], b"")),
        ""
    );
}

#[test]
#[ignore = "needs clippy"]
fn a_rule_may_hold_a_guard_while_it_calls_itself() {
    let source = r#"#![deny(clippy::all)]
        ll1::ll1! {
            pub grammar g(cell: &std::cell::RefCell<u8>);
            pub bound -> u8 = held:("a" { cell.borrow() }) rest:bound { rest + *held } | () { 0 };
            pub given(n: u8) -> u8 = "a" rest:given(*cell.borrow()) { rest + n } | () { 0 };
        }"#;
    assert_eq!(
        printed(Scratch::new("guarding", "lib.rs", source).cargo(&["clippy", "--quiet"], b"")),
        ""
    );
}
