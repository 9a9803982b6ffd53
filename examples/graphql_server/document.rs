//! The open texts, and their places as the protocol counts them: from 0, in UTF-16 units.

use crate::{Tree, language};
use ll1::{Limits, LineIndex, Span};
use lsp_types::{Position, Range, TextDocumentContentChangeEvent, Uri};
use std::collections::HashMap;

const LIMITS: Limits = Limits::new().max_depth(500).max_size(8 << 20);

pub struct Document {
    pub text: String,
    lines: LineIndex,
}

impl Document {
    pub fn new(text: String) -> Self {
        Self { lines: LineIndex::new(&text), text }
    }

    /// A tree borrows its text, and is quick enough to build for each request.
    pub fn tree(&self) -> Result<Tree<'_>, ll1::Error> {
        language::parse(&self.text, LIMITS)
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent) {
        let ends = change.range.map(|range| (self.offset(range.start), self.offset(range.end)));
        let (start, end) = ends.unwrap_or((0, self.text.len()));
        self.text.replace_range(start.min(end)..start.max(end), &change.text);
        self.lines = LineIndex::new(&self.text);
    }

    /// A byte-order mark has no column in a `LineIndex`, but has one for a client that sends it.
    fn hidden_columns(&self, line: usize) -> usize {
        usize::from(line == 1 && self.text.starts_with('\u{feff}'))
    }

    pub fn position(&self, offset: usize) -> Position {
        let place = self.lines.position(offset);
        let hidden = if offset == 0 { 0 } else { self.hidden_columns(place.line) };
        Position::new(place.line as u32 - 1, (place.utf16_column - 1 + hidden) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// Past the end of a line or the text, it is that end. Inside a character, it is its start.
    pub fn offset(&self, position: Position) -> usize {
        let line = (position.line as usize).saturating_add(1);
        let Some(start) = self.lines.offset(line, 1) else { return self.text.len() };
        let column = (position.character as usize).saturating_add(1) - self.hidden_columns(line);
        let Some(before) = column.checked_sub(1) else { return 0 };
        let exact = self.lines.offset(line, column).or_else(|| self.lines.offset(line, before));
        exact.unwrap_or_else(|| {
            self.text[start..].find(['\r', '\n']).map_or(self.text.len(), |length| start + length)
        })
    }
}

#[derive(Default)]
pub struct Documents(HashMap<String, Document>);

impl Documents {
    pub fn insert(&mut self, uri: &Uri, document: Document) {
        self.0.insert(uri.as_str().into(), document);
    }

    pub fn remove(&mut self, uri: &Uri) {
        self.0.remove(uri.as_str());
    }

    pub fn get(&self, uri: &Uri) -> Result<&Document, String> {
        self.0.get(uri.as_str()).ok_or_else(|| not_open(uri))
    }

    pub fn get_mut(&mut self, uri: &Uri) -> Result<&mut Document, String> {
        self.0.get_mut(uri.as_str()).ok_or_else(|| not_open(uri))
    }
}

fn not_open(uri: &Uri) -> String {
    format!("{} is not open", uri.as_str())
}
