ll1::ll1! {
    grammar g;
    token TYPED -> u8 = r"[0-9]";
    token UNTYPED = r"[a-z]" { text.len() };
    token COUNTED = "u" r"[0-9]"{4};
    pub token PUBLIC = "p";
    skip;
    grammar second;

    pub middle = "a" { 1 } "b";
    pub bad_type -> 1 + 2 = "a";
}

fn main() {}
