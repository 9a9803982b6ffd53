//! The real files that mistakes are made in. Some may not be valid.

use std::path::{Path, PathBuf};
use std::process::Command;

pub fn graphql() -> Vec<String> {
    [vec![crate::graphql::github_schema()], crate::graphql::corpus("ok")].concat()
}

/// Manifests and settings. Small ones have too few definitions, and there are thousands.
pub fn toml() -> Vec<String> {
    let mut paths = debian(&["rust-web-src"], ".toml");
    paths.retain(|path| size(path) >= 1000);
    read(paths.into_iter().step_by(3))
}

pub fn large_toml() -> String {
    longest(read(debian(&["rust-web-src"], "/Cargo.lock")))
}

/// Those that are pretty-printed, and not so long that reading them slows the run.
pub fn json() -> Vec<String> {
    let mut paths = debian(&["rust-web-src"], ".json");
    paths.retain(|path| size(path) < 150_000);
    let packages = ["graphql", "@octokit/graphql-schema", "@webref/idl"];
    paths.extend(packages.map(|name| crate::npm_package(name).join("package.json")));
    read(paths).into_iter().filter(|text| text.len() < 80 * text.lines().count()).collect()
}

pub fn large_json() -> String {
    std::fs::read_to_string(crate::corpus("json-bench/twitter.json")).unwrap()
}

pub fn protobuf() -> Vec<String> {
    read(debian(&["libprotobuf-dev", "grpc-proto"], ".proto"))
}

pub fn web_idl() -> Vec<String> {
    let entries = std::fs::read_dir(crate::npm_package("@webref/idl")).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension() == Some("idl".as_ref()));
    paths.sort();
    read(paths)
}

pub fn longest(texts: Vec<String>) -> String {
    texts.into_iter().max_by_key(String::len).expect("there are no files")
}

fn debian(packages: &[&str], suffix: &str) -> Vec<PathBuf> {
    let install = format!("install the Debian packages: {}", packages.join(", "));
    let listing = Command::new("dpkg").arg("-L").args(packages).output().expect(&install);
    assert!(listing.status.success(), "{install}");
    let listing = String::from_utf8_lossy(&listing.stdout);
    let paths = listing.lines().filter(|path| path.ends_with(suffix)).map(PathBuf::from);
    let mut paths: Vec<PathBuf> = paths.filter(|path| path.is_file()).collect();
    paths.sort();
    paths
}

fn size(path: &Path) -> u64 {
    path.metadata().unwrap().len()
}

/// Leaves out those that are not UTF-8.
fn read(paths: impl IntoIterator<Item = PathBuf>) -> Vec<String> {
    let contents = paths.into_iter().map(|path| std::fs::read(path).unwrap());
    contents.filter_map(|bytes| String::from_utf8(bytes).ok()).collect()
}
