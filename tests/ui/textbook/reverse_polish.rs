ll1::ll1! {
    grammar reverse_polish;

    pub S = S S "+" | S S "*" | S "neg" | "int";
}

fn main() {}
