ll1::ll1! {
    grammar palindromes;

    pub S = ε | "0" S "0" | "1" S "1";
}

fn main() {}
