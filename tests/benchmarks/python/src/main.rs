//! Python's standard library, from text to a finished tree: ll1 beside Ruff's parser and tree-sitter.

mod example;
mod heap;
#[allow(dead_code, reason = "only the runner compares several inputs")]
#[path = "../../runner/src/timing.rs"]
mod timing;

use example::grammar::python;
use std::cell::RefCell;
use std::process::ExitCode;

const NAMES: [&str; 3] = ["ll1", "ruff", "tree-sitter"];
const BATCH: usize = 50;

struct Contender<'a> {
    name: &'static str,
    seconds: Box<dyn Fn(&'a str) -> f64 + 'a>,
    heap: Box<dyn Fn(&'a str) -> heap::Usage + 'a>,
}

fn contender<'a, T>(name: &'static str, parse: impl Fn(&'a str) -> T + Copy + 'a) -> Contender<'a> {
    Contender {
        name,
        seconds: Box::new(move |text| timing::seconds(|| parse(text))),
        heap: Box::new(move |text| heap::measure(|| parse(text))),
    }
}

fn main() -> ExitCode {
    let (mut rounds, mut wanted) = (5, Vec::new());
    for argument in std::env::args().skip(1) {
        match argument.parse() {
            Ok(number @ 1..) => rounds = number,
            _ if NAMES.contains(&&*argument) => wanted.push(argument),
            _ => {
                eprintln!("usage: python [ROUNDS] [{}]...", NAMES.join(" | "));
                return ExitCode::from(2);
            }
        }
    }
    heap::count_tree_sitter();
    let parser = RefCell::new(tree_sitter::Parser::new());
    parser.borrow_mut().set_language(&tree_sitter_python::LANGUAGE.into()).unwrap();
    let files = valid_files();
    let mut contenders = vec![
        contender(NAMES[0], python::ast::module),
        contender(NAMES[1], ruff_python_parser::parse_module),
        contender(NAMES[2], |text| parser.borrow_mut().parse(text, None)),
    ];
    contenders.retain(|each| wanted.is_empty() || wanted.iter().any(|name| name == each.name));
    compare(&files, &contenders, rounds);
    ExitCode::SUCCESS
}

/// The files in UTF-8 in which neither ll1 nor Ruff finds an error.
fn valid_files() -> Vec<String> {
    let paths = reference::python::library();
    let texts = paths.iter().filter_map(|path| std::fs::read_to_string(path).ok());
    let is_valid = |text: &String| {
        python::ast::module(text).errors().is_empty()
            && ruff_python_parser::parse_module(text).is_ok()
    };
    texts.filter(is_valid).collect()
}

fn compare<'a>(files: &'a [String], contenders: &[Contender<'a>], rounds: usize) {
    let bytes = files.iter().map(String::len).sum::<usize>() as f64;
    // Short rounds, since the machine's speed can change within a long one.
    let mut times = vec![0.0; contenders.len()];
    for batch in files.chunks(BATCH) {
        let time = |row: usize| batch.iter().map(|file| (contenders[row].seconds)(file)).sum();
        let medians = timing::medians(contenders.len(), rounds, time);
        times.iter_mut().zip(medians).for_each(|(sum, median)| *sum += median);
    }
    println!(
        "{} files, {:.1} MB. The heap is in bytes for each byte of input, summed over the files.\n\n\
         | Parser | MB/s | Time | Peak heap | Kept heap |\n|---|--:|--:|--:|--:|",
        files.len(),
        bytes / 1e6
    );
    for (contender, time) in contenders.iter().zip(&times) {
        let usages = files.iter().map(|file| (contender.heap)(file));
        let (peak, kept) =
            usages.fold((0, 0), |sum, usage| (sum.0 + usage.peak, sum.1 + usage.kept));
        println!(
            "| {} | {:.1} | {:.2} | {:.1} | {:.1} |",
            contender.name,
            bytes / time / 1e6,
            time / times[0],
            peak as f64 / bytes,
            kept as f64 / bytes
        );
    }
}
