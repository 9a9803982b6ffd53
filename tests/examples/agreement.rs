//! The table-driven parser against the generated one, on generated sentences and edits of them.

use crate::{graphql, json, lua, toml};
use ll1::inspect::{Grammar, Moves, Symbol};
use ll1::{Error, ErrorKind};

fn check(
    grammar: &Grammar,
    start: &str,
    moves: fn(&str) -> Moves,
    parse: fn(&str) -> Option<Error>,
) {
    let coverage = grammar.covering(start);
    assert_eq!(coverage.missed, []);
    let sentences: Vec<String> =
        coverage.sentences.into_iter().chain(grammar.sentences(start, 1, 60).take(300)).collect();
    let characters: Vec<char> = sentences.concat().chars().chain(['@', 'é']).collect();
    let words: Vec<&str> =
        sentences.iter().flat_map(|sentence| sentence.split_inclusive(' ')).collect();

    let (mut rng, mut verdicts) = (fastrand::Rng::with_seed(1), [0, 0]);
    for (sentence, round) in
        sentences.iter().flat_map(|sentence| (0..9).map(move |round| (sentence, round)))
    {
        let text = match round {
            0 => sentence.clone(),
            1..5 => reference::edited(
                &mut rng,
                &sentence.split_inclusive(' ').collect::<Vec<_>>(),
                &words,
            )
            .concat(),
            _ => String::from_iter(reference::edited(
                &mut rng,
                &sentence.chars().collect::<Vec<_>>(),
                &characters,
            )),
        };
        let (moves, typed) = (moves(&text), parse(&text));
        assert!(round > 0 || moves.error().is_none(), "{text:?}");
        if typed.as_ref().is_some_and(|error| error.kind() == ErrorKind::ActionFailed) {
            continue;
        }
        assert_eq!(moves.error(), typed.as_ref(), "{text:?}");
        assert!(
            moves
                .error()
                .iter()
                .flat_map(|error| error.expected())
                .eq(typed.iter().flat_map(Error::expected)),
            "{text:?}"
        );
        verdicts[usize::from(typed.is_none())] += 1;
        if let (0, Ok(derivation)) = (round, moves.derivation()) {
            for (form, production) in derivation.leftmost().zip(derivation.productions()) {
                assert_eq!(
                    form.symbols().iter().find(|symbol| matches!(symbol, Symbol::Rule(_))),
                    Some(&Symbol::Rule(production.rule()))
                );
            }
            assert_eq!(derivation.leftmost().last(), derivation.rightmost().last());
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn on_json() {
    use json::grammar::json;
    check(&json::GRAMMAR, "value", json::moves::value, |text| json::value(text).err());
}

#[test]
fn on_toml() {
    use toml::grammar::toml as grammar;
    check(&grammar::GRAMMAR, "document", grammar::moves::document, |text| {
        grammar::document(text, &mut Default::default()).err()
    });
}

#[test]
fn on_lua() {
    use lua::grammar::lua;
    check(&lua::GRAMMAR, "chunk", lua::moves::chunk, |text| {
        lua::chunk(text, &mut Default::default()).err()
    });
}

#[test]
fn on_graphql() {
    use graphql::grammar::graphql;
    check(&graphql::GRAMMAR, "document", graphql::moves::document, |text| {
        graphql::document(text).err()
    });
}
