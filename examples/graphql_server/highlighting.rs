//! Semantic tokens.

use crate::document::Document;
use crate::{Node, Tree, language};
use ll1::{NodeKind, Span};
use lsp_types::{Position, Range, SemanticToken, SemanticTokenType as Colour, SemanticTokens};

/// The colours that a language can use. A token is sent as an index into these.
pub static LEGEND: [Colour; 23] = [
    Colour::NAMESPACE,
    Colour::TYPE,
    Colour::CLASS,
    Colour::ENUM,
    Colour::INTERFACE,
    Colour::STRUCT,
    Colour::TYPE_PARAMETER,
    Colour::PARAMETER,
    Colour::VARIABLE,
    Colour::PROPERTY,
    Colour::ENUM_MEMBER,
    Colour::EVENT,
    Colour::FUNCTION,
    Colour::METHOD,
    Colour::MACRO,
    Colour::KEYWORD,
    Colour::MODIFIER,
    Colour::COMMENT,
    Colour::STRING,
    Colour::NUMBER,
    Colour::REGEXP,
    Colour::OPERATOR,
    Colour::DECORATOR,
];

pub fn of(document: &Document, tree: &Tree) -> SemanticTokens {
    let (mut data, mut previous) = (Vec::new(), Position::default());
    for leaf in tree.root().descendants().filter(|node| node.is_leaf()) {
        let index = |colour| LEGEND.iter().position(|known| *known == colour);
        let Some(token_type) = colour(leaf).and_then(index) else { continue };
        // Not every client takes a token that runs over several lines.
        for Range { start, end } in lines(leaf).map(|line| document.range(line)) {
            let delta_line = start.line - previous.line;
            data.push(SemanticToken {
                delta_line,
                delta_start: start.character - if delta_line == 0 { previous.character } else { 0 },
                length: end.character - start.character,
                token_type: token_type as u32,
                token_modifiers_bitset: 0,
            });
            previous = start;
        }
    }
    SemanticTokens { result_id: None, data }
}

fn colour(leaf: Node) -> Option<Colour> {
    // The name of a literal's kind is that literal, in quotes.
    let literal = leaf.kind().name().strip_prefix('"');
    let is_keyword = literal.is_some_and(|text| text.starts_with(char::is_alphabetic));
    let comment = || leaf.is_comment().then_some(Colour::COMMENT);
    language::colour(leaf).or_else(comment).or(is_keyword.then_some(Colour::KEYWORD))
}

/// The part of a leaf on each line, unless that is empty.
fn lines(leaf: Node) -> impl Iterator<Item = Span> {
    let mut start = leaf.span().start;
    let lines = leaf.text().split(['\r', '\n']).map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        span
    });
    lines.filter(|span| !span.is_empty())
}
