ll1::ll1! {
    grammar g;
    token NUMBER -> i64 = r"[0-9]+" { text.parse()? };

    pub sum -> i64 = a:sum "+" b:NUMBER { a + b } | a:sum "-" b:NUMBER { a - b } | NUMBER;
}

fn main() {}
