//! Just enough of an editor to ask rust-analyzer about one file.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

/// Debian's `rust-web-analyzer`. The one on the path may be rustup's placeholder.
const PROGRAM: &str = "/usr/bin/rust-analyzer";

pub struct Editor {
    server: Child,
    answers: BufReader<ChildStdout>,
    uri: String,
    text: String,
    /// Numbers the requests, and the versions of the text.
    count: u64,
}

impl Editor {
    /// Opens the crate's `main.rs`, and waits until the macro has been built.
    pub fn open(folder: &Path, target: &Path) -> Self {
        let mut command = Command::new(PROGRAM);
        command.current_dir(folder).env("CARGO_TARGET_DIR", target);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = command.spawn().expect("rust-web-analyzer must be installed");
        let answers = BufReader::new(server.stdout.take().unwrap());
        let root = format!("file://{}", folder.display());
        let uri = format!("{root}/src/main.rs");
        let mut editor = Self { server, answers, uri, text: String::new(), count: 0 };
        let settings = json!({
            "rootUri": root,
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": {
                "checkOnSave": false,
                "cachePriming": { "enable": false },
                "diagnostics": { "experimental": { "enable": true } },
            },
        });
        editor.request("initialize", settings);
        editor.send(json!({ "method": "initialized", "params": {} }));
        while editor.receive()["params"]["quiescent"] != true {}
        let file = json!({ "uri": editor.uri, "languageId": "rust", "version": 0, "text": "" });
        editor
            .send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": file } }));
        editor
    }

    pub fn set_text(&mut self, text: String) {
        self.count += 1;
        let file = json!({ "uri": self.uri, "version": self.count });
        let change = json!({ "textDocument": file, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": change }));
        self.text = text;
    }

    /// `place` is a piece of the text, with a `^` for the cursor.
    pub fn ask(&mut self, question: &str, place: &str) -> Value {
        let offset = self.text.find(&place.replace('^', "")).unwrap() + place.find('^').unwrap();
        let before: Vec<&str> = self.text[..offset].split('\n').collect();
        let position =
            json!({ "line": before.len() - 1, "character": before.last().unwrap().len() });
        let parameters = json!({ "textDocument": { "uri": self.uri }, "position": position });
        self.request(&format!("textDocument/{question}"), parameters)
    }

    /// For each item of an answer, the text from the start of its range to the end of that line.
    pub fn lines(&self, items: &Value) -> Vec<&str> {
        let line = |item: &Value| {
            let number = |key| item["range"]["start"][key].as_u64().unwrap() as usize;
            &self.text.lines().nth(number("line")).unwrap()[number("character")..]
        };
        let is_here = |item: &&Value| item["uri"].as_str().is_none_or(|uri| uri == self.uri);
        items.as_array().unwrap().iter().filter(is_here).map(line).collect()
    }

    fn request(&mut self, method: &str, parameters: Value) -> Value {
        const OVERTAKEN_BY_A_CHANGE: [i64; 2] = [-32801, -32802];
        self.count += 1;
        self.send(json!({ "id": self.count, "method": method, "params": parameters }));
        loop {
            let message = self.receive();
            if message["id"] != self.count || message["method"].is_string() {
                continue;
            }
            return match message["error"]["code"].as_i64() {
                None => message["result"].clone(),
                Some(code) if OVERTAKEN_BY_A_CHANGE.contains(&code) => {
                    self.request(method, parameters)
                }
                Some(_) => panic!("{message}"),
            };
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (body, pipe) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(pipe, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.answers.read_line(&mut header).unwrap() > 0, "rust-analyzer has stopped");
        }
        let mut body = vec![0; header.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap()];
        self.answers.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}
