//! A small grammar for each feature that completion must know of.

use std::ops::Range;

fn nested_comment(rest: &str) -> Option<usize> {
    rest.find("-}").map(|end| end + 2)
}

ll1::ll1! {
    #[ast] #[inspect]
    pub grammar script;
    skip r"\s+" | r"#[^\n]*" | r"/\*[^*]*\*/";
    #[scan(nested_comment)] skip "{-";
    token NAME = r"[a-zé][a-zé-]*";
    token NUMBER = r"[0-9]+";
    token STRING = r"'[^'\n]*'";

    pub file = items:item*;
    #[hidden] item = binding | choice;
    binding = "let" name:NAME "=" value:expr ";";
    choice = "if" condition:expr then:block ("else" otherwise:block)?;
    block = "{" items:item* "}";
    #[hidden]
    expr = #[kind(arrow)] #[right(1)] left:expr "→" right:expr
        | #[kind(comparison)] #[nonassoc(2)] left:expr "<=" right:expr
        | #[kind(sum)] #[left(3)] left:expr "+" right:expr
        | #[kind(product)] #[left(4)] left:expr "*" right:expr
        | #[kind(negation)] #[prefix(5)] "-" operand:expr
        | #[kind(group)] "(" inner:expr ")"
        | #[kind(variable)] NAME | #[kind(number)] NUMBER | #[kind(string)] STRING;
}

ll1::ll1! {
    #[tree] #[inspect]
    pub grammar words;
    skip r"(\s|#[^\n]*)+";
    pub all = ("select" "all" | "in" | "integer" | "to")*;
}

ll1::ll1! {
    #[tree] #[inspect]
    pub grammar peeking;
    skip " ";
    token NAME = r"[a-z]+";
    pub file = (#[peek(NAME ":")] label | #[peek(NAME "=")] assignment
        | #[peek(NAME "." NAME "(")] method | plain)*;
    label = NAME ":";
    assignment = NAME "=" NAME ";";
    method = NAME "." NAME arguments;
    plain = NAME ("." (NAME | "*") | arguments)? ";";
    arguments = "(" NAME (#[peek("," NAME)] "," NAME)* ","? ")";
}

ll1::ll1! {
    #[tree]
    pub grammar asking(version: u8);
    skip " ";
    token NAME = r"[a-z]+";
    pub file = (#[when(version > 1)] "async" | #[when(text == "t")] declaration
        | #[when(text == "f")] call | assignment)*;
    declaration = NAME NAME;
    call = NAME "(" ")";
    assignment = NAME "=" NAME;
}

ll1::ll1! {
    #[tree] #[inspect] #[rewrite]
    pub grammar soft;
    skip " ";
    #[soft] token NAME = r"[a-z]+";
    pub file = ((output | assignment | more_type | more_enum) ";")*;
    output = "print" value;
    assignment = NAME "=" value;
    more_type = "extend" "type" NAME;
    more_enum = "extend" "enum" NAME;
    value = "true" | NAME - "true";
}

ll1::ll1! {
    #[tree] #[inspect] #[rewrite]
    pub grammar yacc;
    skip " ";
    token NAME = r"[a-z]+";
    pub file = ((lambda | expr) ";")*;
    lambda = "(" names ")" "=>" expr;
    names = names "," NAME | NAME;
    expr = #[nonassoc(1)] expr "<" expr | #[left(2)] expr "+" expr | "(" expr ")" | NAME;
}

ll1::ll1! {
    #[tree] #[inspect] #[contextual("as")]
    pub grammar modes;
    skip " ";
    token NAME = r"[a-z]+";
    #[immediate] token MARK = "!";
    #[immediate] token TEXT = r"[^'{]+";
    #[immediate] token OPEN = "{";
    #[immediate] token CLOSE = "'";
    pub file = (value ("as" NAME)? ";")*;
    value = #[peek(NAME MARK)] NAME MARK | NAME | "f(" NAME ")" MARK? | "'" TEXT? (OPEN value "}" TEXT?)* CLOSE;
}

ll1::ll1! {
    #[tree] #[inspect]
    pub grammar blocks;
    indentation NEWLINE, INDENT, DEDENT brackets "(" ")";
    skip r"[ \t]+" | r"#[^\r\n]*";
    token NAME = r"[a-z]+";
    pub file = line*;
    line = "if" NAME block ("else" block)? | #[peek(NAME ":")] NAME block
        | NAME ("(" NAME* NEWLINE? ")")? NEWLINE;
    block = ":" NEWLINE INDENT line+ DEDENT;
}

ll1::ll1! {
    #[tree]
    pub grammar binary for [u8];
    skip " ";
    token DATA = br"[\x80-\xfe]+";
    pub request = ("GET" | "PUT") b"\xff" DATA;
}

pub enum Token {
    Let,
    Name,
    Equals,
    End,
}

ll1::ll1! {
    #[tree]
    pub grammar own for Token;
    token "let" = Token::Let;
    token "=" = Token::Equals;
    token NAME = Token::Name;
    token END = Token::End;
    pub file = ("let" NAME "=" NAME END)*;
}

/// Skips comments. After a line's last name, it makes up an `End` at the next token.
pub fn lex(text: &str) -> Vec<(Result<Token, ()>, Range<usize>)> {
    let (mut tokens, mut at, mut is_due) = (Vec::new(), 0, false);
    while let Some(first) = text[at..].chars().next() {
        let run =
            |goes_on: fn(char) -> bool| text[at..].find(|c| !goes_on(c)).unwrap_or(text.len() - at);
        let (token, length) = match first {
            '#' => (None, run(|c| c != '\n')),
            ' ' | '\n' => (None, 1),
            '=' => (Some(Ok(Token::Equals)), 1),
            'a'..='z' => match &text[at..at + run(|c| c.is_ascii_lowercase())] {
                "let" => (Some(Ok(Token::Let)), 3),
                name => (Some(Ok(Token::Name)), name.len()),
            },
            _ => (Some(Err(())), first.len_utf8()),
        };
        is_due |= first == '\n' && matches!(tokens.last(), Some((Ok(Token::Name), _)));
        if let Some(token) = token {
            tokens.extend(std::mem::take(&mut is_due).then_some((Ok(Token::End), at..at)));
            tokens.push((token, at..at + length));
        }
        at += length;
    }
    tokens
}
