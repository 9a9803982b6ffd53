ll1::ll1! {
    grammar g;

    pub call = "(" arguments? ")";
    arguments = "x"* % ",";
}

fn main() {}
