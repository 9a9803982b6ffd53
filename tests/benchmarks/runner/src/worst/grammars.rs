//! A grammar for each group of features.

fn block_comment(rest: &str) -> Result<usize, &'static str> {
    rest.starts_with("/**/").then_some(4).ok_or("a bad comment")
}

ll1::ll1! {
    #[tree]
    pub grammar scanning;

    skip " " | r"<[^>]*>";
    #[scan(block_comment)] skip "/*";
    token WORD = r"[a-z]+";
    #[contextual] token REST = r"[a-z ]*;";
    #[immediate] token GLUED = r"[a-z ]*!";

    pub angles = "<"*;
    pub contextual = (WORD | REST)*;
    pub immediate = (WORD | GLUED)*;
    pub peeking = (#[peek(WORD REST)] WORD REST | WORD)*;
    pub unwinding = nested WORD WORD;
    nested = "(" nested (#[peek(WORD "=")] WORD "=")? | ")";
    pub asking = (#[when(text.len() > 1)] WORD "=" | WORD)*;
}

ll1::ll1! {
    #[tree] #[inspect]
    pub grammar rules;

    #[kind(comment)] skip r"#\n";

    pub record = "[" "1"* % "," "]";
    pub waiting -> usize = "1" rest:waiting { rest + span.len() } | () { 0 };
    pub brackets = "(" brackets? ")";
    pub e = #[prefix(1)] "-" e | #[nonassoc(2)] e "<" e | #[left(3)] e "+" e | #[right(4)] e "^" e | "1";
    pub hidden = list;
    #[rewrite] #[hidden] list = item "," list | item | "1" "1";
    item = "1";
    #[rewrite] pub left = left "," "1" | "1";
}

ll1::ll1! {
    #[tree]
    pub grammar lines;

    indentation NEWLINE, INDENT, DEDENT;
    skip " " | r"#.*";
    #[immediate] token DOC = r"##.*";

    pub file -> usize = all:line* { all.len() };
    line = (#[peek("a" "=")] "a" "=" | "a" | DOC)+ _text:text<NEWLINE (INDENT file DEDENT)?>;
}

ll1::ll1! {
    pub grammar tokens for u8;

    token "1" = b'1';
    token "<" = b'<';
    token "," = b',';

    pub all = (#[peek("1" "," ",")] "1" "," "," | e ",")*;
    e = #[nonassoc(1)] e "<" e | "1";
}
