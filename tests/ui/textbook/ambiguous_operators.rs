ll1::ll1! {
    grammar ambiguous_operators;

    pub E = E "+" E | E "*" E | "(" E ")" | "id";
}

fn main() {}
