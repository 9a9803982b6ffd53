ll1::ll1! {
    grammar g;
    token A = r"[a-z";
    token B = r"[0-9]*";

    pub start -> u8 = missing | "x" A | "x" B;
    pub other = other "y" | "z";
}

fn main() {
    let _: u8 = g::start("").unwrap();
    g::with_limits::other("", ll1::Limits::new()).unwrap();
}
