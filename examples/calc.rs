//! Evaluates arithmetic: `cargo run --example calc -- "(1 + 2) * 3"`.

mod common;

ll1::ll1! {
    grammar calc;

    skip r"\s+";
    token NUMBER -> f64 = r"[0-9]+(\.[0-9]+)?" { text.parse()? };
    token NAME = r"[a-z]+";

    pub expr -> f64 =
          #[left(1)]   a:expr "+" b:expr  { a + b }
        | #[left(1)]   a:expr "-" b:expr  { a - b }
        | #[left(2)]   a:expr "*" b:expr  { a * b }
        | #[left(2)]   a:expr "/" b:expr  { divide(a, b)? }
        | #[prefix(3)] "-" a:expr         { -a }
        | #[right(4)]  a:expr "^" b:expr  { a.powf(b) }
        | f:NAME "(" args:expr* % "," ")" { call(f, &args)? }
        | "(" expr ")"
        | NUMBER;
}

fn divide(dividend: f64, divisor: f64) -> Result<f64, &'static str> {
    if divisor == 0.0 { Err("division by zero") } else { Ok(dividend / divisor) }
}

fn call(function: &str, arguments: &[f64]) -> Result<f64, String> {
    match (function, arguments) {
        ("sqrt", [x]) => Ok(x.sqrt()),
        ("max", [x, y]) => Ok(x.max(*y)),
        _ => Err(format!("`{function}` is neither sqrt(x) nor max(x, y)")),
    }
}

fn main() -> std::process::ExitCode {
    common::parse_argument(calc::expr)
}
