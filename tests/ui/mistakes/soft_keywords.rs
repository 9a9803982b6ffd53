ll1::ll1! {
    grammar declared;

    #[soft("get", "+", NUMBER)] token NAME = r"[a-z]+";
    token NUMBER = r"[0-9]+";
    #[soft] token SET = "set";
    #[soft] #[contextual] token KEY = r"[A-Z]+";
    #[soft] #[scan(|_| Some(1))] token RAW = "'";
    #[soft()] token OTHER = r"#+";

    pub a = "get" "+" NUMBER SET KEY RAW OTHER NAME - "GET" NAME - ("a" "b") KEY - "A" b - "c";
    b = "b";
}

ll1::ll1! {
    #[contextual]
    grammar bare;
    pub a = "a";
}

ll1::ll1! {
    grammar clashing;

    #[soft] token NAME = r"[a-z]+";

    pub value = "true" | "null" | NAME;
    pub member = "get" NAME "(" | field;
    field = NAME "=";
    pub type_name = "unsigned"? NAME;
}

ll1::ll1! {
    #[rewrite]
    grammar ambiguous;

    #[soft] token NAME = r"[a-z]+";
    #[left(1)] token MINUS = "-";
    #[left(2)] token NOT = "not";

    pub e = "not" e | e "-" e | "-" e | NAME;
    pub value = "true" | NAME;
}

fn main() {}
