//! Real GraphQL, and the npm package `graphql` as the judge of it.

use crate::{INSTALL_NPM, npm_package};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

pub fn github_schema() -> String {
    std::fs::read_to_string(npm_package("@octokit/graphql-schema").join("schema.graphql")).unwrap()
}

/// The documents in a folder of the corpus, `ok` or `err`, in the order of their names.
pub fn corpus(folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(crate::corpus("graphql").join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The source cut into tokens, each with the spaces and comments after it.
pub fn pieces(source: &str) -> Vec<&str> {
    static TOKEN: LazyLock<regex::Regex> = LazyLock::new(|| {
        let token = r#""""(?s:\\"""|.)*?"""|"(?:[^"\\\n]|\\.)*"|-?\d[\w.]*|\w+|\.\.\.|\S"#;
        let gap = r"(?:\s|#.*)*";
        regex::Regex::new(&format!(r"{gap}(?:{token}|\z){gap}")).unwrap()
    });
    TOKEN.find_iter(source).map(|piece| piece.as_str()).collect()
}

/// The text of each definition in a valid document.
pub fn definitions(source: &str) -> Vec<String> {
    let script = "parse(input).definitions.map(({ loc }) => input.slice(loc.start, loc.end))";
    serde_json::from_value(evaluate(script, source.into())).unwrap()
}

/// Whether `parse` accepts each source.
pub fn npm_verdicts(sources: &[String]) -> Vec<bool> {
    let script = "input.map(source => {
        try { parse(source); return true; }
        catch (error) { if (error instanceof GraphQLError) return false; throw error; }
    })";
    serde_json::from_value(evaluate(script, sources.into())).unwrap()
}

/// The syntax tree of each valid source, as JSON without locations.
pub fn npm_documents(sources: &[String]) -> Vec<String> {
    let script = "input.map(source => JSON.stringify(parse(source, { noLocation: true })))";
    serde_json::from_value(evaluate(script, sources.into())).unwrap()
}

/// The value of a JavaScript expression, which sees `input` and the package.
fn evaluate(expression: &str, input: serde_json::Value) -> serde_json::Value {
    let script = format!(
        "const {{ parse, GraphQLError }} = require(process.argv[1]);
        const input = JSON.parse(require('fs').readFileSync(0, 'utf8'));
        console.log(JSON.stringify({expression}));"
    );
    let mut node = Command::new("node")
        .args(["-e", &script])
        .arg(npm_package("graphql"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect(INSTALL_NPM);
    node.stdin.take().unwrap().write_all(input.to_string().as_bytes()).unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(output.status.success(), "node failed");
    serde_json::from_slice(&output.stdout).unwrap()
}
