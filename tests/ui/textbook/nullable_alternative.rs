ll1::ll1! {
    grammar nullable_alternative;

    pub T = A B;
    A = P Q | B C;
    P = "p" P | ε;
    Q = "q" Q | ε;
    B = "b" B | "e";
    C = "c" C | "f";
}

fn main() {}
