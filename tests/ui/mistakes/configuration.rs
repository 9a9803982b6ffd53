ll1::ll1! {
    #[inspect]
    grammar g;

    #[cfg(doc)] extra = "x";
    pub start = "a" extra;
    pub empty = "b" (#[cfg(doc)] "c" | #[cfg(doc)] "d");
    pub misplaced = "e" #[cfg(doc)] "f";
    #[cfg] pub malformed = "g";
    pub GRAMMAR = "h";
}

fn main() {}
