ll1::ll1! {
    grammar indirect_with_empty;

    pub S = A "a" | "b";
    A = A "c" | S "d" | ε;
}

fn main() {}
