//! The listings of docs/conflicts.md that have actions, which only rustc can check.

macro_rules! listing {
    ($name:ident: $($rules:tt)*) => {
        ll1::ll1! { grammar $name; token NAME = r"[a-z]+"; $($rules)* }

        #[test]
        fn $name() {
            let squeezed = |text: &str| text.replace(char::is_whitespace, "");
            let page = squeezed(include_str!("../../docs/conflicts.md"));
            assert!(page.contains(&squeezed(stringify!($($rules)*))));
        }
    };
}

listing! { factored:
    pub stmt -> String = name:NAME s:rest(name) { s };
    rest(name: &str) -> String = "=" NAME { format!("set {name}") } | "(" ")" { format!("call {name}") };
}

listing! { folded:
    pub sum -> usize = mut n:length ("+" more:length { n += more })* { n };
    length -> usize = name:NAME { name.len() };
}

#[test]
fn they_give_the_right_values() {
    assert_eq!(factored::stmt("f()").unwrap(), "call f");
    assert_eq!(folded::sum("ab+c"), Ok(3));
}
