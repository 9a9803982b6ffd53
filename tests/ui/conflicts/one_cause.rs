ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub program = stmt*;
    stmt = sum ";"?;
    sum = call ("-" call)*;
    call = index ("(" sum ")")*;
    index = atom ("[" sum "]")*;
    atom = NAME | "-" atom | "(" sum ")" | "[" "]";
}

fn main() {}
