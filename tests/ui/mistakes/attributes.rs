ll1::ll1! {
    grammar g;
    #[priorty(1)] token A = r"a+";
    #[priority("high")] token B = r"b+";
    #[priority(1)] pub start = A B;
    #[label("x")] #[label("y")] pub other = A;
    #[inline] pub third = B;
}

fn main() {}
