//! Syntax errors, or the limit that a document is beyond.

use crate::document::Document;
use crate::language;
use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, Uri};

pub fn of(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    let opener = |span| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(span)),
        message: "opened here".into(),
    };
    let diagnostic = |error: &ll1::Error| Diagnostic {
        range: document.range(error.span()),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some(language::NAME.into()),
        message: error.message().into(),
        related_information: error.opened_at().map(|span| vec![opener(span)]),
        ..Diagnostic::default()
    };
    let tree = match document.tree() {
        Ok(tree) => tree,
        Err(error) => return vec![diagnostic(&error)],
    };
    let mut all: Vec<_> = tree.errors().iter().map(diagnostic).collect();
    if let (Some(last), omitted @ 1..) = (all.last_mut(), tree.omitted_errors()) {
        last.message += &format!(" (errors after this one: {omitted})");
    }
    all
}
