ll1::ll1! {
    grammar g;

    pub direct = ("x"?)*;
    pub indirect = "[" entry+ "]";
    entry = "key"? "value"?;
}

fn main() {}
