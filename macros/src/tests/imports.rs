//! In each crate, sibling modules import one way only. A child may use its parent's own items.

use ll1_front::common::graph;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path, by its segments.
type Name = Vec<String>;

/// For each module under `file`, the paths that it mentions.
fn read(file: &Path, module: Name, modules: &mut BTreeMap<Name, Vec<Name>>) {
    if file.is_file() {
        let mut found = Vec::new();
        paths(std::fs::read_to_string(file).unwrap().parse().unwrap(), &[], &mut found);
        modules.insert(module, found);
        return;
    }
    for child in std::fs::read_dir(file).unwrap().map(|entry| entry.unwrap().path()) {
        match child.file_stem().unwrap().to_str().unwrap() {
            "tests" => {}
            "lib" | "mod" => read(&child, module.clone(), modules),
            stem => read(&child, [&module[..], &[stem.into()]].concat(), modules),
        }
    }
}

/// Finds every `a::b`, and opens up `a::{b, c}`.
fn paths(tokens: TokenStream, prefix: &[String], found: &mut Vec<Name>) {
    let (mut path, mut colons) = (Vec::new(), 0);
    for token in tokens {
        if matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':') {
            colons += 1;
            continue;
        }
        if std::mem::take(&mut colons) != 2 {
            let ended = std::mem::replace(&mut path, prefix.to_vec());
            found.extend((ended.len() > prefix.len().max(1)).then_some(ended));
        }
        match token {
            TokenTree::Ident(name) => path.push(name.to_string().replace("__private", "support")),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                paths(group.stream(), &std::mem::take(&mut path), found);
            }
            TokenTree::Group(group) => paths(group.stream(), &[], found),
            _ => {}
        }
    }
    found.extend((path.len() > prefix.len().max(1)).then_some(path));
}

/// The module that `path` names or names an item of, then any that the item is re-exported from.
fn targets(modules: &BTreeMap<Name, Vec<Name>>, from: &Name, path: &[String]) -> Vec<Name> {
    let mut at = from.clone();
    for (index, segment) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(segment)].concat();
        match segment.as_str() {
            "crate" => at.truncate(1),
            "super" => at.truncate((at.len() - 1).max(1)),
            "self" => {}
            _ if modules.contains_key(&child) => at = child,
            _ if index == 0 => return Vec::new(),
            _ => {
                let is_from_child = |path: &&Name| {
                    path.last() == Some(segment)
                        && modules.contains_key(&[&at[..], &path[..1]].concat())
                };
                let origin = modules[&at].iter().find(is_from_child);
                let further = origin.map(|path| targets(modules, &at, path));
                return [vec![at], further.unwrap_or_default()].concat();
            }
        }
    }
    vec![at]
}

/// Each is a set of siblings that all lead to each other.
fn circles(modules: &BTreeMap<Name, Vec<Name>>) -> Vec<BTreeSet<String>> {
    let names: Vec<&Name> = modules.keys().collect();
    let id = |name: &[String]| names.iter().position(|other| *other == name).unwrap();
    let mut edges = vec![Vec::new(); names.len()];
    for (from, paths) in modules {
        for to in paths.iter().flat_map(|path| targets(modules, from, path)) {
            if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                edges[id(&from[..=fork])].push(id(&to[..=fork]));
            }
        }
    }
    let named = |circle: Vec<usize>| circle.into_iter().map(|id| names[id].join("::")).collect();
    graph::cycles(&edges).into_iter().map(named).collect()
}

#[test]
fn no_siblings_import_each_other() {
    let mut modules = BTreeMap::new();
    for name in ["macros/front", "macros/middle", "macros/explain", "macros/emit", "runtime/core"] {
        let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
        read(&sources, vec![name.into()], &mut modules);
    }
    let found = circles(&modules);
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_found_through_lists_and_reexports() {
    let modules = [
        ("root", "pub use b::B; struct Own;"),
        ("root a", "use super::{Own, B};"),
        ("root b", "fn f() { crate::c::inner::g() }"),
        ("root c", ""),
        ("root c inner", "use crate::{a::{self, A}};"),
        ("root d", "use super::{Own, a::A};"),
    ];
    let modules = modules.map(|(name, source)| {
        let mut found = Vec::new();
        paths(source.parse().unwrap(), &[], &mut found);
        (name.split(' ').map(String::from).collect(), found)
    });
    assert_eq!(
        circles(&modules.into()),
        [["root::a", "root::b", "root::c"].map(String::from).into()]
    );
}
