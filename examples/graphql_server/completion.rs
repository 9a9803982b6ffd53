//! The keywords that could come at a place.

use crate::document::Document;
use crate::language;
use lsp_types::{CompletionItem, CompletionItemKind, Position, TextEdit};

pub fn at(document: &Document, position: Position) -> Vec<CompletionItem> {
    let found = language::complete(&document.text, document.offset(position));
    let word = &document.text[found.word().range()];
    // A string or a number is no keyword in the making, and an edit must stay on its line.
    if word.starts_with(|first: char| !first.is_alphabetic()) || word.contains(['\r', '\n']) {
        return Vec::new();
    }
    let mut keywords: Vec<_> = found.iter().filter_map(|one| one.literal()).collect();
    keywords.retain(|literal| literal.starts_with(char::is_alphabetic));
    keywords.dedup();
    // The client narrows them down by what has been typed.
    let range = document.range(found.word());
    let item = |keyword: &str| CompletionItem {
        label: keyword.into(),
        kind: Some(CompletionItemKind::KEYWORD),
        text_edit: Some(TextEdit::new(range, keyword.into()).into()),
        ..CompletionItem::default()
    };
    keywords.into_iter().map(item).collect()
}
