ll1::ll1! {
    grammar g
    skip r" +"
    token A = r"a+"
    pub first -> u8 = A second { 1 }
    second = "b"
}

fn main() {
    g::first("").unwrap();
}
