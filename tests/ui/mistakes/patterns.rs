ll1::ll1! {
    grammar g;
    token UNCLOSED = r"[a-z]+(\.[a-z]+";
    token LAZY = r"/\*.*?\*/";
    token ANCHOR = r"^#.*";
    token UNKNOWN = r"\p{Lettr}";
    token EMPTY = r"[0-9]*";
    token NOTHING = r"[^\s\S]";
    token HUGE = r"[ab]*a[ab]{20}";

    pub start = "";
}

fn main() {}
