fn wrong(_: &str) -> bool {
    true
}

ll1::ll1! {
    grammar ties;
    #[contextual] token KEY = r"[a-z0-9]+";
    #[contextual] token NUMBER = r"[0-9]+";
    #[contextual] token LABEL = r"[a-z]+";
    #[ignore_case] token NULL = "null";

    pub start = (KEY | NUMBER) ":" LABEL NULL "NULL";
    pub bytes = b"\xFF";
}

ll1::ll1! {
    grammar lines;
    indentation NEWLINE, INDENT, DEDENT brackets start ")";
    skip r"\s+";

    pub start = "a" NEWLINE;
}

ll1::ll1! {
    grammar custom;
    #[scan(wrong)] token A = "a";

    pub start = A;
}

fn main() {}
