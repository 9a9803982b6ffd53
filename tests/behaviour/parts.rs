//! `part` and `use`.
#![deny(warnings)]

use ll1::ll1;

pub fn doubled(number: u32) -> u32 {
    2 * number
}

mod common {
    ll1::ll1! {
        part blanks;
        skip r"\s+";
        fragment DIGIT = r"[0-9]";
    }

    ll1::ll1! {
        /// Numbers, and lists of anything.
        pub(crate) part numbers;
        use blanks;

        token N -> u32 = DIGIT+ { text.parse()? };
        token UNUSED = r"[a-z]+";
        token NIL = "nil";
        list<X> -> Vec<X> = "[" X* % "," "]";
        twice -> u32 = "twice" n:N { super::parts::doubled(n) };
        never = "never" #[greedy] N? UNDEFINED;
        #[cfg(any())] twice = "off";
    }

    ll1::ll1! {
        #[ignore_case] #[contextual("Count")] #[rewrite]
        pub part counting;
        use self::{blanks, numbers};

        pub count -> String = "Count" n:sum {
            macro_rules! all { ($($each:expr),*) => { [$($each),*] }; }
            seen.extend(all!(n, crate::parts::doubled(n)));
            format!("{seen:?} at {}", span.start)
        };
        sum -> u32 = a:sum "+" b:atom { a + b } | atom;
    }

    ll1::ll1! {
        part nobody_uses;
        use numbers;
    }
}

ll1! {
    #[tree]
    grammar names;
    use common::numbers;

    token NAME = r"[a-z]+";
    pub words -> Vec<&str> = list<NAME>;
}

#[test]
fn what_is_not_used_reserves_nothing() {
    assert_eq!(names::words("[never, twice, nil]"), Ok(vec!["never", "twice", "nil"]));
    assert_eq!(names::tree::words("[a b]").errors().len(), 1);
}

ll1! {
    grammar totals(seen: &mut Vec<u32>);
    use crate::parts::common::counting;
    use common::numbers;
    #[cfg(any())] use nowhere::at_all;

    token NAME = r"[a-zA-Z]+";
    atom -> u32 = N | twice | "(" n:NAME ")" { n.len().try_into()? };
    pub lists -> Vec<u32> = list<twice>;
}

#[test]
fn parts_share_the_names_and_the_state_of_their_grammar() {
    assert_eq!(totals::lists("[twice 1, twice 2]", &mut Vec::new()), Ok(vec![2, 4]));
    assert_eq!(
        totals::count(" COUNT 1 + twice 2 + (count)", &mut Vec::new()),
        Ok("[10, 20] at 1".into())
    );
    assert!(totals::lists("[TWICE 1]", &mut Vec::new()).is_err());
}

ll1! {
    part layout;
    token UNUSED = "unused";
    indentation NEWLINE, INDENT, DEDENT brackets OPEN ")";
    token OPEN = "(";
    block<X> -> Vec<X> = NEWLINE INDENT X+ DEDENT;
}

ll1! {
    grammar outline for [u8];
    use layout;
    pub tree -> usize = r"[a-z]+" n:(":" all:block<tree> { all.iter().sum() } | ("(" ")")? NEWLINE { 0 }) { n + 1 };
}

#[test]
fn a_part_takes_the_input_of_its_grammar() {
    assert_eq!(outline::tree(b"a:\n unused(\n)\n c\n"), Ok(3));
}

macro_rules! twice_part {
    ($value:expr) => {
        ll1! {
            #[ignore_case]
            part written;
            twice -> i32 = "x" { $value * 2 };
        }
    };
}

twice_part!(1 + 1);

ll1! {
    grammar from_macro;
    pub first -> i32 = "x" twice;
    use written;
}

#[test]
fn a_macro_can_write_a_part() {
    assert_eq!(from_macro::first("xX"), Ok(4));
}
