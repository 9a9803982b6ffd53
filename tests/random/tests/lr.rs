//! Seeded LR(1) grammars under `#[rewrite]`, against the canonical LR(1) parser.

use ll1::inspect::{BottomUp, Derivation, Moves};
use ll1::{Error, ErrorKind, Node, NodeKind};
use reference::cfg::Set;
use reference::earley::Rejection;
use reference::evaluate;
use reference::lr::{Grammar, Table, Tree, draw, print, sentences};
use std::ops::Range;

struct Case {
    seed: u64,
    typed: fn(&str, &mut Vec<String>) -> Result<String, Error>,
    tree: fn(&str) -> Outline,
    moves: fn(&str) -> Moves<'_>,
}

include!(concat!(env!("OUT_DIR"), "/lr.rs"));

fn record(log: &mut Vec<String>, number: usize, span: Range<usize>, values: &[String]) -> String {
    log.push(evaluate::entry(number, span, values));
    log[log.len() - 1].clone()
}

struct Outline {
    leaves: String,
    /// As [`Tree::outline`] prints it.
    shape: String,
    first_error: Option<Error>,
}

impl Outline {
    fn of<K: NodeKind<Input = str>>(tree: &ll1::Tree<K>) -> Self {
        let leaves = tree.root().descendants().filter(|node| node.is_leaf());
        Self {
            leaves: leaves.map(|leaf| leaf.text()).collect(),
            shape: shapes_within(tree.root()).trim_start().into(),
            first_error: tree.errors().first().cloned(),
        }
    }
}

fn shapes_within<K: NodeKind<Input = str>>(parent: Node<K>) -> String {
    let shape = |node: Node<K>| match node.is_leaf() {
        true => format!(" {}", node.text()),
        false => format!(" [{}{}]", node.kind().name(), shapes_within(node)),
    };
    parent.children().filter(|node| !node.is_skipped()).map(shape).collect()
}

/// As [`Tree::outline`] prints it. The children of a helper, such as `r1.group`, are its parent's.
fn derived_shape(derivation: &Derivation, text: &str) -> String {
    let mut stack: Vec<String> = Vec::new();
    for step in derivation.shift_reduce() {
        let shape = match step {
            BottomUp::Shift(_, span) => format!(" {}", &text[span.range()]),
            BottomUp::Reduce(production) => {
                let children = stack.split_off(stack.len() - production.symbols().len()).concat();
                let name = production.rule().name();
                if name.contains('.') { children } else { format!(" [{name}{children}]") }
            }
        };
        stack.push(shape);
    }
    stack.concat().trim_start().into()
}

/// One input, with the reference's verdict.
struct Trial<'a> {
    case: &'a Case,
    grammar: &'a Grammar,
    /// Each token is one character, with a space between two.
    text: String,
    verdict: Result<Tree, Rejection>,
}

impl Trial<'_> {
    fn typed_error(&self) -> Option<Error> {
        (self.case.typed)(&self.text, &mut Vec::new()).err()
    }

    /// That of no tokens is empty, at the start of the next.
    fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self.text.len().min(2 * tokens.start);
        start..if tokens.is_empty() { start } else { 2 * tokens.end - 1 }
    }
}

impl std::fmt::Display for Trial<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (text, seed, source) = (&self.text, self.case.seed, print::recording(self.grammar));
        write!(f, "on {text:?} with seed {seed}:\n{source}")
    }
}

/// Runs `check` on each grammar's sentences and on edits of them, the shortest first.
fn for_each_trial(check: impl Fn(&Trial)) {
    let (mut accepted, mut rejected) = (0, 0);
    for case in CASES {
        let grammar = &draw::lr1(case.seed);
        let table = Table::of(grammar).unwrap();
        let mut inputs = sentences::with_edits(grammar, 200, &[2, 4, 8, 16, 40]);
        inputs.sort_by_key(|input| (input.len(), input.clone()));
        inputs.dedup();
        for input in inputs {
            let verdict = table.parse(&input);
            *(if verdict.is_ok() { &mut accepted } else { &mut rejected }) += 1;
            check(&Trial { case, grammar, text: input.join(" "), verdict });
        }
    }
    assert!(accepted.min(rejected) > 10 * CASES.len(), "{accepted} accepted, {rejected} rejected");
}

fn essence(error: &Error) -> (ErrorKind, usize, Set) {
    (error.kind(), error.span().start, error.expected().map(String::from).collect())
}

#[test]
fn actions_build_the_references_tree_in_its_order() {
    for_each_trial(|trial| {
        let Ok(tree) = &trial.verdict else { return };
        let (mut log, mut right_log) = (Vec::new(), Vec::new());
        let right = tree.evaluate(&mut |number, tokens, values| {
            record(&mut right_log, number, trial.span(tokens), values)
        });
        assert_eq!((trial.case.typed)(&trial.text, &mut log), Ok(right.unwrap()), "{trial}");
        assert_eq!(log, right_log, "{trial}");
    });
}

#[test]
fn errors_have_the_references_place_and_expected_tokens() {
    for_each_trial(|trial| {
        let Err(Rejection { viable, expected }) = &trial.verdict else { return };
        let error = trial.typed_error().unwrap_or_else(|| panic!("no error {trial}"));
        // Precedence makes dead ends, which one parser may notice sooner than another.
        if !trial.grammar.has_precedence() {
            let start = trial.span(*viable..*viable).start;
            let is_at_end = start == trial.text.len();
            let kind = match error.kind() {
                _ if is_at_end => ErrorKind::UnexpectedEnd,
                // A token that no production has is none of the grammar's.
                ErrorKind::BadCharacter => ErrorKind::BadCharacter,
                _ => ErrorKind::UnexpectedToken,
            };
            assert_eq!(essence(&error), (kind, start, expected.clone()), "{trial}");
        }
    });
}

#[test]
fn trees_have_the_references_shape_or_the_typed_parsers_error() {
    for_each_trial(|trial| {
        let outline = (trial.case.tree)(&trial.text);
        assert_eq!(outline.leaves, trial.text, "{trial}");
        let first_error = outline.first_error.as_ref().map(essence);
        assert_eq!(first_error, trial.typed_error().as_ref().map(essence), "{trial}");
        if let Ok(tree) = &trial.verdict {
            assert_eq!(outline.shape, tree.outline(trial.grammar), "{trial}");
        }
    });
}

#[test]
fn trees_hold_all_of_any_text() {
    for case in CASES {
        let (grammar, mut rng) = (draw::lr1(case.seed), fastrand::Rng::with_seed(case.seed));
        let alphabet = [grammar.alphabet(), ["@", " "].map(String::from).into()].concat();
        for mut input in sentences::with_edits(&grammar, 15, &[2, 16, 60]) {
            for _ in 0..6 {
                input = reference::edited(&mut rng, &input, &alphabet);
                let text = input.join(" ");
                assert_eq!((case.tree)(&text).leaves, text, "with seed {}", case.seed);
            }
        }
    }
}

#[test]
fn moves_end_as_the_typed_parser_does() {
    for_each_trial(|trial| {
        let error = (trial.case.moves)(&trial.text).error().cloned();
        assert_eq!(error.is_none(), trial.verdict.is_ok(), "{trial}");
        assert_eq!(error, trial.typed_error(), "{trial}");
    });
}

#[test]
fn derivations_are_of_the_references_tree() {
    for_each_trial(|trial| {
        let Ok(tree) = &trial.verdict else { return };
        let derivation = (trial.case.moves)(&trial.text).derivation();
        let derivation = derivation.unwrap_or_else(|error| panic!("{error} {trial}"));
        // A rule with operators is derived as its two halves, which nest otherwise.
        if !derivation.productions().any(|step| step.rule().name().ends_with(".operators")) {
            let shape = derived_shape(&derivation, &trial.text);
            assert_eq!(shape, tree.outline(trial.grammar), "{trial}");
        }
    });
}
