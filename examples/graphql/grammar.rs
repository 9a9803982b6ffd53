ll1::ll1! {
    /// GraphQL, September 2025 edition. A template's `V` is the specification's `[Const]`
    /// parameter: `const_value` where that is set, and `value` where it is not.
    #[ast]
    #[inspect]
    pub grammar graphql;

    use super::lexical::tokens;

    pub document = definitions:definition+;

    // Each kind of definition may start with a description, so the choice has to wait.
    #[hidden] #[rewrite] #[label("a definition")]
    definition =
          operation_definition | fragment_definition
        | schema_definition | type_definition | directive_definition
        | schema_extension | type_extension;

    #[label("a description")]
    description = string_value;

    // Operations

    operation_definition =
          description:description? operation:operation_type name:NAME?
          variables:variables_definition? directives:directives<value>? selections:selection_set
        | selections:selection_set;
    operation_type = "query" | "mutation" | "subscription";

    selection_set = "{" items:selection+ "}";
    #[hidden]
    selection = field | fragment_spread | #[peek("..." ("on" | "@" | "{"))] inline_fragment;

    field = (#[peek(NAME ":")] alias:alias)? name:NAME
        arguments:arguments<value>? directives:directives<value>? selections:selection_set?;
    alias = name:NAME ":";
    arguments<V> = "(" items:argument<V>+ ")";
    argument<V> = name:NAME ":" value:V;

    fragment_spread = "..." name:fragment_name directives:directives<value>?;
    inline_fragment =
        "..." condition:type_condition? directives:directives<value>? selections:selection_set;
    fragment_definition = description:description? "fragment" name:fragment_name
        condition:type_condition directives:directives<value>? selections:selection_set;
    fragment_name = NAME - "on";
    type_condition = "on" name:named_type;

    // Values

    #[hidden] #[label("a value")]
    value = variable | literal<value>;
    #[hidden] #[label("a constant value")]
    const_value = literal<const_value>;
    #[hidden]
    literal<V> =
          INT_VALUE | FLOAT_VALUE | string_value | boolean_value | null_value | enum_value
        | list<V> | object<V>;

    string_value = STRING | BLOCK_STRING;
    boolean_value = "true" | "false";
    null_value = "null";
    enum_value = NAME - ("true" | "false" | "null");
    list<V> = "[" items:V* "]";
    object<V> = "{" items:object_field<V>* "}";
    object_field<V> = name:NAME ":" value:V;

    // Variables, types and directives

    variables_definition = "(" items:variable_definition+ ")";
    variable_definition = description:description? name:variable ":" type:type
        default:default_value? directives:directives<const_value>?;
    variable = "$" name:NAME;
    default_value = "=" value:const_value;

    #[label("a type")]
    type = nullable:(named_type | list_type) non_null:"!"?;
    named_type = NAME;
    list_type = "[" item:type "]";

    directives<V> = items:directive<V>+;
    directive<V> = "@" name:NAME arguments:arguments<V>?;

    // The type system. A `{` after a definition that may end without one could also open a query.
    // The specification's `[lookahead != {]` gives it to the definition, as `#[greedy]` does here.

    schema_definition = description:description? "schema"
        directives:directives<const_value>? body:root_operation_types;
    schema_extension = "extend" "schema" directives_or<root_operation_types>;
    root_operation_types = "{" items:root_operation_type_definition+ "}";
    root_operation_type_definition = operation:operation_type ":" type:named_type;

    // An extension must add something.
    #[hidden]
    directives_or<Body> = directives:directives<const_value> #[greedy] body:Body? | body:Body;

    #[hidden] #[rewrite]
    type_definition =
          scalar_type_definition | object_type_definition | interface_type_definition
        | union_type_definition | enum_type_definition | input_object_type_definition;
    #[hidden] #[rewrite]
    type_extension =
          scalar_type_extension | object_type_extension | interface_type_extension
        | union_type_extension | enum_type_extension | input_object_type_extension;

    scalar_type_definition =
        description:description? "scalar" name:NAME directives:directives<const_value>?;
    scalar_type_extension = "extend" "scalar" name:NAME directives:directives<const_value>;

    object_type_definition = description:description? "type" name:NAME object_parts;
    object_type_extension = "extend" "type" name:NAME object_additions;
    interface_type_definition = description:description? "interface" name:NAME object_parts;
    interface_type_extension = "extend" "interface" name:NAME object_additions;
    #[hidden]
    object_parts = interfaces:implements_interfaces? directives:directives<const_value>?
        #[greedy] body:fields_definition?;
    #[hidden]
    object_additions =
          interfaces:implements_interfaces directives:directives<const_value>?
          #[greedy] body:fields_definition?
        | directives_or<fields_definition>;
    implements_interfaces = "implements" "&"? items:named_type+ % "&";

    fields_definition = "{" items:field_definition+ "}";
    field_definition = description:description? name:NAME arguments:arguments_definition?
        ":" type:type directives:directives<const_value>?;
    arguments_definition = "(" items:input_value_definition+ ")";
    input_value_definition = description:description? name:NAME ":" type:type
        default:default_value? directives:directives<const_value>?;

    union_type_definition = description:description? "union" name:NAME
        directives:directives<const_value>? body:union_member_types?;
    union_type_extension = "extend" "union" name:NAME directives_or<union_member_types>;
    union_member_types = "=" "|"? items:named_type+ % "|";

    enum_type_definition = description:description? "enum" name:NAME
        directives:directives<const_value>? #[greedy] body:enum_values_definition?;
    enum_type_extension = "extend" "enum" name:NAME directives_or<enum_values_definition>;
    enum_values_definition = "{" items:enum_value_definition+ "}";
    enum_value_definition =
        description:description? name:enum_value directives:directives<const_value>?;

    input_object_type_definition = description:description? "input" name:NAME
        directives:directives<const_value>? #[greedy] body:input_fields_definition?;
    input_object_type_extension =
        "extend" "input" name:NAME directives_or<input_fields_definition>;
    input_fields_definition = "{" items:input_value_definition+ "}";

    directive_definition = description:description? "directive" "@" name:NAME
        arguments:arguments_definition? repeatable:"repeatable"? "on" locations:directive_locations;
    directive_locations = "|"? items:directive_location+ % "|";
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
