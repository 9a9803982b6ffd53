ll1::ll1! {
    grammar g;

    pub list = "(" items ")";
    items = "x" "," items;
}

fn main() {}
