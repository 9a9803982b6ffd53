// A grammar with most features, and names that only some editions reserve.
use alloc::{string::String, vec::Vec};

fn until_tick(rest: &str) -> Option<usize> {
    rest[1..].find('`').map(|end| end + 2)
}

parsing::ll1! {
    /// A sample.
    #[tree] #[inspect] #[rewrite]
    pub grammar sample(names: &mut Vec<String>);

    skip r"\s+";
    token NAME = r"\p{XID_Start}+";
    token NUMBER -> i64 = r"[0-9]+" { text.parse()? };
    #[scan(until_tick)] token RAW = "`";
    #[contextual] token AS = "as";

    pub gen -> i64 = all:list<sum> rest:async { all.iter().sum::<i64>() + rest };
    async -> i64 = "!" rest:async { rest + 1 } | ε { 0 };
    list<X> -> Vec<X> = "[" X* %% "," "]";
    sum -> i64 = #[left(1)] a:sum "+" b:sum { a + b } | atom | #[cfg(any())] missing;
    atom -> i64 =
          NUMBER
        | raw:spanned<RAW> { raw.span.len() as i64 }
        | name:NAME AS { names.push(name.into()); 0 }
        | NAME "?" { 100 };
}

/// Another kind of input.
pub mod more {
    parsing::ll1! {
        /// Over tokens.
        pub grammar tokens for u8;
        token ZERO = 0;
        pub zeros -> usize = all:ZERO* { all.len() };
    }
}

/// What the sample makes of a text: 110, 1 and 1.
pub fn results() -> [usize; 3] {
    let sum = sample::r#gen("[1 + `ab`, x as, y?, 3] !!", &mut Vec::new());
    let zeros = more::tokens::zeros(alloc::vec![(0, 0..1)]);
    [sum.unwrap() as usize, zeros.unwrap(), sample::tree::r#gen("[1 2]").errors().len()]
}
