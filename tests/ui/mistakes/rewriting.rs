ll1::ll1! {
    #[rewrite]
    grammar stale(flag: &mut bool);
    pub s = a (#[when(*flag)] "w" "p" | "w" "q") | "x" "w" "r";
    a = "x" { *flag = true };
}

ll1::ll1! {
    #[rewrite]
    grammar unbound;
    pub s = x:"x" (#[when(x.len() > 1)] "w" "p") | "x" "w" "r";
}

ll1::ll1! {
    #[rewrite]
    grammar argument;
    pub list(depth: u8) = list(depth + 1) "x" | "y";
}

ll1::ll1! {
    #[rewrite]
    grammar cyclic;
    pub a = b | "x";
    b = a "y"?;
}

ll1::ll1! {
    grammar plain;
    #[left(1)] token PLUS = "+";
    pub s = "x" PLUS;
}

fn main() {}
