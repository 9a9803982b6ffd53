ll1::ll1! {
    pub start = "a";
}

fn main() {}
