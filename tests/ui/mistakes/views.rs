ll1::ll1! {
    #[ast]
    grammar shapes;
    token NAME = r"[a-z]+";
    pub file = items:item* other:other mixed:mixed pair:pair;
    item = #[kind(group)] "(" inner:item ")" | "-" name:NAME;
    other = call | "+" name:NAME;
    call = "!" name:NAME;
    mixed = "1" value:NAME | "2" value:call;
    pair = "3" both:(NAME call);
}

ll1::ll1! {
    #[ast]
    grammar names;
    token NAME = r"[a-z]+";
    pub call = arguments:(name:NAME "=" value:NAME)* rest:call_arguments;
    call_arguments = "(" self:NAME ")";
}

ll1::ll1! {
    #[ast]
    grammar own_name;
    pub value = #[kind(value)] "1" | #[kind(other)] "2";
}

fn main() {
    if let Ok(file) = shapes::ast::file("").valid_root() {
        file.items().count();
    }
}

ll1::ll1! {
    #[ast]
    grammar shared;
    #[one_view] pub file = first:wrap<"a"> second:wrap<call>;
    #[one_view] wrap<X> = "(" inner:X ")";
    call = "!" name:"b";
}
