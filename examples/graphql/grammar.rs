ll1::ll1! {
    /// GraphQL, September 2025 edition. A template's `V` is the specification's `[Const]`
    /// parameter: `const_value` where that is set, and `value` where it is not.
    #[tree]
    #[inspect]
    pub grammar graphql;

    use super::lexical::tokens;

    pub document = definition+;

    // The specification repeats the description, or the `extend`, in each kind of definition.
    // `#[rewrite]` would take that as it is, but make trees slower to build.
    #[label("a definition")]
    definition =
          description? (executable_definition | type_system_definition)
        | "extend" type_system_extension
        | selection_set;

    #[label("a description")]
    description = string_value;

    // Operations

    #[hidden]
    executable_definition = operation_definition | fragment_definition;

    operation_definition =
        operation_type NAME? variables_definition? directives<value>? selection_set;
    operation_type = "query" | "mutation" | "subscription";

    selection_set = "{" selection+ "}";
    #[hidden]
    selection = field | fragment_spread | #[peek("..." ("on" | "@" | "{"))] inline_fragment;

    field = (#[peek(NAME ":")] alias)? NAME arguments<value>? directives<value>? selection_set?;
    alias = NAME ":";
    arguments<V> = "(" argument<V>+ ")";
    argument<V> = NAME ":" V;

    fragment_spread = "..." fragment_name directives<value>?;
    inline_fragment = "..." type_condition? directives<value>? selection_set;
    fragment_definition = "fragment" fragment_name type_condition directives<value>? selection_set;
    fragment_name = NAME - "on";
    type_condition = "on" named_type;

    // Values

    #[hidden] #[label("a value")]
    value = variable | literal<value>;
    #[hidden] #[label("a constant value")]
    const_value = literal<const_value>;
    #[hidden]
    literal<V> =
          INT_VALUE | FLOAT_VALUE | string_value | boolean_value | null_value | enum_value
        | list_value<V> | object_value<V>;

    string_value = STRING | BLOCK_STRING;
    boolean_value = "true" | "false";
    null_value = "null";
    enum_value = NAME - ("true" | "false" | "null");
    list_value<V> = "[" V* "]";
    object_value<V> = "{" object_field<V>* "}";
    object_field<V> = NAME ":" V;

    // Variables, types and directives

    variables_definition = "(" variable_definition+ ")";
    variable_definition = description? variable ":" type default_value? directives<const_value>?;
    variable = "$" NAME;
    default_value = "=" const_value;

    #[label("a type")]
    type = (named_type | list_type) "!"?;
    named_type = NAME;
    list_type = "[" type "]";

    directives<V> = directive<V>+;
    directive<V> = "@" NAME arguments<V>?;

    // The type system. A `{` after a definition that may end without one could also open a query.
    // The specification's `[lookahead != {]` gives it to the definition, as `#[greedy]` does here.

    #[hidden]
    type_system_definition = schema_definition | type_definition | directive_definition;
    #[hidden]
    type_system_extension = schema_extension | type_extension;

    schema_definition = "schema" directives<const_value>? root_operation_types;
    schema_extension = "schema" directives_or<root_operation_types>;
    #[hidden]
    root_operation_types = "{" root_operation_type_definition+ "}";
    root_operation_type_definition = operation_type ":" named_type;

    // An extension must add something.
    #[hidden]
    directives_or<Body> = directives<const_value> #[greedy] Body? | Body;

    #[hidden]
    type_definition =
          scalar_type_definition | object_type_definition | interface_type_definition
        | union_type_definition | enum_type_definition | input_object_type_definition;
    #[hidden]
    type_extension =
          scalar_type_extension | object_type_extension | interface_type_extension
        | union_type_extension | enum_type_extension | input_object_type_extension;

    scalar_type_definition = "scalar" NAME directives<const_value>?;
    scalar_type_extension = "scalar" NAME directives<const_value>;

    object_type_definition = "type" NAME
        implements_interfaces? directives<const_value>? #[greedy] fields_definition?;
    object_type_extension = "type" NAME
        ( implements_interfaces directives<const_value>? #[greedy] fields_definition?
        | directives_or<fields_definition> );
    implements_interfaces = "implements" "&"? named_type+ % "&";

    fields_definition = "{" field_definition+ "}";
    field_definition = description? NAME arguments_definition? ":" type directives<const_value>?;
    arguments_definition = "(" input_value_definition+ ")";
    input_value_definition = description? NAME ":" type default_value? directives<const_value>?;

    interface_type_definition = "interface" NAME
        implements_interfaces? directives<const_value>? #[greedy] fields_definition?;
    interface_type_extension = "interface" NAME
        ( implements_interfaces directives<const_value>? #[greedy] fields_definition?
        | directives_or<fields_definition> );

    union_type_definition = "union" NAME directives<const_value>? union_member_types?;
    union_type_extension = "union" NAME
        (directives<const_value> union_member_types? | union_member_types);
    union_member_types = "=" "|"? named_type+ % "|";

    enum_type_definition = "enum" NAME directives<const_value>? #[greedy] enum_values_definition?;
    enum_type_extension = "enum" NAME directives_or<enum_values_definition>;
    enum_values_definition = "{" enum_value_definition+ "}";
    enum_value_definition = description? enum_value directives<const_value>?;

    input_object_type_definition =
        "input" NAME directives<const_value>? #[greedy] input_fields_definition?;
    input_object_type_extension = "input" NAME directives_or<input_fields_definition>;
    input_fields_definition = "{" input_value_definition+ "}";

    directive_definition = "directive" "@" NAME arguments_definition? "repeatable"?
        "on" directive_locations;
    directive_locations = "|"? directive_location+ % "|";
    #[label("a directive location")]
    directive_location = executable_directive_location | type_system_directive_location;
    #[hidden]
    executable_directive_location =
          "QUERY" | "MUTATION" | "SUBSCRIPTION" | "FIELD" | "FRAGMENT_DEFINITION"
        | "FRAGMENT_SPREAD" | "INLINE_FRAGMENT" | "VARIABLE_DEFINITION";
    #[hidden]
    type_system_directive_location =
          "SCHEMA" | "SCALAR" | "OBJECT" | "FIELD_DEFINITION" | "ARGUMENT_DEFINITION" | "INTERFACE"
        | "UNION" | "ENUM" | "ENUM_VALUE" | "INPUT_OBJECT" | "INPUT_FIELD_DEFINITION";
}
