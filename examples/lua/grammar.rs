use super::ast::{Attribute, Block, Exp, ExpId, Exps, Field, Function, Name, Stat};
use super::lexical::{long_bracket, long_contents, unescape};
use std::borrow::Cow;

ll1::ll1! {
    /// Lua 5.4, with the rules of its reference manual, section 9.
    #[rewrite]
    #[tree]
    #[inspect]
    pub grammar lua(exps: &mut Exps<'input>);

    skip r"[ \t\r\n\x0B\x0C]+";
    #[kind(comment)] skip r"--[^\r\n]*";
    #[kind(comment)] #[scan(long_bracket)] skip r"--\[=*\[";

    #[immediate] #[label("a `#!` line")] token SHEBANG = r"#[^\n]*";
    #[label("a name")] token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
    #[label("a number")] #[priority(1)] token NUMERAL = r"(?x)
          ([0-9]+\.?[0-9]* | \.[0-9]+) ([eE][+-]?[0-9]+)?
        | 0[xX] ([[:xdigit:]]+\.?[[:xdigit:]]* | \.[[:xdigit:]]+) ([pP][+-]?[0-9]+)?";
    /// Lua reads all of `1..2` or `3rd` as one numeral, and then refuses it.
    token _BAD_NUMERAL = r"(?x) (\.?[0-9] ([[:xdigit:].] | [eE][+-])* | 0[xX] ([[:xdigit:].] | [pP][+-]?)*) [A-Za-z_]?";
    #[label("a string")] token SHORT_STRING -> Cow<'input, [u8]> = r#"(?x)
          " ([^"\\\r\n] | \\[^z] | \\\r\n | \\\n\r | \\z[\x20\t\r\n\x0B\x0C]*)* "
        | ' ([^'\\\r\n] | \\[^z] | \\\r\n | \\\n\r | \\z[\x20\t\r\n\x0B\x0C]*)* '
    "# { unescape(text)? };
    #[label("a string")] #[scan(long_bracket)] #[example("[[a]]", "[=[]]]=]")]
    token LONG_STRING -> Cow<'input, [u8]> = r"\[=*\[" { long_contents(text) };

    pub chunk -> Block<'input> = SHEBANG? block:block { block };

    block -> Block<'input> = stats:spanned<stat>* returned:spanned<retstat>? { Block { stats, returned } };

    #[label("a statement")]
    stat -> Stat<'input> =
          ";"                                   { Stat::Empty }
        | vars:varlist "=" values:explist       { Stat::Assign(vars, values) }
        | call:functioncall                     { Stat::Call(call) }
        | name:label                            { Stat::Label(name) }
        | "break"                               { Stat::Break }
        | "goto" name:name                      { Stat::Goto(name) }
        | "do" body:block "end"                 { Stat::Do(body) }
        | "while" test:exp "do" body:block "end" { Stat::While(test, body) }
        | "repeat" body:block "until" test:exp  { Stat::Repeat(body, test) }
        | "if" branches:(exp "then" block)+ % "elseif" otherwise:("else" block)? "end"
                                                { Stat::If(branches, otherwise) }
        | "for" name:name "=" from:exp "," to:exp step:("," exp)? "do" body:block "end"
                                                { Stat::ForRange { name, from, to, step, body } }
        | "for" names:namelist "in" values:explist "do" body:block "end"
                                                { Stat::ForIn(names, values, body) }
        | "function" (path, method):funcname function:funcbody
                                                { Stat::Function { path, method, function } }
        | "local" "function" name:name function:funcbody
                                                { Stat::LocalFunction(name, function) }
        | "local" names:attnamelist values:("=" explist)?
                                                { Stat::Local(names, values.unwrap_or_default()) };

    attnamelist -> Vec<(Name<'input>, Option<Attribute>)> = (name attrib?)+ % ",";
    attrib -> Attribute = "<" name:NAME ">" {
        match name {
            "const" => Attribute::Const,
            "close" => Attribute::Close,
            _ => Err(format!("unknown attribute `{name}`"))?,
        }
    };
    retstat -> Vec<ExpId> = "return" values:explist? ";"? { values.unwrap_or_default() };
    label -> Name<'input> = "::" name "::";
    funcname -> (Vec<Name<'input>>, Option<Name<'input>>) = name+ % "." (":" name)?;
    varlist -> Vec<ExpId> = var+ % ",";

    var -> ExpId =
          name:NAME                             { exps.add(span, Exp::Name(name)) }
        | table:prefixexp "[" key:exp "]"       { exps.add(span, Exp::Index(table, key)) }
        | table:prefixexp "." name:name         { exps.add(span, Exp::Member(table, name)) };

    namelist -> Vec<Name<'input>> = name+ % ",";
    explist -> Vec<ExpId> = exp+ % ",";

    #[label("an expression")]
    exp -> ExpId =
          "nil"                                 { exps.add(span, Exp::Nil) }
        | "false"                               { exps.add(span, Exp::Boolean(false)) }
        | "true"                                { exps.add(span, Exp::Boolean(true)) }
        | text:NUMERAL                          { exps.add(span, Exp::Numeral(text)) }
        | string
        | "..."                                 { exps.add(span, Exp::Varargs) }
        | "function" function:funcbody          { exps.add(span, Exp::Function(function)) }
        | prefixexp
        | tableconstructor
        | #[left(1)]  a:exp op:"or" b:exp       { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(2)]  a:exp op:"and" b:exp      { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(3)]  a:exp op:("<" | ">" | "<=" | ">=" | "~=" | "==") b:exp
                                                { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(4)]  a:exp op:"|" b:exp        { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(5)]  a:exp op:"~" b:exp        { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(6)]  a:exp op:"&" b:exp        { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(7)]  a:exp op:("<<" | ">>") b:exp { exps.add(span, Exp::Binary(a, op, b)) }
        | #[right(8)] a:exp op:".." b:exp       { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(9)]  a:exp op:("+" | "-") b:exp { exps.add(span, Exp::Binary(a, op, b)) }
        | #[left(10)] a:exp op:("*" | "/" | "//" | "%") b:exp
                                                { exps.add(span, Exp::Binary(a, op, b)) }
        | #[prefix(11)] op:("not" | "#" | "-" | "~") a:exp { exps.add(span, Exp::Unary(op, a)) }
        | #[right(12)] a:exp op:"^" b:exp       { exps.add(span, Exp::Binary(a, op, b)) };

    prefixexp -> ExpId =
          var
        | functioncall
        | "(" inner:exp ")"                     { exps.add(span, Exp::Parenthesised(inner)) };

    /// A `(` after a call's callee is always its arguments, even on a new line.
    functioncall -> ExpId =
          #[greedy] callee:prefixexp arguments:args
                { exps.add(span, Exp::Call { callee, method: None, arguments }) }
        | callee:prefixexp ":" method:name arguments:args
                { exps.add(span, Exp::Call { callee, method: Some(method), arguments }) };

    args -> Vec<ExpId> =
          "(" values:explist? ")"               { values.unwrap_or_default() }
        | only:(tableconstructor | string)      { vec![only] };

    funcbody -> Box<Function<'input>> = "(" list:parlist? ")" body:block "end" {
        let (parameters, is_variadic) = list.unwrap_or_default();
        Box::new(Function { parameters, is_variadic, body })
    };
    parlist -> (Vec<Name<'input>>, bool) =
          names:namelist dots:("," "...")?      { (names, dots.is_some()) }
        | "..."                                 { (Vec::new(), true) };

    tableconstructor -> ExpId = "{" fields:field* %% ("," | ";") "}" { exps.add(span, Exp::Table(fields)) };
    field -> Field<'input> =
          "[" key:exp "]" "=" value:exp         { Field::Keyed(key, value) }
        | name:name "=" value:exp               { Field::Named(name, value) }
        | value:exp                             { Field::Positional(value) };

    #[hidden] name -> Name<'input> = spanned<NAME>;
    string -> ExpId = bytes:(SHORT_STRING | LONG_STRING) { exps.add(span, Exp::String(bytes)) };
}
