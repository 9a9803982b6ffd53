ll1::ll1! {
    grammar nested_lists;

    pub T = "a" "[" L "]" | "a";
    L = L L | T;
}

fn main() {}
