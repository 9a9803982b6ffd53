ll1::ll1! {
    grammar pieces;

    skip r"\s+" | COMMENT;
    fragment COMMENT = "(*" (INSIDE | r"[^*]")* "*)";
    fragment INSIDE = COMMENT | "*";
    fragment DIGIT = r"[0-9]";
    fragment VALUE -> u8 = DIGIT { 0 };
    fragment DIGIT = "0";
    #[scan(|_| Some(1))] token RAW = "'";
    token A = DIGITT+ | start | RAW;
    token B = "/*" (!"*/" r"(?s).")* "*/";
    token C = r"[a-z]+" - "if";
    token D = DIGIT - r"\d";
    token E = "a" !"b" "b";
    token F = !"x" DIGIT*;
    token G = [0-9]+;
    token H = "a" &"b";
    token I -> u8 = "a" { 1 } | "b";

    pub start = DIGIT | A | B | C | D | E | F | G | H | I;
    other = "a" !"b";
}

ll1::ll1! {
    grammar anchors;

    pub all = r"^a" | r"b$" | r"c\b" | r"d(?!e)" | r"(?<=f)g" | r"h\z";
}

fn main() {}
