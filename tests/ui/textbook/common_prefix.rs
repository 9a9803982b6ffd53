ll1::ll1! {
    grammar common_prefix;

    pub S = "c" A "d";
    A = "a" "b" | "a";
}

fn main() {}
