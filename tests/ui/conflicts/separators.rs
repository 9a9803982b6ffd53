ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub maybe_empty = "[" NAME* % "," ","? "]";
    pub terminated = "{" (NAME ";")* NAME? "}";
    pub path = (NAME ".")* NAME;
}

fn main() {}
