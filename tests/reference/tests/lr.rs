//! The LR(1) reference against the textbook and the general parsers.

use ll1_reference::cfg::Symbol;
use ll1_reference::lr::{Grammar, Grouping, Precedence, Table, Token, draw, print, sentences};
use ll1_reference::{earley, evaluate};

/// A digit is a rule, and any other character a token.
fn grammar(rules: &[&str]) -> Grammar {
    let mut grammar = Grammar::default();
    for (rule, alternatives) in rules.iter().enumerate() {
        grammar.rule_names.push(format!("r{rule}"));
        for alternative in alternatives.split('|') {
            let symbol = |c: char| match c.to_digit(10) {
                Some(rule) => Symbol::Rule(rule as usize),
                None => Symbol::Token(c.into()),
            };
            grammar.add(rule, alternative.chars().map(symbol).collect());
        }
    }
    grammar
}

fn rank(grammar: &mut Grammar, text: &str, level: usize, grouping: Grouping) {
    let precedence = Some(Precedence { level, grouping });
    grammar.tokens.push(Token { text: text.into(), name: None, precedence });
}

#[test]
fn textbook_grammars_are_in_their_classes() {
    let is_lalr1 = |rules: &[&str]| Table::of(&grammar(rules)).map(|table| table.is_lalr1());
    assert_eq!(is_lalr1(&["1=2|2", "*2|x", "1"]), Some(true));
    assert_eq!(is_lalr1(&["a1d|b2d|a2e|b1e", "c", "c"]), Some(false));
    assert_eq!(is_lalr1(&["1xa|2xb", "c", "c"]), None);
    assert_eq!(is_lalr1(&["a0a|b0b|"]), None);
    assert_eq!(is_lalr1(&["i0|i0e0|x"]), None);
}

#[test]
fn precedence_groups_as_in_yacc() {
    let mut grammar = grammar(&["0<0|0-0|0^0|-0|x"]);
    rank(&mut grammar, "<", 1, Grouping::Nonassoc);
    rank(&mut grammar, "-", 2, Grouping::Left);
    rank(&mut grammar, "^", 3, Grouping::Right);
    grammar.productions[3].own_precedence = Some(Precedence { level: 4, grouping: Grouping::Left });
    let table = Table::of(&grammar).unwrap();
    let grouped = |text: &str| {
        let tree = table.parse(&text.chars().map(String::from).collect::<Vec<_>>());
        let outline = tree.map_err(|rejection| rejection.viable)?.outline(&grammar);
        Ok(outline.replace("[r0 x]", "x").replace("r0", "").replace(' ', ""))
    };
    assert_eq!(grouped("x-x-x^x^x"), Ok("[[x-x]-[x^[x^x]]]".into()));
    assert_eq!(grouped("-x^x<x"), Ok("[[[-x]^x]<x]".into()));
    assert_eq!(grouped("x<x<x"), Err(3));
}

#[test]
fn precedence_that_reduces_for_ever_is_refused() {
    let mut grammar = grammar(&["10a|b", ""]);
    rank(&mut grammar, "b", 1, Grouping::Left);
    for (level, is_accepted) in [(0, true), (2, false)] {
        grammar.productions[2].own_precedence =
            Some(Precedence { level, grouping: Grouping::Left });
        assert_eq!(Table::of(&grammar).is_some(), is_accepted);
    }
}

#[test]
fn trees_and_errors_are_those_of_the_general_parsers() {
    for grammar in (0..150).map(draw::lr1).filter(|grammar| !grammar.has_precedence()) {
        let (table, source) = (Table::of(&grammar).unwrap(), print::folding(&grammar));
        for input in sentences::with_edits(&grammar, 10, &[3, 8]) {
            let (parsed, recognised) =
                (table.parse(&input), earley::recognise(&grammar.cfg(), &input));
            assert_eq!(parsed.as_ref().err(), recognised.as_ref().err(), "{input:?}\n{source}");
            if let (Ok(tree), ..10) = (parsed, input.len()) {
                let mut nodes = Vec::new();
                tree.evaluate(&mut |number, tokens, _: &[()]| {
                    nodes.push(evaluate::entry(grammar.productions[number].rule, tokens, &[]));
                });
                assert_eq!(evaluate::trees(&grammar.ebnf(), &input), [nodes], "{source}");
            }
        }
    }
}

#[test]
fn drawn_grammars_have_every_feature() {
    let grammars: Vec<Grammar> = (0..100).map(draw::lr1).collect();
    let count = |has: fn(&Grammar) -> bool| grammars.iter().filter(|&g| has(g)).count();
    let counts = [
        count(|g| !Table::of(g).unwrap().is_lalr1()),
        count(|g| g.productions.iter().any(|p| p.symbols.first() == Some(&Symbol::Rule(p.rule)))),
        count(|g| g.productions.iter().any(|p| p.symbols.last() == Some(&Symbol::Rule(p.rule)))),
        count(|g| g.productions.iter().any(|p| p.symbols.is_empty())),
        count(|g| g.productions.iter().any(|p| p.own_precedence.is_some())),
        count(|g| g.tokens.iter().any(|token| token.precedence.is_some())),
        count(|g| g.token("(").is_some()),
    ];
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
    assert!(count(|g| g.cfg().is_ll1()) <= 10);
}
