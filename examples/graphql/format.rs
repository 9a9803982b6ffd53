//! How each view of the typed tree is printed.

use super::grammar::graphql::ast::*;
use super::grammar::graphql::tree::Kind;
use super::printer::{Joined, Print, Printer};
use ll1::ast::Token;

pub fn format(document: Document) -> String {
    let mut out = Printer::new(document.node().parent().unwrap_or(document.node()));
    for definition in document.definitions() {
        out.line(definition.span().start, "\n");
        definition.print(&mut out);
    }
    out.finish()
}

/// `View | Other => part, part;` prints those parts of each view, which is called `$it`.
macro_rules! formats {
    ($it:ident, $out:ident; $($($view:ident)|+ => $($part:expr),+;)*) => {
        $(formats!(@each $it $out [$($view)+] { $(Print::print($part, $out);)+ });)*
    };
    (@each $it:ident $out:ident [$($view:ident)+] $body:block) => {
        $(impl Print for $view<'_> {
            fn print(self, $out: &mut Printer) {
                let $it = self;
                $body
            }
        })+
    };
}

/// An enum prints whichever variant it holds.
macro_rules! choices {
    ($($view:ident: $($variant:ident)|+;)*) => {
        $(impl Print for $view<'_> {
            fn print(self, out: &mut Printer) {
                match self {
                    $(Self::$variant(inner) => inner.print(out),)+
                }
            }
        })*
    };
}

impl Print for Token<'_, Kind> {
    fn print(self, out: &mut Printer) {
        self.text().print(out);
    }
}

/// For a part that has printed itself.
impl Print for () {
    fn print(self, _: &mut Printer) {}
}

fn spaced(part: Option<impl Print>) -> impl Print {
    part.map(|part| (" ", part))
}

choices! {
    Definition: OperationDefinition | FragmentDefinition | SchemaDefinition | TypeDefinition
        | DirectiveDefinition | SchemaExtension | TypeExtension;
    TypeDefinition: ScalarTypeDefinition | ObjectTypeDefinition | InterfaceTypeDefinition
        | UnionTypeDefinition | EnumTypeDefinition | InputObjectTypeDefinition;
    TypeExtension: ScalarTypeExtension | ObjectTypeExtension | InterfaceTypeExtension
        | UnionTypeExtension | EnumTypeExtension | InputObjectTypeExtension;
    Selection: Field | FragmentSpread | InlineFragment;
    TypeNullable: NamedType | ListType;
    Value: Variable | LiteralValue;
    LiteralValue: IntValue | FloatValue | StringValue | BooleanValue | NullValue | EnumValue
        | ListValue | ObjectValue;
    LiteralConstValue: IntValue | FloatValue | StringValue | BooleanValue | NullValue | EnumValue
        | ListConstValue | ObjectConstValue;
    ConstValue: LiteralConstValue;
}

formats! {
    it, out;

    OperationType | FragmentName | NamedType | BooleanValue | NullValue | EnumValue
        | DirectiveLocation => it.text();
    StringValue => out.string(it.text());
    Description => out.string(it.text()), out.line(it.span().end, "");

    SelectionSet | RootOperationTypes | FieldsDefinition | EnumValuesDefinition
        | InputFieldsDefinition => out.brackets(*it, it.items(), false);
    ArgumentsValue | ArgumentsConstValue | ListValue | ListConstValue | ObjectValue
        | ObjectConstValue => out.brackets(*it, it.items(), true);
    VariablesDefinition | ArgumentsDefinition =>
        out.brackets(*it, it.items(), it.items().all(|item| item.description().is_none()));

    OperationDefinition => it.description(), it.operation(), spaced(it.name()), it.variables(),
        it.directives(), it.operation().map(|_| " "), it.selections();
    Field => it.alias().map(|alias| (alias.name(), ": ")), it.name(), it.arguments(),
        it.directives(), spaced(it.selections());
    FragmentSpread => "...", it.name(), it.directives();
    InlineFragment => "...", it.condition(), it.directives(), " ", it.selections();
    FragmentDefinition => it.description(), "fragment ", it.name(), it.condition(),
        it.directives(), " ", it.selections();
    TypeCondition => " on ", it.name();

    ArgumentValue | ArgumentConstValue | ObjectFieldValue | ObjectFieldConstValue =>
        it.name(), ": ", it.value();
    VariableDefinition | InputValueDefinition =>
        it.description(), it.name(), ": ", it.r#type(), it.default(), it.directives();
    Variable => "$", it.name();
    DefaultValue => " = ", it.value();
    Type => it.nullable(), it.non_null();
    ListType => "[", it.item(), "]";
    DirectivesValue | DirectivesConstValue => " ", Joined(it.items(), " ");
    DirectiveValue | DirectiveConstValue => "@", it.name(), it.arguments();

    SchemaDefinition => it.description(), "schema", it.directives(), " ", it.body();
    SchemaExtension => "extend schema", it.directives(), spaced(it.body());
    RootOperationTypeDefinition => it.operation(), ": ", it.r#type();
    ScalarTypeDefinition => it.description(), "scalar ", it.name(), it.directives();
    ScalarTypeExtension => "extend scalar ", it.name(), it.directives();
    ObjectTypeDefinition =>
        it.description(), "type ", it.name(), it.interfaces(), it.directives(), spaced(it.body());
    ObjectTypeExtension =>
        "extend type ", it.name(), it.interfaces(), it.directives(), spaced(it.body());
    InterfaceTypeDefinition => it.description(), "interface ", it.name(), it.interfaces(),
        it.directives(), spaced(it.body());
    InterfaceTypeExtension =>
        "extend interface ", it.name(), it.interfaces(), it.directives(), spaced(it.body());
    ImplementsInterfaces => " implements ", Joined(it.items(), " & ");
    FieldDefinition =>
        it.description(), it.name(), it.arguments(), ": ", it.r#type(), it.directives();
    UnionTypeDefinition => it.description(), "union ", it.name(), it.directives(), it.body();
    UnionTypeExtension => "extend union ", it.name(), it.directives(), it.body();
    UnionMemberTypes => " = ", Joined(it.items(), " | ");
    EnumTypeDefinition => it.description(), "enum ", it.name(), it.directives(), spaced(it.body());
    EnumTypeExtension => "extend enum ", it.name(), it.directives(), spaced(it.body());
    EnumValueDefinition => it.description(), it.name(), it.directives();
    InputObjectTypeDefinition =>
        it.description(), "input ", it.name(), it.directives(), spaced(it.body());
    InputObjectTypeExtension => "extend input ", it.name(), it.directives(), spaced(it.body());
    DirectiveDefinition => it.description(), "directive @", it.name(), it.arguments(),
        spaced(it.repeatable()), " on ", Joined(it.locations().items(), " | ");
}
