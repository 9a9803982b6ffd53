//! A throwaway crate, for measuring builds.

use crate::timing::seconds;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A path from the benchmarks' workspace.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(relative)
}

pub struct Scratch {
    pub folder: PathBuf,
    pub target: PathBuf,
}

impl Scratch {
    /// One that depends only on ll1.
    pub fn new(name: &str) -> Self {
        Self::with(name, "")
    }

    /// One whose manifest goes on with `more`, after ll1 under `[dependencies]`.
    pub fn with(name: &str, more: &str) -> Self {
        let runtime = path("../../runtime");
        Self::with_dependencies(name, &format!("ll1 = {{ path = {runtime:?} }}\n{more}"))
    }

    /// One whose manifest goes on with `rest`, right after `[dependencies]`.
    pub fn with_dependencies(name: &str, rest: &str) -> Self {
        let folder = path("target/scratch").join(name);
        let scratch = Self { target: folder.join("target"), folder };
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\n{rest}"
        );
        scratch.write("Cargo.toml", &manifest);
        // So that it builds the versions that the other benchmarks run.
        std::fs::copy(path("Cargo.lock"), scratch.folder.join("Cargo.lock")).unwrap();
        scratch
    }

    pub fn write(&self, file: &str, text: &str) {
        let file = self.folder.join(file);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, text).unwrap();
    }

    /// The same, but leaves a file that has this text, so that cargo keeps what it built.
    pub fn update(&self, file: &str, text: &str) {
        if !std::fs::read_to_string(self.folder.join(file)).is_ok_and(|old| old == text) {
            self.write(file, text);
        }
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args([subcommand, "--quiet"]).current_dir(&self.folder);
        command.env("CARGO_TARGET_DIR", &self.target);
        command
    }

    /// The seconds that `cargo check` takes on this source, and the number of errors it prints.
    pub fn check(&self, source: &str) -> (f64, usize) {
        self.write("src/lib.rs", source);
        let mut command = self.cargo("check");
        command.env("CARGO_INCREMENTAL", "0");
        let mut errors = 0;
        let time = seconds(|| {
            let printed = String::from_utf8(command.output().unwrap().stderr).unwrap();
            errors = printed
                .lines()
                .filter(|line| line.starts_with("error") && !line.contains("could not compile"))
                .count();
        });
        (time, errors)
    }
}

/// Runs a command that must succeed, and returns its standard error.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{printed}");
    printed
}
