//! The requests about a document.

use crate::document::{Document, Documents};
use crate::{Tree, completion, folding, highlighting, language, outline, selection};
use lsp_server::ErrorCode;
use lsp_types::request::{
    Completion, DocumentSymbolRequest, FoldingRangeRequest, Request, SelectionRangeRequest,
    SemanticTokensFullRequest,
};
use lsp_types::{
    CompletionParams, SelectionRangeParams, TextDocumentIdentifier, TextDocumentSyncKind,
};
use serde_json::{Value, from_value, json};

type Answer<T = Value> = Result<T, (ErrorCode, String)>;

/// The answer to `initialize`.
pub fn capabilities() -> Value {
    json!({
        "serverInfo": { "name": language::NAME },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "completionProvider": {},
            "semanticTokensProvider": {
                "full": true,
                "legend": { "tokenTypes": highlighting::LEGEND, "tokenModifiers": [] },
            },
        },
    })
}

pub fn answer(documents: &Documents, method: &str, params: Value) -> Answer {
    let respond: fn(&Document, &Tree, Value) -> Answer = match method {
        DocumentSymbolRequest::METHOD => |document, tree, _| Ok(json!(outline::of(document, tree))),
        FoldingRangeRequest::METHOD => |document, tree, _| Ok(json!(folding::of(document, tree))),
        SemanticTokensFullRequest::METHOD => {
            |document, tree, _| Ok(json!(highlighting::of(document, tree)))
        }
        SelectionRangeRequest::METHOD => |document, tree, params| {
            let SelectionRangeParams { positions, .. } = from_value(params).map_err(invalid)?;
            let ranges = positions.into_iter().map(|at| selection::at(document, tree, at));
            Ok(json!(ranges.collect::<Vec<_>>()))
        },
        Completion::METHOD => |document, _, params| {
            let params: CompletionParams = from_value(params).map_err(invalid)?;
            Ok(json!(completion::at(document, params.text_document_position.position)))
        },
        _ => return Err((ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
    };
    let named = params.get("textDocument").ok_or_else(|| invalid("no `textDocument`"))?;
    let TextDocumentIdentifier { uri } = from_value(named.clone()).map_err(invalid)?;
    let document = documents.get(&uri).map_err(invalid)?;
    // A document beyond the limits has a diagnostic that says so, and nothing else.
    document.tree().map_or(Ok(Value::Null), |tree| respond(document, &tree, params))
}

fn invalid(reason: impl ToString) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, reason.to_string())
}
