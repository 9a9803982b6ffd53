ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub function = "fn" header NAME "{" "}";
    header = "(" ")" result;
    result = NAME | ε;
}

fn main() {}
