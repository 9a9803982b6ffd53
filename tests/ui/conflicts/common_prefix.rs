ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub block = "{" stmt* "}";
    stmt = assignment | call | "return" NAME;
    assignment = NAME "=" NAME;
    call = NAME "(" ")";
}

fn main() {}
