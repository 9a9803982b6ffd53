ll1::ll1! {
    grammar defaulted<T = u8>;
    pub a = "a";
}

ll1::ll1! {
    grammar malformed<T: 1>(state: &T);
    pub a = "a";
}

ll1::ll1! {
    grammar bounded<T>(state: &T) where T;
    pub a = "a";
}

ll1::ll1! {
    grammar unbounded<T>(state: &T);
    pub a -> String = "a" { state.to_string() };
}

fn main() {}
