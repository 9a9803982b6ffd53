ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub stmt = NAME "=" NAME | NAME "(" ")" | NAME ":"
        | "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m";
}

fn main() {}
