ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub absolute = #[left(1)] absolute "|" absolute | "|" absolute "|" | NAME;
    pub generic = #[left(1)] generic "<" generic | NAME ("<" NAME ">")?;
    pub alike = #[left(1)] alike "is" alike | #[left(2)] alike "is" "not" alike | NAME;
    pub unmarked = #[left(1)] unmarked "+" unmarked | unmarked "!" | NAME;
    pub open_ended = #[left(1)] open_ended "+" open_ended | "fn" open_ended | NAME;
    pub sql = #[left(1)] sql "and" sql | #[left(2)] sql "between" sql "and" sql | NAME;
}

fn main() {}
