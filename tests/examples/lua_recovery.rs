//! Recovery on real Lua. With `--nocapture` these print the figures of docs/trees.md.

use crate::lua::ast::Exps;
use crate::lua::grammar::lua::{self, tree::Kind};
use crate::{file, run};
use fastrand::Rng;
use reference::lua::{TOKENS, corpus, luac_verdict, pieces};
use std::ops::Range;

const ROUNDS: usize = 5;

#[derive(Clone, Copy, Debug)]
enum Edit {
    Delete,
    Insert,
    Replace,
}

const EDITS: [Edit; 3] = [Edit::Delete, Edit::Insert, Edit::Replace];

impl Edit {
    /// What takes the place of a token and the gap after it. The gap's lines stay.
    fn apply(self, rng: &mut Rng, piece: &str) -> String {
        let (new, lines) =
            (TOKENS[rng.usize(..TOKENS.len())], "\n".repeat(piece.matches('\n').count()));
        match self {
            Self::Delete => format!(" {lines}"),
            Self::Insert => format!("{new}{piece}"),
            Self::Replace => format!("{new}{lines}"),
        }
    }
}

/// A random edit of one of the pieces `among` that luac rejects.
fn breaking(
    rng: &mut Rng,
    edit: Edit,
    pieces: &[&str],
    among: Range<usize>,
) -> Option<(usize, String)> {
    let tries = std::iter::repeat_with(|| {
        let at = rng.usize(among.clone());
        (at, edit.apply(rng, pieces[at]))
    });
    tries.take(20).find(|(at, new)| {
        luac_verdict(&(pieces[..*at].concat() + new + &pieces[at + 1..].concat())) == Some(false)
    })
}

fn valid_sources() -> Vec<String> {
    corpus().into_iter().filter(|source| luac_verdict(source) == Some(true)).collect()
}

fn assert_nine_in_ten(what: &str, outcomes: &[bool]) {
    let good = outcomes.iter().filter(|&&is_good| is_good).count();
    println!("{what}: {good} of {}", outcomes.len());
    assert!(outcomes.len() > 300 && good * 10 >= outcomes.len() * 9);
}

#[test]
#[ignore = "needs Lua from Debian"]
fn one_edit_is_one_error() {
    let (sources, mut rng) = (valid_sources(), Rng::with_seed(1));
    for edit in EDITS {
        let mut outcomes = Vec::new();
        for mut pieces in
            sources.iter().map(|source| pieces(source)).flat_map(|pieces| vec![pieces; ROUNDS])
        {
            let Some((at, new)) = breaking(&mut rng, edit, &pieces, 0..pieces.len()) else {
                continue;
            };
            let new: &str = new.leak();
            pieces[at] = new;
            let edited = pieces.concat();
            let tree = lua::tree::chunk(&edited);
            let typed = lua::chunk(&edited, &mut Exps::default()).unwrap_err();
            if typed.kind() != ll1::ErrorKind::ActionFailed {
                assert_eq!(tree.errors()[0].span(), typed.span());
            }
            outcomes.push(tree.errors().len() == 1);
        }
        assert_nine_in_ten(&format!("{edit:?}"), &outcomes);
    }
}

/// The pieces of each function's body that is not inside another.
fn functions(source: &str, pieces: &[&str]) -> Vec<Range<usize>> {
    let starts: Vec<usize> = pieces
        .iter()
        .scan(0, |end, piece| Some(std::mem::replace(end, *end + piece.len())))
        .collect();
    let index = |offset| starts.partition_point(|&start| start < offset);
    let (tree, mut found) = (lua::tree::chunk(source), Vec::<Range<usize>>::new());
    for span in tree
        .root()
        .descendants()
        .filter(|node| node.kind() == Kind::Funcbody)
        .map(|node| node.span())
    {
        if found.last().is_none_or(|outer| outer.end <= index(span.start)) {
            found.push(index(span.start)..index(span.end));
        }
    }
    found.retain(|function| !function.is_empty());
    found
}

/// An edit counts as found if an error lies between it and the next edit.
#[test]
#[ignore = "needs Lua from Debian"]
fn three_edits_are_all_found() {
    let (mut rng, mut outcomes) = (Rng::with_seed(2), Vec::new());
    for source in valid_sources() {
        let pieces = pieces(&source);
        let functions = functions(&source, &pieces);
        for _ in (0..ROUNDS).filter(|_| functions.len() >= 3) {
            let mut chosen = rng.choose_multiple(functions.clone(), 3);
            chosen.sort_by_key(|function| function.start);
            let edits = chosen.into_iter().map(|among| {
                let edit = EDITS[rng.usize(..3)];
                breaking(&mut rng, edit, &pieces, among)
            });
            let Some(edits) = edits.collect::<Option<Vec<_>>>() else { continue };
            let (mut edited, mut bounds, mut next) = (String::new(), Vec::new(), 0);
            for (at, new) in edits {
                edited += &pieces[next..at].concat();
                bounds.push(edited.len());
                edited += &new;
                next = at + 1;
            }
            edited += &pieces[next..].concat();
            bounds.push(usize::MAX);
            let tree = lua::tree::chunk(&edited);
            let is_found = |bounds: &[usize]| {
                tree.errors()
                    .iter()
                    .any(|error| (bounds[0]..bounds[1]).contains(&error.span().start))
            };
            outcomes.push(bounds.windows(2).all(is_found));
        }
    }
    assert_nine_in_ten("three edits", &outcomes);
}

#[test]
fn the_example_prints_each_place_once() {
    let path = file("broken.lua", "x = f(1 2)\nif x then\n  y = = 3\nend\nz = @4\n");
    let outcome = run("lua", &["--recover", path.to_str().unwrap()]);
    let places = outcome.err.split("broken.lua:").skip(1).map(|rest| rest.lines().next().unwrap());
    assert_eq!((outcome.code, places.collect::<Vec<_>>()), (1, vec!["1:9", "3:7", "5:5"]));

    let outcome = run("lua", &["--tree", file("whole.lua", "f() -- c").to_str().unwrap()]);
    assert!(
        outcome.out.starts_with("root 0..8\n  chunk 0..3\n")
            && outcome.out.ends_with("  comment 4..8 \"-- c\"\n"),
        "{}",
        outcome.out
    );
}
