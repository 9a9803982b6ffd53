ll1::ll1! {
    grammar prefix_then_dangling;

    pub S = "i" E "t" S | "i" E "t" S "e" S | "a";
    E = "b";
}

fn main() {}
