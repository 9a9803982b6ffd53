ll1::ll1! {
    grammar g(count: Vec<u8>);
    token N -> u8 = r"[0-9]" { text };

    pub action -> u8 = a:N "+" b:N { let sum: u32 = a + b; sum.try_into()? };
    pub result -> u8 = "a" { "one" };
    pub default -> u8 = "(" N N ")";
    pub untyped = n:N { n + 1 };
}

fn main() {}
