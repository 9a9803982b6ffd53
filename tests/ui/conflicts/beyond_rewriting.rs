ll1::ll1! {
    #[rewrite]
    grammar g;
    token NAME = r"[a-z]+";

    pub block = stat*;
    stat = NAME "=" NAME | call;
    call = callee "(" NAME ")";
    callee = NAME | call | "(" callee ")";

    pub unbounded = pattern "=" NAME | value;
    pattern = NAME | "[" pattern "]";
    value = NAME | "[" value "]";
}

fn main() {}
