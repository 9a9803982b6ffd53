//! The crates as users get them. These need a git checkout, and each builds the macro again.

use crate::settings::{OUTPUT, manifest, program};
use crate::{Scratch, printed, root};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The one that users add comes first.
const CRATES: [&str; 7] =
    ["ll1", "ll1-core", "ll1-macros", "ll1-front", "ll1-middle", "ll1-explain", "ll1-emit"];

#[test]
#[ignore = "needs a git checkout"]
fn from_a_git_url() {
    let manifest = manifest(2024, &format!("git = 'file://{}'", root().display()));
    let scratch = Scratch::with_manifest("from_git", &manifest, "main.rs", &program());
    assert_eq!(printed(scratch.cargo(&["run"], b"")), OUTPUT);
}

#[test]
#[ignore = "needs a git checkout"]
fn from_the_packages() {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("packaging");
    let mut package = Command::new(env!("CARGO"));
    package.args("package --quiet --allow-dirty --no-verify".split(' '));
    package.args(CRATES.map(|name| format!("--package={name}")));
    printed(package.arg("--target-dir").arg(&target).current_dir(root()).output().unwrap());

    let packages = target.join("package");
    let folders = CRATES.map(|name| {
        let folder = packages.join(format!("{name}-{}", env!("CARGO_PKG_VERSION")));
        std::fs::remove_dir_all(&folder).ok();
        let mut unpack = Command::new("tar");
        unpack.arg("-xmf").arg(format!("{}.crate", folder.display())).current_dir(&packages);
        printed(unpack.output().unwrap());
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            assert!(folder.join(file).metadata().unwrap().len() > 100, "{name} lacks {file}");
        }
        folder
    });
    let read = |folder: &PathBuf| std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let published: String = folders.iter().map(read).collect();
    let mut manifest = manifest(2024, &format!("path = {:?}", folders[0])) + "[patch.crates-io]\n";
    for (name, folder) in CRATES.iter().zip(&folders).skip(1) {
        let pin = format!("[dependencies.{name}]\nversion = \"={}\"", env!("CARGO_PKG_VERSION"));
        assert!(published.contains(&pin), "{name} is not pinned: {published}");
        manifest += &format!("{name} = {{ path = {folder:?} }}\n");
    }
    let scratch = Scratch::with_manifest("from_packages", &manifest, "main.rs", &program());
    assert_eq!(printed(scratch.cargo(&["run"], b"")), OUTPUT);
    crate::manual::check(&scratch);
}
