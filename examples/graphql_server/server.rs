//! The life of the server, and the notifications that keep its documents up to date.

use crate::document::{Document, Documents};
use crate::{diagnostics, requests, transport};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, LogMessage,
    Notification as _, PublishDiagnostics,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, Uri,
};
use serde_json::{Value, from_value};
use std::error::Error;
use std::io::{self, BufRead, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    documents: Documents,
}

/// Runs until `exit` or the end of the input, and gives the phase that it was in then.
pub fn serve(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<Phase> {
    let mut server = Server { phase: Phase::Starting, documents: Documents::default() };
    while let Some(message) = transport::read(input)? {
        match message {
            Ok(Message::Request(request)) => Message::from(server.answer(request)).write(output)?,
            Ok(Message::Notification(note)) if note.method == Exit::METHOD => break,
            Ok(Message::Notification(note)) if server.phase == Phase::Running => {
                if let Some(reply) = server.hear(note) {
                    Message::from(reply).write(output)?;
                }
            }
            Ok(_) => {}
            Err(malformed) => malformed.answer(output)?,
        }
    }
    Ok(server.phase)
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refusal = |code, reason: &str| Err((code, reason.into()));
        let result = match (self.phase, method.as_str()) {
            (Phase::Starting, Initialize::METHOD) if !params.is_object() => {
                refusal(ErrorCode::InvalidParams, "the parameters must be an object")
            }
            (Phase::Starting, Initialize::METHOD) => {
                self.phase = Phase::Running;
                Ok(requests::capabilities())
            }
            (Phase::Starting, _) => refusal(ErrorCode::ServerNotInitialized, "not initialized"),
            (Phase::Running, Initialize::METHOD) => {
                refusal(ErrorCode::InvalidRequest, "already initialized")
            }
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => requests::answer(&self.documents, &method, params),
            (Phase::ShutDown, _) => refusal(ErrorCode::InvalidRequest, "already shut down"),
        };
        match result {
            Ok(value) => Response { id, response_result: Ok(value) },
            Err((code, reason)) => Response::new_err(id, code as i32, reason),
        }
    }

    /// A notification cannot be answered, so what is wrong with one goes to the client's log.
    fn hear(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        match self.update(&method, params).transpose()? {
            Ok((uri, version)) => {
                let found = self.documents.get(&uri).map(|open| diagnostics::of(open, &uri));
                let params = PublishDiagnosticsParams::new(uri, found.unwrap_or_default(), version);
                Some(Notification::new(PublishDiagnostics::METHOD.into(), params))
            }
            Err(error) => {
                let message = format!("{method}: {error}");
                let params = LogMessageParams { typ: MessageType::ERROR, message };
                Some(Notification::new(LogMessage::METHOD.into(), params))
            }
        }
    }

    /// Gives the document that has changed, if any has.
    fn update(&mut self, method: &str, params: Value) -> Result<Option<Changed>, Box<dyn Error>> {
        Ok(Some(match method {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.insert(&opened.uri, Document::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document: changed, content_changes } =
                    from_value(params)?;
                let document = self.documents.get_mut(&changed.uri)?;
                content_changes.into_iter().for_each(|change| document.apply(change));
                (changed.uri, Some(changed.version))
            }
            DidCloseTextDocument::METHOD => {
                let closed = from_value::<DidCloseTextDocumentParams>(params)?.text_document;
                self.documents.remove(&closed.uri);
                (closed.uri, None)
            }
            _ => return Ok(None),
        }))
    }
}

/// A document, and its version unless it has been closed.
type Changed = (Uri, Option<i32>);
