mod common {
    ll1::ll1! {
        pub(crate) part first;
        use second;
        pub token N = r"[0-9]+";
        sum = N "+" N | N;
    }

    ll1::ll1! {
        pub(crate) part second;
        use first;
        list = itme*;
    }

    ll1::ll1! {
        #[tree]
        part with_state(count: &mut u8);
    }

    ll1::ll1! {
        pub(crate) part typed;
        number -> u8 = "one" { "1" };
    }
}

ll1::ll1! {
    grammar broken;
    use common::first;
    use std::collections::HashMap;
    use common::*;

    token N = "n";
    pub item = "(" sum list ")";
    part late;
}

ll1::ll1! {
    grammar mistyped;
    use common::typed;
    pub start -> u8 = number;
}

fn main() {}
