//! What `ast.parse` refuses, though the grammar reads it.
//!
//! One walk visits each node, and no check recurses, so a tree can have any depth.

mod expressions;
mod f_strings;
mod layout;
mod literals;
mod order;
mod patterns;
mod targets;

use super::grammar::python::{ast, tree::Kind};
use ll1::ast::Missing;
use ll1::{ActionError, Error, Span, Tree};

type Node<'a> = ll1::Node<'a, 'a, Kind>;
type Checked = Result<(), Fault>;

/// As many as a tree keeps of its own.
const MOST_ERRORS: usize = 100;

enum Fault {
    Mistake(ActionError),
    /// A syntax error has left a hole, and has been reported.
    Hole,
}

impl From<Missing> for Fault {
    fn from(_: Missing) -> Self {
        Self::Hole
    }
}

fn refuse(span: Span, message: impl Into<String>) -> Checked {
    Err(Fault::Mistake(span.error(message.into())))
}

fn refuse_if(is_wrong: bool, span: Span, message: &str) -> Checked {
    if is_wrong { refuse(span, message) } else { Ok(()) }
}

/// The tree's errors and those of the checks, in order, and how many more there are.
pub fn all_errors(tree: &Tree<'_, Kind>) -> (Vec<Error>, usize) {
    let (mut mistakes, mut depths) = (Vec::new(), layout::Depths::default());
    for node in tree.root().descendants() {
        if let Err(Fault::Mistake(mistake)) = depths.pass(node).and_then(|()| check(node))
            && !may_be_an_echo(node, tree, mistakes.len())
        {
            mistakes.push(mistake);
        }
    }
    if let Err(Fault::Mistake(mistake)) = layout::end_of_file(tree) {
        mistakes.push(mistake);
    }
    mistakes.sort_by_key(ActionError::span);
    let omitted = tree.omitted_errors() + mistakes.len().saturating_sub(MOST_ERRORS);
    let located = |mistake: ActionError| mistake.locate(tree.root().text());
    let mut errors = tree.errors().to_vec();
    errors.extend(mistakes.into_iter().take(MOST_ERRORS).map(located));
    errors.sort_by_key(|error| error.span().start);
    (errors, omitted)
}

/// Recovery may have made up what is wrong with a statement that has a syntax error.
fn may_be_an_echo(node: Node, tree: &Tree<'_, Kind>, found: usize) -> bool {
    let is_statement = |node: &Node| matches!(parent_kind(*node), Kind::Block | Kind::Module);
    let holds_error = |span: Span| {
        tree.errors().iter().any(|error| (span.start..=span.end).contains(&error.span().start))
    };
    !tree.errors().is_empty()
        && (found >= MOST_ERRORS
            || ancestors(node)
                .take(1000)
                .find(is_statement)
                .is_none_or(|line| holds_error(line.span())))
}

/// From the node itself up to the root.
fn ancestors(node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), |node| node.parent())
}

fn parent_kind(node: Node) -> Kind {
    node.parent().map_or(Kind::Root, Node::kind)
}

fn check(node: Node) -> Checked {
    macro_rules! by_view {
        ($($view:ident => $check:expr,)*) => {
            match node.kind() {
                $(Kind::$view => ast::$view::cast(node).map_or(Ok(()), $check),)*
                Kind::Integer | Kind::Float | Kind::Imaginary => literals::number(node),
                Kind::Starred => expressions::starred(node),
                Kind::StarPattern => patterns::star(node),
                _ => Ok(()),
            }
        };
    }
    by_view! {
        Assignment => targets::assignment,
        AugmentedAssignment => targets::augmented_assignment,
        AnnotatedAssignment => targets::annotated_assignment,
        AssignmentExpression => targets::assignment_expression,
        DelStatement => targets::deletion,
        ForStatement => |statement| targets::assigned(statement.target()?.node()),
        ForClause => |clause| targets::assigned(clause.target()?.node()),
        WithItem => |item| item.target().map_or(Ok(()), |target| targets::assigned(target.node())),
        Arguments => order::arguments,
        FunctionDefinition => |function| order::parameters(function.parameters().map(|p| p.node())),
        Lambda => |lambda| order::parameters(lambda.parameters().map(|p| p.node()))
            .and_then(|()| f_strings::lambda(lambda)),
        TryStatement => order::handlers,
        AwaitExpression => expressions::awaited,
        Pair => |pair| expressions::before_colon(pair.key()?.node()),
        Slice => |slice| slice.lower().map_or(Ok(()), |lower| expressions::before_colon(lower.node())),
        Strings => literals::strings,
        FString => f_strings::f_string,
        FormatSpecification => f_strings::format_specification,
        ClassPattern => patterns::class,
        MappingPattern => patterns::mapping,
    }
}
