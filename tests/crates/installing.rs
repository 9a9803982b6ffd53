//! The crates as users get them. These need a git checkout, and each builds the macro again.

use crate::settings::{OUTPUT, manifest, program};
use crate::{Scratch, printed, root};
use std::path::Path;
use std::process::Command;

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
    package.args("package --quiet --allow-dirty --no-verify -p ll1 -p ll1-macros".split(' '));
    printed(package.arg("--target-dir").arg(&target).current_dir(root()).output().unwrap());

    let packages = target.join("package");
    let [runtime, macros] = ["ll1", "ll1-macros"].map(|name| {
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
    let published = std::fs::read_to_string(runtime.join("Cargo.toml")).unwrap();
    let pin = format!("[dependencies.ll1-macros]\nversion = \"={}\"", env!("CARGO_PKG_VERSION"));
    assert!(published.contains(&pin), "{published}");

    let manifest = manifest(2024, &format!("path = {runtime:?}"))
        + &format!("[patch.crates-io]\nll1-macros = {{ path = {macros:?} }}");
    let scratch = Scratch::with_manifest("from_packages", &manifest, "main.rs", &program());
    assert_eq!(printed(scratch.cargo(&["run"], b"")), OUTPUT);
    crate::manual::check(&scratch);
}
