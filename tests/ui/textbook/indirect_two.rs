ll1::ll1! {
    grammar indirect_two;

    pub S = A "b";
    A = S "a" | "b";
}

fn main() {}
