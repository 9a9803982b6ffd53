//! A throwaway crate that depends on ll1, for timing builds.

use crate::timing::seconds;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    pub fn new(name: &str) -> Self {
        let benchmarks = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let folder = benchmarks.join("target/scratch").join(name);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        let runtime = benchmarks.join("../../runtime");
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\nll1 = {{ path = {runtime:?} }}\n"
        );
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self { folder }
    }

    /// The seconds that `cargo check` takes on this source, and the number of errors it prints.
    pub fn check(&self, source: &str) -> (f64, usize) {
        std::fs::write(self.folder.join("src/lib.rs"), source).unwrap();
        let mut command = Command::new(env!("CARGO"));
        command.args(["check", "--quiet"]).env("CARGO_INCREMENTAL", "0").current_dir(&self.folder);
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
