ll1::ll1! {
    grammar g;

    pub e = sign e "+" | "n";
    sign = "-"?;
}

fn main() {}
