//! Each input is about as many bytes long as it is asked to be.

use super::grammars::{lines, rules, scanning, tokens};
use ll1::{NodeKind, Tree};

pub struct Case {
    pub feature: &'static str,
    pub shape: &'static str,
    pub input: fn(usize) -> String,
    /// Whether the parse ends as the case means it to.
    pub parse: fn(&str) -> bool,
}

const fn case(
    feature: &'static str,
    shape: &'static str,
    input: fn(usize) -> String,
    parse: fn(&str) -> bool,
) -> Case {
    Case { feature, shape, input, parse }
}

fn run_of(unit: &str, bytes: usize) -> String {
    unit.repeat(bytes / unit.len())
}

fn is_valid<K: NodeKind>(tree: Tree<K>) -> bool {
    tree.errors().is_empty()
}

/// Half of it opens blocks, and half is the innermost line.
fn deep_line(bytes: usize) -> String {
    let depth = bytes.isqrt();
    let blocks: String = (0..depth).map(|level| " ".repeat(level) + "a\n").collect();
    blocks + &" ".repeat(depth) + &run_of("a ", bytes / 2)
}

fn bad_records(text: &str) -> bool {
    (0..text.len()).step_by(4).all(|start| {
        let rest = &text[start..];
        rules::prefix::record(rest)
            .is_err_and(|error| !error.report("", rest).to_string().is_empty())
    })
}

#[rustfmt::skip]
pub const ALL: &[Case] = &[
    case("skips", "comments that never close", |n| run_of("<", n), |text| scanning::angles(text).is_ok()),
    case("`#[contextual]`", "one that reads far and fails", |n| run_of("a ", n), |text| scanning::contextual(text).is_ok()),
    case("`#[immediate]`", "the same", |n| run_of("a ", n), |text| scanning::immediate(text).is_ok()),
    case("`#[peek]`", "the same, in the peek", |n| run_of("a ", n), |text| scanning::peeking(text).is_ok()),
    case("`#[peek]`, tree", "every open rule peeks at one long token", |n| run_of("(", n / 2) + ")a " + &run_of("b", n / 2), |text| is_valid(scanning::tree::unwinding(text))),
    case("`#[when]`", "false at each token", |n| run_of("a ", n), |text| scanning::asking(text).is_ok()),
    case("`#[scan]`, recovery", "fails often, beside a token that reads far", |n| run_of("</*", n), |text| !is_valid(scanning::tree::angles(text))),
    case("prefixes, errors, reports", "bad records on one line", |n| run_of("[1,]", n), bad_records),
    case("tail calls", "every action waits", |n| run_of("1", n), |text| rules::waiting(text).is_ok()),
    case("tree", "nested brackets", |n| run_of("(", n / 2) + &run_of(")", n / 2), |text| is_valid(rules::tree::brackets(text))),
    case("recovery", "brackets that never close", |n| run_of("(", n), |text| !is_valid(rules::tree::brackets(text))),
    case("operators", "a chain to the left", |n| run_of("1+", n) + "1", |text| rules::e(text).is_ok()),
    case("operators, tree", "a chain to the right", |n| run_of("1^", n) + "1", |text| is_valid(rules::tree::e(text))),
    case("operators, tree", "many comments, then a chain", |n| run_of("#\n", n / 2) + &run_of("1+", n / 2) + "1", |text| is_valid(rules::tree::e(text))),
    case("`#[nonassoc]`, recovery", "refused often, under a deep stack", |n| run_of("-", n / 2) + "1<1" + &run_of("<+1+1", n / 2), |text| !is_valid(rules::tree::e(text))),
    case("`#[rewrite]`, tree", "left recursion", |n| run_of("1,", n) + "1", |text| is_valid(rules::tree::left(text))),
    case("`#[rewrite]`, `#[hidden]`", "right recursion", |n| run_of("1,", n) + "1", |text| is_valid(rules::tree::hidden(text))),
    case("`#[inspect]`", "the moves of a long list", |n| run_of("1", n), |text| rules::moves::waiting(text).error().is_none()),
    case("indentation", "peeks on a long, deep line", deep_line, |text| lines::file(text).is_ok()),
    case("indentation, recovery", "an error at the end of that", |n| deep_line(n) + "= =", |text| !is_valid(lines::tree::file(text))),
    case("indentation, spans", "each starts at a NEWLINE", |n| run_of("a\n#\n ##\n", n), |text| lines::file(text).is_ok()),
    case("own tokens", "peeks and operators, with one span", |n| run_of("1<1,1,", n), |text| tokens::all(text.bytes().map(|token| (token, 0..0))).is_ok()),
];
