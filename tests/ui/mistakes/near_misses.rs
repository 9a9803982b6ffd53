ll1::ll1! {
    grammar braces { pub start = "a"; }
}

ll1::ll1! {
    grammar g;
    use std::fmt;
    skip " \t\n";

    pub binding -> &str = a="a" { a };
    pub counted = "a"{2,3};
}

fn main() {}
