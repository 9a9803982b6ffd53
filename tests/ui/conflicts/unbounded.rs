ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub stmt = pattern "=" expr | expr;
    pattern = NAME | "(" pattern ")";
    expr = NAME | "(" expr ")";
}

fn main() {}
