ll1::ll1! {
    grammar indirect_three;

    pub S = Q "c" | "c";
    Q = R "b" | "b";
    R = S "a" | "a";
}

fn main() {}
