#![deny(warnings)]

ll1::ll1! {
    grammar g;
    skip r"\s+";
    token DIGITS = "[0-9]+";
    token NEWLINE = "\n";
    #[priority(1)] token NAME = r"[a-z]+";
    token HEX = r"[a-f]+";
    token SPARE = "?";
    #[allow(unused)] token RESERVED = "goto";

    pub start = DIGITS NEWLINE NAME HEX;
    pub binding -> u8 = forgotten:NAME { 1 };
    orphan = "o";
    list<X> = X*;
    #[allow(unused)] later = "l";
}

fn main() {}
