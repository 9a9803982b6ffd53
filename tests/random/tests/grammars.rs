//! Generated parsers against general ones: acceptance, errors, values, spans, actions and trees.

use reference::cfg::Set;
use reference::ebnf::{Ebnf, PATTERNS};
use reference::scanning::{Lexeme, Mode, Scanner};
use reference::{earley, evaluate, random_grammar};
use std::fmt::Debug;

type Parser = fn(&str, &mut Vec<String>) -> Result<String, ll1::Error>;
type Case = (u64, fn(u64) -> Ebnf, Parser, fn(&str) -> Outline, &'static ll1::inspect::Grammar);

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn record(log: &mut Vec<String>, number: usize, span: ll1::Span, values: &[&dyn Debug]) -> String {
    let values: Vec<String> = values.iter().map(|value| format!("{value:?}")).collect();
    log.push(evaluate::entry(number, span.range(), &values));
    log[log.len() - 1].clone()
}

struct Outline {
    leaves: String,
    /// Each rule's node, after its children, as an action would log it with spans in tokens.
    nodes: Vec<String>,
    first_error: Option<ll1::Error>,
}

fn outline<K: ll1::NodeKind<Input = str>>(tree: &ll1::Tree<K>) -> Outline {
    let (mut leaves, mut nodes, mut starts, mut tokens) = (String::new(), vec![], vec![], 0);
    for event in tree.root().walk() {
        match event {
            ll1::WalkEvent::Enter(node) => starts.push((tokens, leaves.len(), node)),
            ll1::WalkEvent::Leave(node) => {
                if node.is_leaf() {
                    leaves += node.text();
                    tokens += usize::from(!node.is_skipped());
                }
                let (first, start, _) = starts.pop().unwrap();
                assert_eq!(
                    (node.span().range(), node.parent()),
                    (start..leaves.len(), starts.last().map(|open| open.2))
                );
                if let Some(rule) =
                    node.kind().name().strip_prefix('r').and_then(|n| n.parse::<usize>().ok())
                {
                    assert!(
                        !tree.errors().is_empty() || node.text() == node.text().trim(),
                        "{tree}"
                    );
                    nodes.push(evaluate::entry(rule, first..tokens, &[]));
                }
            }
        }
    }
    Outline { leaves, nodes, first_error: tree.errors().first().cloned() }
}

fn scanner(grammar: &Ebnf) -> Scanner {
    let tokens =
        grammar.tokens().into_iter().map(|name| match PATTERNS.iter().find(|p| p.0 == name) {
            Some((_, pattern)) => (true, (name, (*pattern).to_string())),
            None => (false, (name.clone(), regex::escape(&name))),
        });
    let mut tokens: Vec<_> = tokens.collect();
    tokens.sort();
    Scanner::new(
        &tokens
            .into_iter()
            .map(|(_, (name, pattern))| (name.clone(), pattern, grammar.mode(&name)))
            .collect::<Vec<_>>(),
        &[" +".into()],
    )
}

fn spell(rng: &mut fastrand::Rng, sentence: &[String]) -> String {
    let word = |token: &String| {
        let text = match &**token {
            "NUM" => "42",
            "WORD" => "abc",
            "STR" => "'s t'",
            literal => literal,
        };
        format!("{text}{}", ["", "", " ", " ", " ", "  "][rng.usize(..6)])
    };
    sentence.iter().map(word).collect()
}

/// Returns whether the text is a sentence.
fn compare(grammar: &Ebnf, scanner: &Scanner, (_, _, parse, tree, _): Case, text: &str) -> bool {
    let context = || format!("on {text:?} with\n{}", grammar.source("g"));
    let cfg = grammar.cfg();
    let names =
        |lexemes: &[Lexeme]| lexemes.iter().map(|lexeme| lexeme.token.clone()).collect::<Vec<_>>();
    let (lexemes, scanned) = scanner.scan(text, |before| {
        if grammar.modes.is_empty() {
            Set::new()
        } else {
            earley::next_tokens(&cfg, &names(before))
        }
    });
    let bad = (scanned < text.len()).then(|| "bad character".to_string());
    let tokens: Vec<String> = names(&lexemes).into_iter().chain(bad).collect();
    let mut log = Vec::new();
    let (parsed, tree) = (parse(text, &mut log), tree(text));
    let essence = |error: &ll1::Error| {
        (error.kind(), error.span(), error.expected().map(String::from).collect::<Set>())
    };
    assert_eq!(tree.leaves, text, "{}", context());
    assert_eq!(
        tree.first_error.as_ref().map(essence),
        parsed.as_ref().err().map(essence),
        "{}",
        context()
    );
    if parsed.is_ok() {
        assert_eq!(vec![tree.nodes], evaluate::trees(grammar, &tokens), "{}", context());
    }
    match (parsed, earley::recognise(&cfg, &tokens)) {
        (Ok(value), Ok(())) if grammar.has_actions => {
            assert_eq!(
                vec![evaluate::Parse { value, log }],
                evaluate::parses(grammar, text, &lexemes),
                "{}",
                context()
            );
            true
        }
        (Ok(_), Ok(())) => true,
        (Err(error), Err(rejection)) => {
            let (kind, start) = match lexemes.get(rejection.viable) {
                Some(lexeme) => (ll1::ErrorKind::UnexpectedToken, lexeme.span.start),
                None if scanned < text.len() => (ll1::ErrorKind::BadCharacter, scanned),
                None => (ll1::ErrorKind::UnexpectedEnd, scanned),
            };
            let found =
                (error.kind(), error.span().start, error.expected().map(String::from).collect());
            let read = lexemes[..rejection.viable].last().map_or(0, |lexeme| lexeme.span.end);
            let mut expected = rejection.expected;
            // No immediate token can follow skipped text.
            expected.retain(|name| read == start || grammar.mode(name) != Mode::Immediate);
            assert_eq!(found, (kind, start, expected), "{}", context());
            false
        }
        (ours, theirs) => panic!("{ours:?} against {theirs:?} {}", context()),
    }
}

#[test]
fn generated_parsers_agree_with_general_ones() {
    let (mut accepted, mut rejected) = (0, 0);
    for &case @ (seed, make, ..) in CASES {
        let grammar = make(seed);
        let (cfg, scanner, mut rng) =
            (grammar.cfg(), scanner(&grammar), fastrand::Rng::with_seed(seed));
        let alphabet =
            [grammar.tokens(), ["'open", "@", "?", "ê"].map(String::from).into()].concat();
        for _ in 0..25 {
            let Some(mut sentence) = cfg.sentence(&mut rng, 9) else { continue };
            for _ in 0..4 {
                let is_sentence = compare(&grammar, &scanner, case, &spell(&mut rng, &sentence));
                *(if is_sentence { &mut accepted } else { &mut rejected }) += 1;
                sentence = reference::edited(&mut rng, &sentence, &alphabet);
            }
        }
    }
    assert!(accepted > 1000 && rejected > 1000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn trees_hold_all_of_any_text() {
    for &(seed, make, _, tree, _) in CASES {
        let mut rng = fastrand::Rng::with_seed(seed);
        let alphabet =
            [make(seed).tokens(), ["'", "@", "ê", "\n"].map(String::from).into()].concat();
        for length in (0..60).chain([2000]) {
            let words: Vec<String> =
                (0..length).map(|_| rng.choice(&alphabet).unwrap().clone()).collect();
            let text = spell(&mut rng, &words);
            assert_eq!(tree(&text).leaves, text, "with\n{}", make(seed).source("g"));
        }
    }
}

#[test]
fn generated_sentences_are_accepted() {
    let mut count = 0;
    for &(seed, make, parse, _, grammar) in CASES {
        for text in
            grammar.sentences("r0", seed, 12).take(20).chain(grammar.covering("r0").sentences)
        {
            assert!(
                parse(&text, &mut Vec::new()).is_ok(),
                "on {text:?} with\n{}",
                make(seed).source("g")
            );
            count += 1;
        }
    }
    assert!(count > 18 * CASES.len(), "{count}");
}
