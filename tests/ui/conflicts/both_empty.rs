ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub item = modifiers NAME;
    modifiers = "pub"? | "const"*;
}

fn main() {}
