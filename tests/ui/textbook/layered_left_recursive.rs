ll1::ll1! {
    grammar layered_left_recursive;

    pub E = E "+" T | E "-" T | T;
    T = T "*" F | T "/" F | F;
    F = "num" | "id" | "(" E ")";
}

fn main() {}
