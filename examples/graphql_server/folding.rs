//! The lines that can be folded away.

use crate::document::Document;
use crate::{Node, Tree, language};
use lsp_types::{FoldingRange, FoldingRangeKind};

pub fn of(document: &Document, tree: &Tree) -> Vec<FoldingRange> {
    let mut folds = Vec::<FoldingRange>::new();
    for node in tree.root().descendants() {
        let kind = node.is_comment().then_some(FoldingRangeKind::Comment);
        let can_fold =
            if kind.is_some() { opens_line(document, node) } else { language::folds(node) };
        if !can_fold {
            continue;
        }
        // A node may end with its line break.
        let start = node.span().start;
        let [start_line, end_line] =
            [start, start + node.text().trim_end().len()].map(|at| document.position(at).line);
        match folds.last_mut() {
            // A line has one fold, the longest, and a run of comments is one.
            Some(last)
                if last.start_line == start_line
                    || (kind.is_some() && last.kind == kind && last.end_line + 1 == start_line) =>
            {
                last.end_line = last.end_line.max(end_line);
            }
            _ => folds.push(FoldingRange { start_line, end_line, kind, ..FoldingRange::default() }),
        }
    }
    folds.retain(|fold| fold.start_line < fold.end_line);
    // A line such as `) {` belongs to the fold that it opens.
    let starts: Vec<_> = folds.iter().map(|fold| fold.start_line).collect();
    folds.retain_mut(|fold| {
        fold.end_line -= u32::from(starts.binary_search(&fold.end_line).is_ok());
        fold.start_line < fold.end_line
    });
    folds
}

fn opens_line(document: &Document, node: Node) -> bool {
    let before = document.text[..node.span().start].trim_end_matches([' ', '\t', '\u{feff}']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}
