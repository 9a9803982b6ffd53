ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";
    token HEX = r"[0-9a-f]+";
    token PLUS = "+";
    token ADD = "+";

    pub start = NAME HEX PLUS ADD;
}

fn main() {}
