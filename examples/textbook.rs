//! The whole LL(1) method on the classic expression grammar:
//! `cargo run --example textbook -- "id + id * id"`.

#[path = "common/mod.rs"]
mod common;

ll1::ll1! {
    #[inspect]
    grammar classic;

    skip r"\s+";

    pub E = T Ep;
    Ep = "+" T Ep | ε;
    T = F Tp;
    Tp = "*" F Tp | ε;
    F = "(" E ")" | "id";
}

fn lines(steps: impl Iterator<Item: ToString>, separator: &str) -> String {
    steps.map(|step| step.to_string()).collect::<Vec<_>>().join(separator)
}

fn main() -> std::process::ExitCode {
    common::parse_argument(|input| {
        let moves = classic::moves::E(input);
        // The moves up to an error are worth seeing too. A closed pipe fails the next print as well.
        common::print(&format_args!("{}\n\n{}\n", classic::GRAMMAR, moves.sheet())).ok();
        let tree = moves.derivation()?;
        Ok(format!(
            "Leftmost derivation\n  {}\n\nRightmost derivation\n  {}\n\nBottom-up\n  {}\n\nParse tree\n{tree}",
            lines(tree.leftmost(), "\n⇒ "),
            lines(tree.rightmost(), "\n⇒ "),
            lines(tree.shift_reduce(), "\n  "),
        ))
    })
}
