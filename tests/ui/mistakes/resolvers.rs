ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub misplaced = "(" #[greedy] NAME ")";
    pub rule_in_peek = #[peek(NAME misplaced)] NAME misplaced | NAME;
    pub impossible = #[peek(NAME ":")] NAME "=" | NAME;
    pub covered = #[peek(NAME "=")] NAME "=" | #[peek(NAME "=" "=")] NAME "=" "=" | NAME;
    pub only_its_own = #[peek(NAME "=")] NAME "=" | NAME "(" | NAME "[";
}

fn main() {}
