ll1::ll1! {
    grammar g;

    start = "a";
}

fn main() {}
