//! Completions on seeded inputs, against the tree of the whole and the typed parser's error for a part.

use super::grammars::*;
use fastrand::Rng;
use ll1::inspect::Grammar;
use ll1::{Completions, Error, Node, NodeKind, Tree};
use std::collections::BTreeSet;

const SENTENCES: usize = 40;
/// One in so many is also broken, since asking at each offset of that is slow.
const BROKEN: u8 = 3;

struct Subject<K: NodeKind> {
    tree: for<'a> fn(&'a str) -> Tree<'a, K>,
    complete: fn(&str, usize) -> Completions<K>,
    typed: fn(&str) -> Result<(), Error>,
    /// What `expected()` also lists where it cannot be typed: layout, and keywords that would be names.
    untyped: &'static [&'static str],
    /// Whether one more token may not be enough to say which rule a token is in.
    stays_in_doubt: bool,
}

macro_rules! subject {
    ($grammar:ident :: $rule:ident) => {
        Subject {
            tree: |text| $grammar::tree::$rule(text),
            complete: $grammar::tree::completions::$rule,
            typed: |text| $grammar::$rule(text).map(drop),
            untyped: &[],
            stays_in_doubt: false,
        }
    };
}

impl<K: NodeKind<Input = str>> Subject<K> {
    fn check(&self, grammar: &'static Grammar, rule: &str) {
        let (mut rng, mut compared) = (Rng::with_seed(1), 0);
        for text in grammar.sentences(rule, 1, 25).take(SENTENCES) {
            let tree = (self.tree)(&text);
            let tokens =
                tree.root().descendants().filter(|node| node.is_leaf() && !node.is_skipped());
            for token in tokens.filter(|token| !token.span().is_empty()) {
                // Between two words that touch, the cursor belongs to the first.
                let (start, end) = (token.span().start, token.span().end);
                let mut near = [start, end].into_iter().map(|at| (self.complete)(&text, at));
                if let Some(found) = near.find(|found| found.word().start == start) {
                    self.offers_the_real_token(&text, token, &found);
                    self.agrees_with_expected(&text[..start], &found);
                    compared += 1;
                }
            }
            if rng.u8(..BROKEN) == 0 {
                survives(self.complete, &text, &mut rng);
            }
        }
        assert!(compared > SENTENCES, "{compared}");
    }

    fn offers_the_real_token(&self, text: &str, token: Node<K>, found: &Completions<K>) {
        let above = std::iter::successors(token.parent(), |node| node.parent());
        let (begun, continued): (Vec<_>, Vec<_>) = above
            .partition(|&node| node.descendants().find(|first| first.is_leaf()) == Some(token));
        // An operator that comes later puts further nodes among those that are offered.
        let are_among = |kinds: &[K], real: &[Node<K>]| {
            let mut real = real.iter();
            kinds.iter().all(|&kind| real.any(|node| node.kind() == kind))
        };
        let parent = token.parent().map(Node::kind);
        let is_real = found.iter().filter(|one| one.token() == token.kind()).any(|one| {
            self.stays_in_doubt
                || (are_among(one.begins(), &begun)
                    && are_among(one.continues(), &continued)
                    && one.begins().iter().chain(one.continues()).next().copied() == parent)
        });
        assert!(is_real, "{text:?} at {}: {found:?}", token.span().start);
    }

    fn agrees_with_expected(&self, prefix: &str, found: &Completions<K>) {
        // A character that starts no token gives an error even where the input could end.
        let error = (self.typed)(&format!("{prefix}§")).unwrap_err();
        if error.span().start != prefix.len() {
            return;
        }
        let declared = |one: &ll1::Completion<K>| {
            let name = one.token().name();
            if name.starts_with('"') { one.literal().unwrap() } else { name }
        };
        let offered: BTreeSet<_> = found.iter().map(declared).collect();
        let is_wanted =
            |name: &&str| *name != "$" && (!self.untyped.contains(name) || offered.contains(name));
        assert_eq!(offered, error.expected().filter(is_wanted).collect(), "after {prefix:?}");
    }
}

/// Breaks `text`, and asks at every offset.
fn survives<K: NodeKind>(complete: fn(&str, usize) -> Completions<K>, text: &str, rng: &mut Rng) {
    let mut characters: Vec<_> = text.chars().take(40).collect();
    let alphabet: Vec<_> = "  \t\n\r#'(){}:;=aé😀".chars().collect();
    for _ in 0..rng.usize(1..4) {
        characters = reference::edited(rng, &characters, &alphabet);
    }
    let text: String = characters.into_iter().collect();
    for offset in 0..text.len() + 2 {
        let word = complete(&text, offset).word();
        let cursor = (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
        let is_around = (word.start..=word.end).contains(&cursor);
        assert!(is_around && text.get(word.range()).is_some(), "{text:?} at {offset}: {word:?}");
    }
}

#[test]
fn with_descent() {
    subject!(script::file).check(&script::GRAMMAR, "file");
    subject!(words::all).check(&words::GRAMMAR, "all");
    subject!(peeking::file).check(&peeking::GRAMMAR, "file");
}

#[test]
fn with_the_ascent() {
    let untyped = &["print", "extend", "type", "enum", "true"];
    Subject { untyped, ..subject!(soft::file) }.check(&soft::GRAMMAR, "file");
    Subject { stays_in_doubt: true, ..subject!(yacc::file) }.check(&yacc::GRAMMAR, "file");
}

#[test]
fn with_contexts_and_indentation() {
    subject!(modes::file).check(&modes::GRAMMAR, "file");
    let untyped = &["NEWLINE", "INDENT", "DEDENT"];
    Subject { untyped, ..subject!(blocks::file) }.check(&blocks::GRAMMAR, "file");
}

#[test]
fn with_conditions_and_own_tokens() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..SENTENCES {
        let asking = |text: &str, at| asking::tree::completions::file(text, at, 2);
        survives(asking, "t a f ( ) async x = y", &mut rng);
        let own = |text: &str, at| own::tree::completions::file(text, lex(text), at);
        survives(own, "let a = b # c\nlet d = e\n", &mut rng);
    }
}
