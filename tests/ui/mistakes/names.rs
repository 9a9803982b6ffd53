ll1::ll1! {
    grammar g(env: &str);
    token NUMBER = r"[0-9]+";
    token NUMBER = r"[a-f]+";

    pub expression = expresion | NUMBR | STRING | EOF | begin;
    twice = "a";
    twice = "b";
    bindings = a:"a" a:"b" env:"c";
    self = "s";
}

fn main() {}
