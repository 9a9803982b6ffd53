use super::lookahead::{encloses_with_items, opens_match_statement};

ll1::ll1! {
    /// Python 3.11. These are its statements; expressions, patterns and tokens are in parts.
    ///
    /// In places the grammar reads more than the language has, such as any expression before `=`.
    /// The module `check` refuses the rest.
    #[ast]
    pub grammar python;

    use super::lexical::tokens;
    use super::expressions::expressions;
    use super::patterns::patterns;

    /// A file.
    pub module = body:statement*;

    #[hidden] #[label("a statement")]
    statement =
          simple_statements
        | if_statement | while_statement | try_statement | definition
        | #[peek("async" "for")] for_statement
        | #[peek("async" "with")] with_statement
        | #[when(opens_match_statement(text_ahead))] match_statement;

    /// What follows a colon: indented lines, or the rest of this one.
    block = NEWLINE INDENT body:statement+ DEDENT | line:simple_statements;

    // Simple statements

    /// A logical line.
    simple_statements = items:simple_statement+ %% ";" NEWLINE;

    #[hidden] #[label("a statement")]
    simple_statement =
          expression_or_assignment
        | return_statement | raise_statement | assert_statement | del_statement
        | import_statement | from_import_statement | global_statement | nonlocal_statement
        | #[kind(pass_statement)] "pass"
        | #[kind(break_statement)] "break"
        | #[kind(continue_statement)] "continue";

    #[hidden] #[rewrite]
    expression_or_assignment =
          #[kind(expression_statement)] value:value
        | /// `a = b = c`. The last of the `sides` is the value, and the others are targets.
          #[kind(assignment)] sides:value ("=" sides:value)+
        | #[kind(augmented_assignment)] target:value operator:(
              "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "@=" | "**="
            | "&=" | "|=" | "^=" | "<<=" | ">>="
          ) value:value
        | #[kind(annotated_assignment)] target:value ":" annotation:expression ("=" value:value)?;

    return_statement = "return" value:expression_list?;
    raise_statement = "raise" (exception:expression ("from" cause:expression)?)?;
    assert_statement = "assert" test:expression ("," message:expression)?;
    del_statement = "del" targets:operand+ %% ",";
    global_statement = "global" names:NAME+ % ",";
    nonlocal_statement = "nonlocal" names:NAME+ % ",";

    import_statement = "import" modules:imported_module+ % ",";
    imported_module = name:dotted_name ("as" alias:NAME)?;
    from_import_statement =
        "from" (dots:("." | "...")+ module:dotted_name? | module:dotted_name) "import"
        (star:"*" | names:imported_name+ % "," | "(" names:imported_name+ %% "," ")");
    imported_name = name:NAME ("as" alias:NAME)?;
    dotted_name = parts:NAME+ % ".";

    // Compound statements

    if_statement = "if" test:named_expression ":" body:block
        elif_clauses:elif_clause* else_clause:else_clause?;
    elif_clause = "elif" test:named_expression ":" body:block;
    else_clause = "else" ":" body:block;

    while_statement = "while" test:named_expression ":" body:block else_clause:else_clause?;
    for_statement = asynchronous:"async"? "for" target:target_list "in" iterable:expression_list
        ":" body:block else_clause:else_clause?;

    try_statement = "try" ":" body:block (
          handlers:except_clause+ else_clause:else_clause? finally_clause:finally_clause?
        | finally_clause:finally_clause
    );
    except_clause = "except" (star:"*"? exception:expression ("as" name:NAME)?)? ":" body:block;
    finally_clause = "finally" ":" body:block;

    /// `with (a, b):` has two items, and `with (a, b) as c:` has one.
    with_statement = asynchronous:"async"? "with" (
          #[when(encloses_with_items(text_ahead))] "(" items:with_item+ %% "," ")"
        | items:with_item+ % ","
    ) ":" body:block;
    with_item = manager:expression ("as" target:target)?;

    /// `match` is a keyword only on a line that ends with a colon.
    match_statement = "match" subject:subject ":" NEWLINE INDENT cases:case_clause+ DEDENT;
    #[hidden] #[rewrite]
    subject = element | #[kind(subject_tuple)] items:element "," items:element* %% ",";
    case_clause = "case" pattern:case_pattern ("if" guard:named_expression)? ":" body:block;

    // The readings that the two conditions above try.
    pub match_header = "match" subject ":" NEWLINE;
    pub simple_line = simple_statements;
    pub enclosed_with_items = "(" with_item+ %% "," ")" ":";
    pub plain_with_items = with_item+ % "," ":";

    // Definitions

    // Both may start with decorators, so the choice has to wait.
    #[hidden] #[rewrite]
    definition = function_definition | class_definition;
    decorator = "@" value:named_expression NEWLINE;

    class_definition = decorators:decorator* "class" name:NAME bases:arguments? ":" body:block;
    function_definition = decorators:decorator* asynchronous:"async"? "def" name:NAME
        "(" parameters:any_parameter* %% "," ")" ("->" returns:expression)? ":" body:block;

    #[hidden] #[label("a parameter")]
    any_parameter = parameter | slash | star_parameter | double_star_parameter;
    parameter = name:NAME (":" annotation:expression)? ("=" default:expression)?;
    /// Ends the parameters that are only positional.
    slash = "/";
    /// `*args`, or the bare star before parameters that are only keywords.
    star_parameter = "*" (name:NAME (":" annotation:star_expression)?)?;
    double_star_parameter = "**" name:NAME (":" annotation:expression)?;
}
