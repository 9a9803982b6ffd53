//! Tests that write a crate of their own, and run cargo on it.

mod combinations;
mod editing;
mod installing;
mod language_server;
mod lints;
mod manual;
mod python;
mod rustdoc;
mod settings;
mod textbook;
mod yacc;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

struct Scratch(PathBuf);

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The way to depend on this checkout. All use the same features, so that the macro is built once.
fn by_path() -> String {
    format!("path = {:?}, features = ['diagrams']", root().join("runtime"))
}

impl Scratch {
    /// A crate with one file, which is `main.rs` or `lib.rs`.
    fn new(name: &str, file: &str, source: &str) -> Self {
        let manifest = format!("edition = '2024'\n[dependencies]\nll1 = {{ {} }}", by_path());
        Self::with_manifest(name, &manifest, file, source)
    }

    /// `manifest` goes on from the package's name.
    fn with_manifest(name: &str, manifest: &str, file: &str, source: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let manifest = format!("[workspace]\n[package]\nname = '{name}'\n{manifest}\n");
        std::fs::create_dir_all(folder.join("src")).unwrap();
        std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        std::fs::write(folder.join("src").join(file), source).unwrap();
        std::fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self(folder)
    }

    /// They share it, so that the macro is built once.
    fn target(&self) -> PathBuf {
        self.0.with_file_name("crates")
    }

    fn cargo(&self, arguments: &[&str], input: &[u8]) -> Output {
        run(
            Command::new(env!("CARGO"))
                .arg("--quiet")
                .args(arguments)
                .current_dir(&self.0)
                .env("CARGO_TARGET_DIR", self.target()),
            input,
        )
    }
}

fn run(command: &mut Command, input: &[u8]) -> Output {
    use std::process::Stdio;
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("cargo and python3 must be installed");
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || std::io::Write::write_all(&mut pipe, input));
        child.wait_with_output().unwrap()
    })
}

#[track_caller]
fn printed(output: Output) -> String {
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}
