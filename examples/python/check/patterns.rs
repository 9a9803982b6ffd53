//! The rules of patterns that the grammar leaves out.

use super::{Checked, Kind, Node, ast, parent_kind, refuse, refuse_if};
use ll1::ast::Partial;

pub fn star(node: Node) -> Checked {
    let is_alone = matches!(parent_kind(node), Kind::GroupPattern | Kind::CaseClause);
    refuse_if(is_alone, node.span(), "a starred pattern must be in a sequence; add a comma")
}

pub fn class(pattern: ast::ClassPattern<Partial>) -> Checked {
    let mut has_keyword = false;
    for (index, argument) in pattern.arguments().enumerate() {
        if let ast::ArgumentPattern::KeywordPattern(keyword) = argument {
            // CPython has taken it for one more positional pattern by the time it sees the `=`.
            let is_wildcard = index > 0 && !has_keyword && keyword.name()?.text() == "_";
            refuse_if(
                is_wildcard,
                keyword.span(),
                "`_` cannot be the keyword after a positional pattern",
            )?;
            has_keyword = true;
        } else if has_keyword {
            return refuse(
                argument.span(),
                "a positional pattern cannot come after a keyword pattern",
            );
        }
    }
    Ok(())
}

pub fn mapping(pattern: ast::MappingPattern<Partial>) -> Checked {
    let is_key = |item: &_| matches!(item, ast::MappingItem::KeyPattern(_));
    let late = pattern.items().skip_while(is_key).nth(1);
    late.map_or(Ok(()), |item| refuse(item.span(), "nothing can come after `**` in a pattern"))
}
