//! Which expressions can be assigned to or deleted.

use super::{Checked, Kind, Node, ast, refuse, refuse_if};
use ll1::ast::Partial;

pub fn assignment(statement: ast::Assignment<Partial>) -> Checked {
    let targets = statement.sides().count().saturating_sub(1);
    statement.sides().take(targets).try_for_each(|target| assigned(target.node()))
}

pub fn assigned(target: Node) -> Checked {
    unpack(target, "assign to")
}

pub fn deletion(statement: ast::DelStatement<Partial>) -> Checked {
    statement.targets().try_for_each(|target| unpack(target.node(), "delete"))
}

/// Looks through tuples and lists, where a star can only be assigned to.
fn unpack(target: Node, verb: &str) -> Checked {
    let (mut next, mut pending) = (Some(target), Vec::new());
    while let Some(target) = next {
        match target.kind() {
            Kind::Starred if verb == "delete" => {
                return refuse(target.span(), "cannot delete a starred expression");
            }
            Kind::Group
            | Kind::Tuple
            | Kind::BareTuple
            | Kind::TargetTuple
            | Kind::List
            | Kind::Starred => {
                let first = pending.len();
                pending.extend(target.children().filter(|&child| is_expression(child)));
                pending[first..].reverse();
            }
            _ if is_single(target) => {}
            _ => return refuse(target.span(), format!("cannot {verb} {}", describe(target))),
        }
        next = pending.pop();
    }
    Ok(())
}

/// Numbers are the only tokens that are expressions.
fn is_expression(node: Node) -> bool {
    !node.is_leaf() || matches!(node.kind(), Kind::Integer | Kind::Float | Kind::Imaginary)
}

pub fn augmented_assignment(statement: ast::AugmentedAssignment<Partial>) -> Checked {
    single(statement.target()?.node(), "an augmented assignment")
}

pub fn annotated_assignment(statement: ast::AnnotatedAssignment<Partial>) -> Checked {
    let target = statement.target()?.node();
    single(target, "an annotation")?;
    // CPython takes the `(a)` of `(a).b: int` for the whole target, and does not look again.
    let has_trailer =
        |node: &Node| matches!(node.kind(), Kind::Attribute | Kind::Subscript | Kind::Call);
    let mut starts = std::iter::successors(Some(target), |node| node.children().next());
    let start = starts.find(|node| !has_trailer(node)).filter(|&start| start != target);
    refuse_if(
        start.is_some_and(|start| start.kind() == Kind::Group && is_single(ungrouped(start))),
        target.span(),
        "an annotated target cannot start with another target in parentheses",
    )
}

pub fn assignment_expression(expression: ast::AssignmentExpression<Partial>) -> Checked {
    let target = expression.target()?.node();
    refuse_if(
        target.kind() != Kind::Variable,
        target.span(),
        "only a plain name can come before `:=`",
    )
}

fn single(target: Node, what: &str) -> Checked {
    let target = ungrouped(target);
    if is_single(target) {
        return Ok(());
    }
    refuse(target.span(), format!("{} cannot be the target of {what}", describe(target)))
}

fn is_single(target: Node) -> bool {
    matches!(target.kind(), Kind::Variable | Kind::Attribute | Kind::Subscript)
}

fn ungrouped(mut node: Node) -> Node {
    while let Some(inner) = ast::Group::cast(node).and_then(|group| group.value().ok()) {
        node = inner.node();
    }
    node
}

fn describe(expression: Node) -> &'static str {
    match expression.kind() {
        Kind::Integer | Kind::Float | Kind::Imaginary | Kind::Strings | Kind::Constant => {
            "a literal"
        }
        Kind::Call => "a function call",
        Kind::Comparison => "a comparison",
        Kind::Tuple | Kind::BareTuple => "a tuple",
        Kind::List => "a list",
        Kind::Set => "a set",
        Kind::Dictionary => "a dictionary",
        Kind::Starred => "a starred expression",
        Kind::Lambda => "a lambda",
        Kind::YieldExpression => "a `yield` expression",
        Kind::Generator => "a generator",
        Kind::ListComprehension | Kind::SetComprehension | Kind::DictionaryComprehension => {
            "a comprehension"
        }
        _ => "the result of an operator",
    }
}
