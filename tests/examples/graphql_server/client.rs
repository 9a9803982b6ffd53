//! A client that writes all of its messages first, so that no test can wait for ever.

use serde_json::{Value, json};

pub const URI: &str = "file:///a.graphql";

#[derive(Default)]
pub struct Client {
    input: Vec<u8>,
    requests: u32,
    version: u32,
}

pub fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

pub fn range([line, character, end_line, end_character]: [u32; 4]) -> Value {
    json!({ "start": at(line, character), "end": at(end_line, end_character) })
}

impl Client {
    pub fn started() -> Self {
        let mut client = Self::default();
        client
            .request("initialize", json!({ "capabilities": {} }))
            .notify("initialized", json!({}));
        client
    }

    pub fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.input.extend(bytes);
        self
    }

    pub fn body(&mut self, body: &[u8]) -> &mut Self {
        self.raw(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes()).raw(body)
    }

    pub fn notify(&mut self, method: &str, params: Value) -> &mut Self {
        let message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        self.body(message.to_string().as_bytes())
    }

    /// Requests are numbered from 1.
    pub fn request(&mut self, method: &str, params: Value) -> &mut Self {
        self.requests += 1;
        let message =
            json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params });
        self.body(message.to_string().as_bytes())
    }

    pub fn open(&mut self, text: &str) -> &mut Self {
        let document = json!({ "uri": URI, "languageId": "graphql", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }))
    }

    pub fn change(&mut self, changes: Value) -> &mut Self {
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params)
    }

    /// A request about the document.
    pub fn ask(&mut self, method: &str, mut params: Value) -> &mut Self {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn ask_all(&mut self, position: Value) {
        for method in ["documentSymbol", "foldingRange", "semanticTokens/full"] {
            self.ask(method, json!({}));
        }
        self.ask("selectionRange", json!({ "positions": [position] }));
        self.ask("completion", json!({ "position": position }));
    }

    /// The exit code, and all that the server has sent.
    pub fn run(&self, name: &str) -> (i32, Vec<Value>) {
        let input = std::fs::File::open(crate::file(&format!("{name}.lsp"), &self.input)).unwrap();
        let outcome = crate::run_with_input("graphql_server", &[""; 0], input.into());
        assert_eq!(outcome.err, "");
        let (mut rest, mut replies) = (&outcome.out[..], Vec::new());
        while let Some((header, after)) = rest.split_once("\r\n\r\n") {
            let length = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
            replies.push(serde_json::from_str(&after[..length]).unwrap());
            rest = &after[length..];
        }
        assert_eq!(rest, "");
        (outcome.code, replies)
    }

    /// Ends in good order, and gives what came between the answers to `initialize` and `shutdown`.
    pub fn finish(&mut self, name: &str) -> Vec<Value> {
        let (code, replies) =
            self.request("shutdown", Value::Null).notify("exit", Value::Null).run(name);
        assert_eq!(code, 0);
        replies[1..replies.len() - 1].into()
    }
}
