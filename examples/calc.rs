//! Evaluates arithmetic: `cargo run --example calc -- "(1 + 2) * 3"`.

mod common;

ll1::ll1! {
    grammar calc;

    skip r"\s+";
    token NUMBER -> f64 = r"[0-9]+(\.[0-9]+)?" { text.parse()? };

    pub expr -> f64 = mut sum:term ("+" t:term { sum += t } | "-" t:term { sum -= t })* { sum };

    term -> f64 =
        mut product:factor
        ("*" f:factor { product *= f } | "/" f:factor { product = divide(product, f)? })*
        { product };

    factor -> f64 = NUMBER | "(" expr ")" | "-" f:factor { -f };
}

fn divide(dividend: f64, divisor: f64) -> Result<f64, &'static str> {
    if divisor == 0.0 { Err("division by zero") } else { Ok(dividend / divisor) }
}

fn main() -> std::process::ExitCode {
    common::parse_argument(calc::expr)
}
