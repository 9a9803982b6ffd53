//! All that is specific to GraphQL. For another language, replace this file.

#[path = "../graphql/grammar.rs"]
mod grammar;
#[path = "../graphql/lexical.rs"]
mod lexical;

use crate::Node;
use Kind::*;
pub use grammar::graphql::tree::Kind;
pub use grammar::graphql::tree::completions::document as complete;
pub use grammar::graphql::tree::with_limits::document as parse;
use lsp_types::{SemanticTokenType as Colour, SymbolKind};

pub const NAME: &str = "graphql";

/// What a node is in the outline, and the part of it that names it.
pub fn symbol(node: Node) -> Option<(SymbolKind, Option<Node>)> {
    let kind = match node.kind() {
        OperationDefinition | FragmentDefinition | DirectiveDefinition => SymbolKind::FUNCTION,
        SchemaDefinition | SchemaExtension => SymbolKind::MODULE,
        ObjectTypeDefinition | ObjectTypeExtension => SymbolKind::CLASS,
        ScalarTypeDefinition | ScalarTypeExtension => SymbolKind::CLASS,
        InterfaceTypeDefinition | InterfaceTypeExtension => SymbolKind::INTERFACE,
        InputObjectTypeDefinition | InputObjectTypeExtension => SymbolKind::STRUCT,
        EnumTypeDefinition | EnumTypeExtension => SymbolKind::ENUM,
        UnionTypeDefinition | UnionTypeExtension => SymbolKind::ENUM,
        EnumValueDefinition => SymbolKind::ENUM_MEMBER,
        Field | FieldDefinition | InputValueDefinition => SymbolKind::FIELD,
        _ => return None,
    };
    let child = |kinds: &[Kind]| node.children().find(|child| kinds.contains(&child.kind()));
    let name = child(&[Name, FragmentName, EnumValue]);
    Some((kind, name.or_else(|| child(&[OperationType, Schema]))))
}

/// Whether a node can be folded. Comments always can.
pub fn folds(node: Node) -> bool {
    let is_opener = |first: Node| first.is_leaf() && matches!(first.text(), "{" | "(" | "[");
    node.kind() == BlockString || node.children().next().is_some_and(is_opener)
}

/// The colour of a leaf. Where this gives none, comments and keywords get their own.
pub fn colour(leaf: Node) -> Option<Colour> {
    Some(match (leaf.kind(), leaf.parent()?.kind()) {
        (String | BlockString, _) => Colour::STRING,
        (IntValue | FloatValue, _) => Colour::NUMBER,
        (Name | Dollar, Variable) => Colour::VARIABLE,
        (Name | At, Directive | DirectiveDefinition) => Colour::DECORATOR,
        (Name, Field | Alias | FieldDefinition | ObjectField) => Colour::PROPERTY,
        (Name, Argument | InputValueDefinition) => Colour::PARAMETER,
        (Name, OperationDefinition | FragmentName) => Colour::FUNCTION,
        (Name, EnumValue) => Colour::ENUM_MEMBER,
        (Name, parent) if parent != Error => Colour::TYPE,
        _ => return None,
    })
}
