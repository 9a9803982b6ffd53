ll1::ll1! {
    grammar g;

    pub start = list pair<"a"> plain<"a"> tail tail(1, 2) grow<"g">;
    list<X> = X*;
    pair<A, B> = A B;
    plain = "p";
    tail(acc: i64) = "t";
    grow<X> = "(" grow<(X X)> | X;
    pub public<X> = X;
}

fn main() {}
