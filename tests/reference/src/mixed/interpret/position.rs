//! Where a run is in the tokens, and the spans of what it has read.

use super::outcome::{Branch, Field};
use super::walk::{Stop, Walk};
use crate::mixed::lexicon::is_layout;
use crate::mixed::probe::events_so_far;
use crate::mixed::scan::Lexeme;
use crate::mixed::sets::Set;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Mark {
    pub token: usize,
    branches: usize,
    fields: usize,
}

impl<'g> Walk<'g> {
    pub fn next(&self) -> &'g Lexeme {
        &self.lexemes[self.at]
    }

    /// Also notes that these tokens were possible.
    pub fn is_next(&mut self, tokens: Set) -> bool {
        *self.tried.entry(self.at).or_default() |= tokens;
        tokens.has(self.next().token)
    }

    pub fn advance(&mut self, follow: Set) -> Result<(), Stop> {
        self.at += 1;
        self.trace.events_at_last_token = events_so_far();
        if self.at < self.lexemes.len() { Ok(()) } else { Err(Stop::NeedsToken(follow)) }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            token: self.at,
            branches: self.trace.branches.len(),
            fields: self.trace.fields.len(),
        }
    }

    /// That of the tokens from the index `start` on.
    pub fn span(&self, start: usize) -> Range<usize> {
        let offset = self.lexemes[start].span.start;
        self.solid_span(start).unwrap_or(offset..offset)
    }

    pub fn solid_span(&self, start: usize) -> Option<Range<usize>> {
        extent(self.lexemes[start..self.at].iter().filter(|lexeme| !is_layout(lexeme.token)))
    }

    pub fn add_branch(&mut self, kind: Option<String>, start: Mark) {
        let Some(kind) = kind else { return };
        let leaves =
            |range: Range<usize>| self.lexemes[range].iter().filter(|l| !l.text.is_empty());
        let branch = Branch {
            kind,
            span: extent(leaves(start.token..self.at)),
            tokens_before: leaves(0..start.token).count(),
            branches_inside: self.trace.branches.len() - start.branches,
        };
        self.trace.branches.push(branch);
    }

    /// Makes one field of all the text since `start`. As in a tree, that includes line breaks.
    pub fn add_field(&mut self, start: Mark) {
        let leaves = self.lexemes[start.token..self.at].iter().filter(|l| !l.text.is_empty());
        let text = &self.reading.scanner.input.text[extent(leaves).unwrap_or_default()];
        self.trace.fields.truncate(start.fields);
        self.trace.fields.push(Field { path: String::new(), text: text.into() });
    }

    pub fn name_fields(&mut self, name: &str, start: Mark) {
        for field in &mut self.trace.fields[start.fields..] {
            field.path = format!(".{name}{}", field.path);
        }
    }
}

fn extent<'a>(mut lexemes: impl DoubleEndedIterator<Item = &'a Lexeme>) -> Option<Range<usize>> {
    let first = lexemes.next()?;
    Some(first.span.start..lexemes.next_back().unwrap_or(first).span.end)
}
