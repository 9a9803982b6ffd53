ll1::ll1! {
    grammar g;

    pub shape = #[left(1)] shape "+" | #[prefix(2)] shape "-" shape | "x";
    pub yacc = #[left(1)] yacc "!" | #[left(1)] yacc "?" | #[right(2)] "-" yacc | #[left(3)] "x" | "y";
    pub mixed = #[left(1)] mixed "+" mixed | #[right(1)] mixed "^" mixed | "x";
    pub only = #[left(1)] only "+" only;
    pub nested = (#[prefix(1)] "-" nested | "x") "!";
    pub twice = #[left(1)] #[right(2)] twice "+" twice | "x";
    pub changed(n: u8) = #[left(1)] changed(n + 1) "+" changed(n) | "x";
    pub bare = #[left] bare "+" bare | "x";
}

fn main() {}
