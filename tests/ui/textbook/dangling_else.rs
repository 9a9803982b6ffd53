ll1::ll1! {
    grammar dangling_else;

    pub S = "i" E "t" S Sp | "a";
    Sp = "e" S | ε;
    E = "b";
}

fn main() {}
