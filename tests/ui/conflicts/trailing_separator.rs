ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub list = "[" NAME ("," NAME)* ","? "]";
}

fn main() {}
