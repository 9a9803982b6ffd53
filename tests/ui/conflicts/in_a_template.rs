ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub names = list<NAME> list<"1">;
    list<X> = "[" X "]" | "[" X "," X "]";
}

fn main() {}
