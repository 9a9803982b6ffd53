// Each line is as far as it has been typed, and the start symbol after it must survive.
ll1::ll1! {
    grammar g;

    token
    pub first = "1";
    list -> Vec<
    pub(crate) second -> u8 = "2" { 2 };
    pub
    pub third = "3";
}

fn main() {
    let _: ((), u8, ()) = (g::first("1").unwrap(), g::second("2").unwrap(), g::third("3").unwrap());
}
