ll1::ll1! {
    #[inspect]
    grammar small;
    pub S = "if" S Else | "go";
    Else = "else" S | ε;
}

ll1::ll1! {
    #[inspect]
    grammar large;
    pub list = "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? "n"? pair;
    pair = "x" "y" | "x" "z";
}

fn main() {
    small::GRAMMAR.first("S").count();
    large::moves::list("").count();
}
