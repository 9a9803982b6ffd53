ll1::ll1! {
    grammar g;

    pub stmt = "if" expr "then" stmt ("else" stmt)? | "go";
    expr = "x";
}

fn main() {}
