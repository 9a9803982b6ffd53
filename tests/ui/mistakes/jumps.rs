// The loop that these would leave is the parser's own.
ll1::ll1! {
    grammar g;

    pub actions = ("a" { continue })*;
    pub arguments = ("a" comma(if true { break } else { 1 }))*;
    comma(_n: u8) = ",";
}

fn main() {}
