mod common {
    ll1::ll1! {
        pub(crate) part numbers;
    }
}

ll1::ll1! {
    grammar misspelt;
    use common::number;
    pub a = "a";
}

ll1::ll1! {
    grammar no_part;
    use common;
    pub a = "a";
}

fn main() {}
