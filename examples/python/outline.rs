//! The nesting of statements, expressions and patterns, under the names of Python's `ast` module.
//!
//! `x = a + 1` is `(Module (Assign (Name) (BinOp (Name) (Constant))))`. Children are in the order of
//! the text, and each body of statements is a `Block`.

use super::grammar::python::{ast, tree::Kind};
use ll1::{Tree, WalkEvent};

type Node<'a> = ll1::Node<'a, 'a, Kind>;

pub fn outline(tree: &Tree<'_, Kind>) -> String {
    // For each node that has been entered, how many parentheses are to close with it.
    let (mut text, mut open) = (String::new(), vec![0]);
    for event in tree.root().walk() {
        match event {
            WalkEvent::Enter(node) => {
                let (with_parent, own) = (lasting_names(node), name(node));
                for name in with_parent.iter().chain(&own) {
                    text.extend([" (", name]);
                }
                *open.last_mut().expect("the first is never left") += with_parent.len();
                open.push(usize::from(own.is_some()));
            }
            WalkEvent::Leave(_) => text.extend(std::iter::repeat_n(')', open.pop().unwrap_or(0))),
        }
    }
    text.trim_start().into()
}

/// What `ast` opens here, and closes only where this node's parent ends.
fn lasting_names(node: Node) -> &'static [&'static str] {
    match node.kind() {
        Kind::ElifClause => &["Block", "If"],
        Kind::Lbracket if node.parent().is_some_and(is_indexed_by_tuple) => &["Tuple"],
        _ => &[],
    }
}

fn is_indexed_by_tuple(node: Node) -> bool {
    node.kind() == Kind::Subscript
        && node.children().any(|child| matches!(child.kind(), Kind::Comma | Kind::StarredArgument))
}

/// `ast` has one node for all of `a or b or c`.
fn continues_in_parent(node: Node) -> bool {
    let operator = |node| Some(ast::BooleanOperation::cast(node)?.operator().ok()?.kind());
    node.parent().and_then(operator) == operator(node)
}

fn name(node: Node) -> Option<&'static str> {
    let has = |kind| node.children().any(|child| child.kind() == kind);
    let is_in = |kind| node.parent().is_some_and(|parent| parent.kind() == kind);
    let is_starred = || ast::TryStatement::cast(node)?.handlers().next()?.star();
    Some(match node.kind() {
        Kind::Module => "Module",
        Kind::Block => "Block",

        Kind::ExpressionStatement => "Expr",
        Kind::Assignment => "Assign",
        Kind::AugmentedAssignment => "AugAssign",
        Kind::AnnotatedAssignment => "AnnAssign",
        Kind::ReturnStatement => "Return",
        Kind::RaiseStatement => "Raise",
        Kind::AssertStatement => "Assert",
        Kind::DelStatement => "Delete",
        Kind::ImportStatement => "Import",
        Kind::FromImportStatement => "ImportFrom",
        Kind::GlobalStatement => "Global",
        Kind::NonlocalStatement => "Nonlocal",
        Kind::PassStatement => "Pass",
        Kind::BreakStatement => "Break",
        Kind::ContinueStatement => "Continue",
        Kind::IfStatement => "If",
        Kind::WhileStatement => "While",
        Kind::ForStatement if has(Kind::Async) => "AsyncFor",
        Kind::ForStatement => "For",
        Kind::WithStatement if has(Kind::Async) => "AsyncWith",
        Kind::WithStatement => "With",
        Kind::WithItem => "withitem",
        Kind::TryStatement if is_starred().is_some() => "TryStar",
        Kind::TryStatement => "Try",
        Kind::ExceptClause => "ExceptHandler",
        Kind::MatchStatement => "Match",
        Kind::CaseClause => "match_case",
        Kind::ClassDefinition => "ClassDef",
        Kind::FunctionDefinition if has(Kind::Async) => "AsyncFunctionDef",
        Kind::FunctionDefinition => "FunctionDef",

        Kind::YieldExpression if has(Kind::From) => "YieldFrom",
        Kind::YieldExpression => "Yield",
        Kind::Starred | Kind::StarredArgument => "Starred",
        Kind::AssignmentExpression => "NamedExpr",
        Kind::Lambda => "Lambda",
        Kind::Conditional => "IfExp",
        Kind::BooleanOperation if !continues_in_parent(node) => "BoolOp",
        Kind::Comparison => "Compare",
        Kind::BinaryOperation => "BinOp",
        Kind::Negation | Kind::UnaryOperation => "UnaryOp",
        Kind::AwaitExpression => "Await",
        Kind::Attribute => "Attribute",
        Kind::Call => "Call",
        Kind::KeywordArgument | Kind::DoubleStarredArgument => "keyword",
        Kind::Subscript => "Subscript",
        Kind::Slice => "Slice",
        Kind::Variable => "Name",
        Kind::Tuple | Kind::BareTuple | Kind::TargetTuple | Kind::SubjectTuple => "Tuple",
        Kind::List => "List",
        Kind::Set => "Set",
        Kind::Dictionary => "Dict",
        Kind::Generator | Kind::BareGenerator | Kind::FieldGenerator => "GeneratorExp",
        Kind::ListComprehension => "ListComp",
        Kind::SetComprehension => "SetComp",
        Kind::DictionaryComprehension => "DictComp",
        Kind::ForClause => "comprehension",
        Kind::Strings if has(Kind::FString) => "JoinedStr",
        Kind::FormatSpecification => "JoinedStr",
        Kind::ReplacementField => "FormattedValue",
        Kind::Strings | Kind::Constant => "Constant",
        Kind::Integer | Kind::Float | Kind::Imaginary if !is_in(Kind::NumberPattern) => "Constant",

        Kind::NumberPattern | Kind::StringPattern | Kind::ValuePattern => "MatchValue",
        Kind::SingletonPattern => "MatchSingleton",
        Kind::WildcardPattern | Kind::CapturePattern | Kind::AsPattern => "MatchAs",
        Kind::OrPattern => "MatchOr",
        Kind::StarPattern => "MatchStar",
        Kind::SequencePattern | Kind::BareSequencePattern => "MatchSequence",
        Kind::MappingPattern => "MatchMapping",
        Kind::ClassPattern => "MatchClass",
        _ => return None,
    })
}
