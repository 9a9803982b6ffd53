//! Precedence parsers that evaluate a long expression.

use crate::timing::{Contender, compare, seconds};
use winnow::ascii::{digit1, space0};
use winnow::combinator::{Infix, Prefix, alt, delimited, dispatch, expression, fail, terminated};
use winnow::{Parser, token::any};

ll1::ll1! {
    grammar ours;

    skip r"[ \t]+";
    token NUMBER -> i64 = r"[0-9]+" { text.parse()? };

    pub e -> i64 =
          #[left(1)] a:e "+" b:e { a.wrapping_add(b) }
        | #[left(1)] a:e "-" b:e { a.wrapping_sub(b) }
        | #[left(2)] a:e "*" b:e { a.wrapping_mul(b) }
        | #[prefix(3)] "-" a:e   { a.wrapping_neg() }
        | "(" e ")"
        | NUMBER;
}

peg::parser! {
    grammar with_peg() for str {
        rule _ = quiet! { [' ' | '\t']* }
        pub rule e() -> i64 = precedence! {
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            "-" _ a:(@) { a.wrapping_neg() }
            --
            n:number() _ { n }
            "(" _ e:e() ")" _ { e }
        }
        rule number() -> i64 = digits:$(['0'..='9']+) {? digits.parse().or(Err("a number")) }
    }
}

fn with_winnow(input: &mut &str) -> winnow::Result<i64> {
    let operand = alt((digit1.parse_to(), delimited(('(', space0), with_winnow, ')')));
    expression(terminated(operand, space0))
        .prefix(('-', space0).value(Prefix(5, |_, a: i64| Ok(a.wrapping_neg()))))
        .infix(dispatch! { terminated(any, space0);
            '+' => Infix::Left(1, |_, a: i64, b| Ok(a.wrapping_add(b))),
            '-' => Infix::Left(1, |_, a: i64, b| Ok(a.wrapping_sub(b))),
            '*' => Infix::Left(3, |_, a: i64, b| Ok(a.wrapping_mul(b))),
            _ => fail,
        })
        .parse_next(input)
}

/// A megabyte of random operators, numbers of one to six digits, and brackets up to ten deep.
fn input(gap: &str) -> String {
    let (mut rng, mut text, mut depth) = (fastrand::Rng::with_seed(1), String::new(), 0);
    while text.len() < 1 << 20 {
        text += if rng.u8(..10) == 0 { "-" } else { "" };
        if depth < 10 && rng.u8(..5) == 0 {
            (text, depth) = (text + "(", depth + 1);
            continue;
        }
        let digits = rng.u32(1..7);
        text += &rng.u32(..10u32.pow(digits)).to_string();
        if depth > 0 && rng.u8(..4) == 0 {
            (text, depth) = (text + ")", depth - 1);
        }
        text += &format!("{gap}{}{gap}", ["+", "-", "*"][rng.usize(..3)]);
    }
    text + "1" + &")".repeat(depth)
}

pub fn run(rounds: usize) {
    let inputs = [("spaced", input(" ")), ("unspaced", input(""))];
    for (_, text) in &inputs {
        let value = ours::e(text).unwrap();
        assert_eq!([with_peg::e(text).unwrap(), with_winnow.parse(text).unwrap()], [value; 2]);
    }
    let contenders: [Contender; 3] = [
        ("ll1", &|text| seconds(|| ours::e(text))),
        ("winnow", &|text| seconds(|| with_winnow.parse(text).is_ok())),
        ("peg", &|text| seconds(|| with_peg::e(text))),
    ];
    compare(&inputs, &contenders, rounds);
}
