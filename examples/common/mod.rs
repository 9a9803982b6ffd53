//! The command line of the examples. Each uses only part of it.
#![allow(dead_code)]

pub mod quoted;

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

/// Prints what `parse` makes of the command line.
pub fn parse_argument<T: Display>(parse: impl Fn(&str) -> Result<T, ll1::Error>) -> ExitCode {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let input = words.collect::<Vec<_>>().join(" ");
    if input.is_empty() {
        return usage("EXPRESSION");
    }
    exit_code(
        parse(&input)
            .map_err(|error| error.report("expression", &input).to_string())
            .and_then(|value| print(&value)),
    )
}

fn usage(arguments: &str) -> ExitCode {
    eprintln!("usage: {} {arguments}", env!("CARGO_CRATE_NAME"));
    ExitCode::from(2)
}

pub fn exit_code(outcome: Result<(), String>) -> ExitCode {
    let Err(report) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{report}");
    ExitCode::FAILURE
}

/// Prints what `parse` makes of each file named on the command line. Fails if any does not parse.
pub fn parse_files<T: Display>(parse: impl Fn(&str) -> Result<T, ll1::Error>) -> ExitCode {
    for_each_file(&[], |name, text| {
        print(&parse(text).map_err(|error| error.report(name, text).to_string())?)
    })
}

pub fn has_flag(flag: &str) -> bool {
    std::env::args_os().skip(1).any(|argument| argument == flag)
}

/// Gives `handle` the name and text of each file on the command line, which may also hold `flags`.
pub fn for_each_file(
    flags: &[&str],
    handle: impl Fn(&str, &str) -> Result<(), String>,
) -> ExitCode {
    for_each_path(flags, |name, path| handle(name, &read(path)?))
}

/// The same with each file's path, for a language that is not always UTF-8.
pub fn for_each_path(
    flags: &[&str],
    handle: impl Fn(&str, &Path) -> Result<(), String>,
) -> ExitCode {
    let paths: Vec<_> =
        std::env::args_os().skip(1).filter(|path| flags.iter().all(|flag| path != flag)).collect();
    if paths.is_empty() {
        return usage(
            &(flags.iter().map(|flag| format!("[{flag}] ")).collect::<String>() + "FILE..."),
        );
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        let outcome = handle(&path.display().to_string(), path);
        if outcome.is_err() {
            status = exit_code(outcome);
        }
    }
    status
}

/// Fails with a report of each error that a tree has.
pub fn report_errors<K: ll1::NodeKind>(
    tree: &ll1::Tree<K>,
    name: &str,
    text: &str,
) -> Result<(), String> {
    report_all(tree.errors(), tree.omitted_errors(), name, text)
}

pub fn report_all(
    errors: &[ll1::Error],
    omitted: usize,
    name: &str,
    text: &str,
) -> Result<(), String> {
    let mut reports: Vec<String> =
        errors.iter().map(|error| error.report(name, text).to_string()).collect();
    if omitted > 0 {
        reports.push(format!("and {omitted} more"));
    }
    if reports.is_empty() { Ok(()) } else { Err(reports.join("\n\n")) }
}

pub fn print(value: &impl Display) -> Result<(), String> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    match writeln!(out, "{value}").and_then(|()| out.flush()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("error: cannot print: {error}"))
        }
        _ => Ok(()),
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| format!("error: cannot read {}: {error}", path.display()))
}

fn read(path: &Path) -> Result<String, String> {
    let (name, bytes) = (path.display(), read_bytes(path)?);
    let other = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..0x80, 0, 1..0x80, 0, ..]
        | [0, 1..0x80, 0, 1..0x80, ..] => Some("UTF-16"),
        _ => None,
    };
    if let Some(encoding) = other {
        return Err(format!("error: {name} is {encoding}, not UTF-8; save it as UTF-8"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!(
            "error: {name} is not UTF-8: line {line} has the byte {:#04X}, \
             perhaps from a legacy code page; save it as UTF-8",
            rest[0]
        )
    })
}
