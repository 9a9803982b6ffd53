//! Reads messages. `lsp_server`'s own reader stops for good at one that is malformed.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// What is no message, with its `id` if it has one.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unreadable(reason: String) -> Self {
        Self { id: Value::Null, code: ErrorCode::ParseError, reason }
    }

    /// A `Response` cannot have a null `id`, so this is framed here.
    pub fn answer(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Malformed>>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a wrong length, the line starts with what is left of that body.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        }
    }
    let Some(length) = length else {
        return Ok(Some(Err(Malformed::unreadable("no valid Content-Length".into()))));
    };
    // The length may be absurd, so nothing is reserved for it.
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(decode(&body)))
}

fn decode(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| Malformed::unreadable(format!("not JSON: {error}")))?;
    let id = value.get("id").filter(|id| id.is_number() || id.is_string());
    let id = id.cloned().unwrap_or_default();
    // As a `Message`, a request with a bad `id` would pass for a notification, and get no answer.
    let message = match (value.get("id"), value.get("method")) {
        (Some(_), Some(_)) => serde_json::from_value(value).map(Message::Request),
        (None, Some(_)) => serde_json::from_value(value).map(Message::Notification),
        (Some(_), None) => serde_json::from_value(value).map(Message::Response),
        (None, None) => {
            let reason = "not a message: it has no `method` and no `id`".into();
            return Err(Malformed { id, code: ErrorCode::InvalidRequest, reason });
        }
    };
    message.map_err(|error| {
        let reason = format!("not a message: {error}");
        Malformed { id, code: ErrorCode::InvalidRequest, reason }
    })
}
