//! What generated parsers do, seen as a user sees it.
#![forbid(unsafe_code)]

mod actions;
mod arguments;
mod ascent;
mod backing_up;
mod bytes;
mod completions;
mod conditions;
mod configuration;
mod containment;
mod contexts;
mod custom_scanners;
mod depth;
mod drops;
mod ecosystem;
mod errors;
mod fragments;
mod generics;
mod graphviz;
mod hygiene;
mod indentation;
mod inspection;
mod lines;
mod lists;
mod manual;
mod miette_labels;
mod operators;
mod parts;
mod prefixes;
mod recovery;
mod reports;
mod resolvers;
mod rewriting;
mod scanning;
mod sentences;
mod signatures;
mod skipping;
mod small_grammars;
mod soft_keywords;
mod streams;
mod templates;
mod token_trees;
mod tree_limits;
mod trees;
mod values;
mod view_shapes;
mod views;

/// Runs `test` with as little stack as a thread has by default.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}
