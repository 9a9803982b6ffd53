//! Verdicts and nesting, against those of `ast.parse`.

use super::{ENCODED, INVALID, VALID, at_limits, cases, read};
use crate::file;
use reference::{edited, python::library};
use std::path::PathBuf;
use std::process::Command;

const PIECES: [&str; 40] = [
    "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "=", "*", "**", ":=", "!", "'", "\"", "f'",
    "#", "\\", "\\\n", "\n", "\r", " ", "\t", "\x0C", "0", "_", "é", "a", " if ", " else ",
    " for ", " in ", " as ", " not ", " lambda ", " yield ", " await ", " match ",
];

/// Returns how many of the files are valid. `name` is that of a scratch file.
fn compare(name: &str, paths: &[PathBuf]) -> usize {
    let list: Vec<_> = paths.iter().map(|path| path.to_str().unwrap()).collect();
    let mut oracle = Command::new("python3");
    oracle.args(["-c", include_str!("oracle.py")]);
    oracle.stdin(std::fs::File::open(file(name, list.join("\n"))).unwrap());
    let (theirs, ours) = std::thread::scope(|scope| {
        let theirs = scope.spawn(|| oracle.output().expect("Python 3.11 is needed, as python3"));
        let ours: Vec<_> = paths.iter().map(|path| read(&std::fs::read(path).unwrap())).collect();
        (theirs.join().unwrap(), ours)
    });
    assert!(theirs.status.success(), "{}", String::from_utf8_lossy(&theirs.stderr));
    let theirs: Vec<&str> = str::from_utf8(&theirs.stdout).unwrap().lines().collect();
    assert_eq!(theirs.len(), paths.len());
    let differences: Vec<String> = (list.iter().zip(&ours).zip(theirs))
        .filter(|&((_, ours), theirs)| ours.as_deref().unwrap_or("invalid") != theirs)
        .map(|((path, ours), theirs)| match ours {
            Ok(_) if theirs == "invalid" => format!("{path}: accepted"),
            Ok(_) => format!("{path}: nested otherwise"),
            Err(errors) => format!("{path}:{}", errors[0]),
        })
        .collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    let valid = ours.iter().flatten().count();
    println!("{valid} valid and {} invalid", paths.len() - valid);
    valid
}

fn compare_texts(name: &str, texts: impl Iterator<Item = Vec<u8>>) -> usize {
    let save = |(index, text)| file(&format!("{name}-{index}.py"), text);
    compare(name, &texts.enumerate().map(save).collect::<Vec<_>>())
}

/// Words, and the other characters one by one.
fn pieces(text: &str) -> Vec<&str> {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|character| !is_word(character)).unwrap_or(rest.len());
        let piece;
        (piece, rest) = rest.split_at(word.max(first.len_utf8()));
        pieces.push(piece);
    }
    pieces
}

fn edits(texts: &[String], count: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(311);
    (0..count).map(move |_| {
        let text = &texts[rng.usize(..texts.len())];
        edited(&mut rng, &pieces(text), &PIECES).concat().into_bytes()
    })
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_standard_library() {
    assert!(compare("python-library", &library()) > 500);
}

#[test]
#[ignore = "needs Python 3.11"]
fn edits_of_the_standard_library() {
    // An edit to a long file shows no more, and takes longer.
    let texts = library().into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    let texts: Vec<String> = texts.filter(|text| (1..6000).contains(&text.len())).collect();
    let valid = compare_texts("python-edit", edits(&texts, 2000));
    assert!((400..1600).contains(&valid), "{valid}");
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_quick_tests_cases_and_edits_of_them() {
    let corners = [cases(VALID), cases(INVALID)].concat();
    let texts = corners.iter().cloned().chain(at_limits().concat()).map(String::into_bytes);
    let texts = texts.chain(ENCODED.map(|(bytes, _)| bytes.to_vec())).chain(edits(&corners, 1000));
    assert!(compare_texts("python-corner", texts) > 100);
}
