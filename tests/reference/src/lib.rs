//! Slow, plain implementations that the tests compare ll1 with. They share no code with it.

pub mod cfg;
pub mod earley;
pub mod ebnf;
pub mod evaluate;
pub mod graphql;
pub mod lexical;
pub mod lr;
pub mod lua;
pub mod mistakes;
pub mod mixed;
pub mod operator_grammar;
pub mod python;
pub mod random_grammar;
pub mod scanning;
pub mod textbook;

use std::path::{Path, PathBuf};

/// A file or folder of the corpora, which `LL1_CORPORA` locates if they are not beside the project.
pub fn corpus(name: &str) -> PathBuf {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpora");
    let path = std::env::var_os("LL1_CORPORA").map_or(beside, PathBuf::from).join(name);
    assert!(path.exists(), "corpus data is missing: {}; set LL1_CORPORA", path.display());
    path
}

const INSTALL_NPM: &str = "run .ci/npm to install Node.js and the npm packages";

fn npm_package(name: &str) -> PathBuf {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/npm/node_modules").join(name);
    assert!(path.exists(), "{} is missing; {INSTALL_NPM}", path.display());
    path
}

/// `items` with one deleted, inserted or replaced, or with its end cut off.
pub fn edited<T: Clone>(rng: &mut fastrand::Rng, items: &[T], alphabet: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    let (at, new) = (rng.usize(..=items.len()), alphabet[rng.usize(..alphabet.len())].clone());
    match rng.u8(..7) {
        0 => items.truncate(at),
        1 | 2 if at < items.len() => drop(items.remove(at)),
        3 | 4 if at < items.len() => items[at] = new,
        _ => items.insert(at, new),
    }
    items
}
