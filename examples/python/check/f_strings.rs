//! What Python 3.11 forbids in an f-string, because it finds the string's end before it reads the fields.

use super::{Checked, Kind, Node, ancestors, ast, literals, parent_kind, refuse, refuse_if};
use ll1::Span;
use ll1::ast::Partial;

pub fn f_string(string: ast::FString<Partial>) -> Checked {
    let (is_raw, quote) = (literals::is_raw(string.start()?.text()), string.end()?.text());
    let mut texts: Vec<_> = string.texts().collect();
    let mut fields: Vec<_> = string.fields().collect();
    while let Some(field) = fields.pop() {
        expression(field, quote)?;
        if let Some(format) = field.format() {
            texts.extend(format.texts());
            fields.extend(format.fields());
        }
    }
    texts.into_iter().filter(|_| !is_raw).try_for_each(|text| literals::escapes(text.node()))
}

/// Checks a field up to its format.
fn expression(field: ast::ReplacementField<Partial>, quote: &str) -> Checked {
    let Span { start, end } = field.span();
    let text = &field.text()[..field.format().map_or(end, |format| format.span().start) - start];
    let forbid = |found: Option<usize>, what: &str| match found {
        Some(at) => refuse(
            Span::new(start + at, start + at + 1),
            format!("a field of an f-string cannot hold {what}"),
        ),
        None => Ok(()),
    };
    forbid(text.find(quote), "the quote that ends the string")?;
    forbid(text.find('\\'), "a backslash")?;
    forbid(
        text.find(['\r', '\n']).filter(|_| quote.len() == 1),
        "a line break, except between triple quotes",
    )?;
    let mut inside = text.contains('#').then(|| field.node().descendants()).into_iter().flatten();
    let comment = inside.find(|node| node.kind() == Kind::Comment);
    forbid(comment.map(|comment| comment.span().start - start), "a comment")
}

pub fn format_specification(format: ast::FormatSpecification<Partial>) -> Checked {
    let is_nested = format.node().parent().map(parent_kind) == Some(Kind::FormatSpecification);
    let field = format.fields().next().filter(|_| is_nested);
    field.map_or(Ok(()), |field| {
        refuse(field.span(), "the fields of an f-string nest only two deep")
    })
}

/// Outside brackets, its colon would start the format.
pub fn lambda(lambda: ast::Lambda<Partial>) -> Checked {
    let has_no_brackets = |node: &Node| {
        matches!(
            node.kind(),
            Kind::Conditional | Kind::BareTuple | Kind::YieldExpression | Kind::FieldGenerator
        )
    };
    let place = ancestors(lambda.node()).skip(1).find(|node| !has_no_brackets(node));
    let is_bare = place.is_some_and(|place| place.kind() == Kind::ReplacementField);
    refuse_if(is_bare, lambda.span(), "a lambda needs parentheses in an f-string")
}
