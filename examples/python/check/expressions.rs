//! Where a star, a `:=` or an operator cannot stand.

use super::{Checked, Kind, Node, ast, parent_kind, refuse_if};
use ll1::ast::Partial;

/// A star unpacks into a tuple, a list or a set, or into a statement that is left to the compiler.
pub fn starred(node: Node) -> Checked {
    let place = parent_kind(node);
    let is_alone =
        matches!(place, Kind::Group | Kind::Pair | Kind::MatchStatement | Kind::ReplacementField);
    refuse_if(is_alone, node.span(), "cannot use a starred expression here")?;
    refuse_if(
        matches!(
            place,
            Kind::Generator
                | Kind::FieldGenerator
                | Kind::ListComprehension
                | Kind::SetComprehension
        ),
        node.span(),
        "cannot unpack in a comprehension",
    )
}

/// The key of a dictionary's item, or the lower bound of a slice.
pub fn before_colon(node: Node) -> Checked {
    refuse_if(node.kind() == Kind::AssignmentExpression, node.span(), "`:=` needs parentheses here")
}

pub fn awaited(expression: ast::AwaitExpression<Partial>) -> Checked {
    let value = expression.value()?.node();
    let has_prefix = matches!(value.kind(), Kind::UnaryOperation | Kind::AwaitExpression);
    refuse_if(has_prefix, value.span(), "this needs parentheses after `await`")
}
