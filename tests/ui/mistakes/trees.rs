ll1::ll1! {
    #[tree]
    grammar with_values;
    pub pair = first:r"[a-z]" (#[when(first == "a")] "=" "1" | "=" "2");
    pub group = (#[kind(one)] "1" | "2") "3";
}

fn main() {
    with_values::tree::pair("a=1").errors();
}
