//! Runs the examples as a user would.

mod agreement;
mod calc;
#[path = "../../examples/common/mod.rs"]
mod common;
mod graphql;
mod graphql_server;
mod json;
mod lua;
mod lua_recovery;
mod python;
mod saved;
mod short;
mod toml;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

fn run(example: &str, arguments: &[impl AsRef<OsStr>]) -> Outcome {
    run_with_input(example, arguments, Stdio::null())
}

fn run_with_input(example: &str, arguments: &[impl AsRef<OsStr>], input: Stdio) -> Outcome {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--example", example, "--"]).args(arguments).stdin(input);
    let output = command.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// A scratch file. Each test uses names of its own.
fn file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path
}

/// The files under a folder, at any depth, that have this extension.
fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(files_under(&path, extension));
        } else if path.extension() == Some(extension.as_ref()) {
            files.push(path);
        }
    }
    files.sort();
    files
}
