ll1::ll1! {
    /// What follows `case`.
    pub(crate) part patterns;

    #[hidden] #[rewrite]
    case_pattern =
          item_pattern
        | /// A sequence without brackets.
          #[kind(bare_sequence_pattern)] items:item_pattern "," items:item_pattern* %% ",";
    #[hidden] #[label("a pattern")]
    item_pattern = pattern | #[kind(star_pattern)] "*" name:NAME;

    #[hidden] #[rewrite] #[label("a pattern")]
    pattern = alternatives | #[kind(as_pattern)] pattern:alternatives "as" name:captured_name;
    #[hidden] #[rewrite]
    alternatives =
          closed_pattern
        | #[kind(or_pattern)] choices:closed_pattern ("|" choices:closed_pattern)+;

    #[hidden] #[rewrite] #[label("a pattern")]
    closed_pattern =
          literal_pattern
        | #[kind(wildcard_pattern)] "_"
        | #[kind(capture_pattern)] name:(NAME - "_")
        | #[kind(value_pattern)] path:(NAME - "_") ("." path:NAME)+
        | #[kind(class_pattern)] path:(NAME - "_") ("." path:NAME)*
          "(" arguments:argument_pattern* %% "," ")"
        | #[kind(group_pattern)] "(" pattern:item_pattern ")"
        | #[kind(sequence_pattern)] "(" (items:item_pattern "," items:item_pattern* %% ",")? ")"
        | #[kind(sequence_pattern)] "[" items:item_pattern* %% "," "]"
        | #[kind(mapping_pattern)] "{" items:mapping_item* %% "," "}";
    captured_name = NAME - "_";

    #[hidden]
    literal_pattern =
          #[kind(singleton_pattern)] ("None" | "True" | "False")
        | #[kind(string_pattern)] value:strings
        | #[kind(number_pattern)] minus:"-"?
          (real:(INTEGER | FLOAT) (sign:("+" | "-") imaginary:IMAGINARY)? | imaginary:IMAGINARY);

    #[hidden] #[label("a pattern")]
    argument_pattern =
          #[kind(keyword_pattern)] #[peek(NAME "=")] name:NAME "=" pattern:pattern
        | pattern;

    #[hidden]
    mapping_item =
          #[kind(key_pattern)] key:key ":" pattern:pattern
        | #[kind(rest_pattern)] "**" name:captured_name;
    #[hidden] #[label("a key")]
    key = literal_pattern | #[kind(value_pattern)] path:NAME ("." path:NAME)+;
}
