//! Lines, indentation and comments, for the formatter.

use super::grammar::graphql::tree::Kind;
use ll1::Node;
use ll1::ast::Phrase;
use std::collections::VecDeque;
use std::ops::Deref;

pub trait Print: Sized {
    fn print(self, out: &mut Printer);
}

/// A view that can be printed.
pub trait Item<'a>: Print + Deref<Target = Phrase<'a, Kind>> {}

impl<'a, T: Print + Deref<Target = Phrase<'a, Kind>>> Item<'a> for T {}

pub struct Printer<'a> {
    source: &'a str,
    /// Those not yet printed. Each waits for the next line break, so none is lost, wherever it stands.
    comments: VecDeque<Node<'a, 'a, Kind>>,
    text: String,
    depth: usize,
}

impl<'a> Printer<'a> {
    pub fn new(root: Node<'a, 'a, Kind>) -> Self {
        let comments = root.descendants().filter(|node| node.is_comment()).collect();
        Self { source: root.text(), comments, text: String::new(), depth: 0 }
    }

    pub fn finish(mut self) -> String {
        self.comments_before(self.source.len(), "\n");
        self.text.trim_start().into()
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    fn has_comment_before(&self, offset: usize) -> bool {
        self.comments.front().is_some_and(|comment| comment.span().start < offset)
    }

    /// A comment that ended a line of code still does. The others come after `gap`.
    fn comments_before(&mut self, offset: usize, gap: &str) {
        if self.has_comment_before(offset) {
            let before = &self.source[..self.comments[0].span().start];
            let code = before.trim_end_matches([' ', '\t', ',', '\u{feff}']);
            if !code.is_empty() && !code.ends_with(['\n', '\r']) {
                self.text.push(' ');
                self.comment();
            }
        }
        self.text.push_str(gap);
        while self.has_comment_before(offset) {
            self.new_line();
            self.comment();
        }
    }

    fn comment(&mut self) {
        self.text.extend(self.comments.pop_front().map(|comment| comment.text().trim_end()));
    }

    /// Starts the line for what stands at `offset`.
    pub fn line(&mut self, offset: usize, gap: &str) {
        self.comments_before(offset, gap);
        self.new_line();
    }

    /// On one line if `may_join`, unless that would leave no room for a comment.
    pub fn brackets<'v>(
        &mut self,
        whole: Phrase<Kind>,
        items: impl Iterator<Item: Item<'v>>,
        may_join: bool,
    ) {
        let (text, end) = (whole.text(), whole.span().end);
        self.text.push_str(&text[..1]);
        if may_join && !self.has_comment_before(end) {
            Joined(items, ", ").print(self);
        } else {
            self.depth += 1;
            for item in items {
                self.line(item.span().start, "");
                item.print(self);
            }
            self.comments_before(end, "");
            self.depth -= 1;
            self.new_line();
        }
        self.text.push_str(&text[text.len() - 1..]);
    }

    /// The indentation that a block string's lines share is not part of its value.
    pub fn string(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n");
        let mut lines = text.split(['\n', '\r']);
        self.text.extend(lines.next());
        let width = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let is_closer = |line: &str| &line[width(line)..] == r#"""""#;
        let written = lines.clone().filter(|line| width(line) < line.len() && !is_closer(line));
        let shared = written.map(width).min().unwrap_or(usize::MAX);
        for line in lines {
            match &line[if is_closer(line) { width(line) } else { shared.min(line.len()) }..] {
                "" => self.text.push('\n'),
                rest => (self.new_line(), self.text.push_str(rest)).1,
            }
        }
    }
}

/// Items with a separator between them.
pub struct Joined<I>(pub I, pub &'static str);

impl<I: Iterator<Item: Print>> Print for Joined<I> {
    fn print(self, out: &mut Printer) {
        for (index, item) in self.0.enumerate() {
            ((index > 0).then_some(self.1), item).print(out);
        }
    }
}

impl Print for &str {
    fn print(self, out: &mut Printer) {
        out.text.push_str(self);
    }
}

impl<T: Print> Print for Option<T> {
    fn print(self, out: &mut Printer) {
        self.into_iter().for_each(|part| part.print(out));
    }
}

impl<A: Print, B: Print> Print for (A, B) {
    fn print(self, out: &mut Printer) {
        self.0.print(out);
        self.1.print(out);
    }
}
