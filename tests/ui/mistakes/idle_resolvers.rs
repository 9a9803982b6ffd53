#![deny(warnings)]

ll1::ll1! {
    grammar g;
    token NAME = r"[a-z]+";

    pub greedy = "(" #[greedy] NAME* ")";
    pub peek = #[peek(NAME "=")] NAME "=" | "(";
    #[allow(unused_resolver)] pub allowed = #[greedy] NAME?;
}

fn main() {}
