ll1::ll1! {
    /// Expressions, from the loosest to the tightest.
    pub(crate) part expressions;

    /// What a statement can evaluate or assign.
    #[hidden] #[label("an expression")]
    value = expression_list | yield_expression;
    yield_expression = "yield" ("from" from:expression | value:expression_list?);

    #[hidden] #[rewrite] #[label("an expression")]
    expression_list =
          star_expression
        | /// A tuple without parentheses.
          #[kind(bare_tuple)] items:star_expression "," items:star_expression* %% ",";
    #[hidden] #[label("an expression")]
    star_expression = starred | expression;
    starred = "*" value:operand;

    /// What `for` assigns to. It has no comparisons, so it stops at `in`.
    #[hidden] #[rewrite]
    target_list = target | #[kind(target_tuple)] items:target "," items:target* %% ",";
    #[hidden] #[label("a target")]
    target = starred | operand;

    /// An item of a list, a set or a tuple.
    #[hidden] #[label("an expression")]
    element = starred | named_expression;
    #[hidden] #[label("an expression")]
    named_expression =
          #[kind(assignment_expression)] #[postfix(1)] target:named_expression ":=" value:expression
        | expression;

    #[hidden] #[label("an expression")]
    expression =
          #[kind(lambda)] #[prefix(1)]
          "lambda" parameters:lambda_parameter* %% "," ":" body:expression
        | #[kind(conditional)] #[right(2)]
          body:expression "if" test:condition "else" otherwise:expression
        | condition;

    #[hidden] #[label("a parameter")]
    lambda_parameter =
          #[kind(parameter)] name:NAME ("=" default:expression)?
        | slash
        | #[kind(star_parameter)] "*" name:NAME?
        | #[kind(double_star_parameter)] "**" name:NAME;

    /// Logic and comparisons.
    #[hidden] #[label("an expression")]
    condition =
          #[kind(boolean_operation)] #[left(1)] left:condition operator:"or" right:condition
        | #[kind(boolean_operation)] #[left(2)] left:condition operator:"and" right:condition
        | #[kind(negation)] #[prefix(3)] "not" operand:condition
        | /// A whole chain, such as `a < b <= c`.
          #[kind(comparison)] #[postfix(4)] left:condition #[greedy] links:comparison_link+
        | operand;
    comparison_link =
        operator:text<"==" | "!=" | "<" | "<=" | ">" | ">=" | "not"? "in" | "is" "not"?>
        right:operand;

    /// Arithmetic, and all that binds tighter.
    #[hidden] #[label("an expression")]
    operand =
          #[kind(binary_operation)] #[left(1)] left:operand operator:"|" right:operand
        | #[kind(binary_operation)] #[left(2)] left:operand operator:"^" right:operand
        | #[kind(binary_operation)] #[left(3)] left:operand operator:"&" right:operand
        | #[kind(binary_operation)] #[left(4)] left:operand operator:("<<" | ">>") right:operand
        | #[kind(binary_operation)] #[left(5)] left:operand operator:("+" | "-") right:operand
        | #[kind(binary_operation)] #[left(6)]
          left:operand operator:("*" | "/" | "//" | "%" | "@") right:operand
        | #[kind(unary_operation)] #[prefix(7)] operator:("+" | "-" | "~") operand:operand
        | #[kind(binary_operation)] #[right(8)] left:operand operator:"**" right:operand
        | #[kind(await_expression)] #[prefix(9)] "await" value:operand
        | #[kind(attribute)] #[postfix(10)] value:operand "." name:NAME
        | #[kind(call)] #[postfix(10)] function:operand arguments:arguments
        | #[kind(subscript)] #[postfix(10)] value:operand "[" indices:index+ %% "," "]"
        | #[kind(variable)] name:NAME
        | INTEGER | FLOAT | IMAGINARY | strings
        | #[kind(constant)] ("None" | "True" | "False" | "...")
        | in_parentheses | in_brackets | in_braces;

    // Calls and subscripts

    /// Of a call or a class. The grammar takes them in any order.
    arguments = "(" items:argument* %% "," ")";
    #[hidden] #[label("an argument")]
    argument =
          #[kind(keyword_argument)] #[peek(NAME "=")] name:NAME "=" value:expression
        | starred_argument
        | #[kind(double_starred_argument)] "**" value:expression
        | positional_argument;
    starred_argument = "*" value:expression;
    #[hidden] #[rewrite]
    positional_argument =
          named_expression
        | /// A generator that has no parentheses of its own.
          #[kind(bare_generator)] element:named_expression clauses:for_clause+;

    #[hidden] #[rewrite] #[label("an index")]
    index =
          named_expression | starred_argument
        | #[kind(slice)] lower:named_expression? ":" upper:expression? (":" step:expression?)?;

    // Displays. What comes after the first item tells them apart.

    #[hidden] #[rewrite]
    in_parentheses =
          #[kind(group)] "(" value:(element | yield_expression) ")"
        | #[kind(tuple)] "(" (items:element "," items:element* %% ",")? ")"
        | #[kind(generator)] "(" element:element clauses:for_clause+ ")";
    #[hidden] #[rewrite]
    in_brackets =
          #[kind(list)] "[" items:element* %% "," "]"
        | #[kind(list_comprehension)] "[" element:element clauses:for_clause+ "]";
    #[hidden] #[rewrite]
    in_braces =
          #[kind(dictionary)] "{" items:dictionary_item* %% "," "}"
        | #[kind(dictionary_comprehension)] "{" element:pair clauses:for_clause+ "}"
        | #[kind(set)] "{" items:element+ %% "," "}"
        | #[kind(set_comprehension)] "{" element:element clauses:for_clause+ "}";
    #[hidden]
    dictionary_item = pair | #[kind(double_starred)] "**" value:operand;
    pair = key:element ":" value:expression;

    /// One `for` of a comprehension, with the `if`s that follow it.
    for_clause = asynchronous:"async"? "for" target:target_list "in" iterable:condition
        ("if" filters:condition)*;

    // Strings

    /// Literals in a row, which make one value.
    strings = parts:string+;
    #[hidden]
    string = STRING | BYTES | f_string;

    /// The text and the fields of an f-string are in separate lists, each in order.
    f_string =
          start:F_SINGLE inside<TEXT_SINGLE, NAMED_ESCAPE> end:END_SINGLE
        | start:F_DOUBLE inside<TEXT_DOUBLE, NAMED_ESCAPE> end:END_DOUBLE
        | start:F_LONG_SINGLE inside<TEXT_LONG_SINGLE, NAMED_ESCAPE> end:END_LONG_SINGLE
        | start:F_LONG_DOUBLE inside<TEXT_LONG_DOUBLE, NAMED_ESCAPE> end:END_LONG_DOUBLE
        | start:RAW_F_SINGLE inside<TEXT_SINGLE, RAW_BACKSLASH_N> end:END_SINGLE
        | start:RAW_F_DOUBLE inside<TEXT_DOUBLE, RAW_BACKSLASH_N> end:END_DOUBLE
        | start:RAW_F_LONG_SINGLE inside<TEXT_LONG_SINGLE, RAW_BACKSLASH_N> end:END_LONG_SINGLE
        | start:RAW_F_LONG_DOUBLE inside<TEXT_LONG_DOUBLE, RAW_BACKSLASH_N> end:END_LONG_DOUBLE;
    // `N` reads a `\N`, which names a character unless the string is raw.
    #[hidden]
    inside<Text, N> = (texts:(Text | N | DOUBLED_BRACE) | fields:replacement_field<Text, N>)*;
    /// `{value=!r:format}`, in which only the value is needed.
    #[one_view]
    replacement_field<Text, N> = FIELD_START value:field_value equals:"="? conversion:CONVERSION?
        ("}" | format:format_specification<Text, N> FORMAT_END);
    #[one_view]
    format_specification<Text, N> = ":" (texts:(Text | N) | fields:replacement_field<Text, N>)*;
    /// What could stand between parentheses.
    #[hidden] #[rewrite]
    field_value = value | #[kind(field_generator)] element:star_expression clauses:for_clause+;
}
