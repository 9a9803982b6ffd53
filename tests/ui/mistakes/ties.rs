ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";
    token HEX = r"[0-9a-f]+";
    token WORD = r"[A-Z]+";
    token REST = r"[A-Z][^\n]*";
    token PLUS = "+";
    token ADD = "+";

    pub start = NAME HEX WORD REST PLUS ADD;
}

fn main() {}
