pub enum Token {
    Name,
    Equals,
}

ll1::ll1! {
    grammar g for Token;
    skip " ";
    token NAME = Token::Name;
    token "=" = Token::Equals;
    #[contextual] token OTHER = Token::Name;

    pub undeclared = NAME "+" text<NAME>;
    pub conflict = NAME "=" NAME | NAME;
}

fn main() {
    g::conflict([Token::Name]).unwrap();
}
