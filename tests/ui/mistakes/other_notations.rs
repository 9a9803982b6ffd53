ll1::ll1! {
    grammar g;

    pub bnf ::= "a";
    pub arrow -> "a" "b";
    pub yacc: "a";
    pub peg = "a" / "b";
    pub option = "a" ["b" "c"];
    pub repetition = "a" { "," "a" };
    pub class = [a-z]+;
    pub commas = "a", "b";
    pub fat_arrow -> u8 = "a" => 1;
    pub unquoted = "a" ^ "b";
    pub nothing = "a" | ;
    pub typed: u8 = "a" { 1 };
    pub separated = "a" ++ ",";
    pub braces = { "a" ~ "b" };
    pub opaque -> impl Copy = "a" { 1 };
    pub any_case = "a"i;
    pub lines = "a" ("\n" | EOF);
}

fn main() {}
