//! Items of a list are handed to it by the rules that make them, which must change nothing.

use std::cell::RefCell;

type Log = RefCell<Vec<String>>;

#[derive(Debug)]
pub struct Noisy<'a>(&'a str, &'a Log);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(format!("drop {}", self.0));
    }
}

ll1::ll1! {
    grammar g(log: &'input Log);
    skip " ";
    token NAME = r"[a-z]+";

    pub entries -> Vec<String> = entry* % ",";
    entry -> String =
          key:NAME ":" mut text:value { text.insert_str(0, key); text }
        | "!" value
        | "@" text:value { format!("{text}@{}", span.start) }
        | "#" text:value { log.borrow_mut().push(text.clone()); text };
    value -> String = name:NAME { name.to_uppercase() } | "[" all:entry* % "," "]" { all.concat() };

    pub pairs -> Vec<(Noisy<'input>, Noisy<'input>)> = (noisy "=" noisy)+;
    noisy -> Noisy<'input> = name:NAME { Noisy(name, log) };

    pub units -> usize = all:unit* { all.len() };
    unit -> () = "." { () };
}

#[test]
fn every_kind_of_alternative_gives_its_value() {
    let log = Log::default();
    let entries = g::entries("a:b, !c, @d, #e, f:[g:h, #[!i]]", &log).unwrap();
    assert_eq!(entries, ["aB", "C", "D@9", "E", "fgHI"]);
    assert_eq!(*log.borrow(), ["E", "I"]);
}

#[test]
fn a_failure_drops_each_item_once() {
    let log = Log::default();
    let error = g::pairs("a=b c=", &log).unwrap_err();
    assert_eq!(error.to_string(), "1:7: expected NAME, found end of input");
    assert_eq!(*log.borrow(), ["drop c", "drop a", "drop b"]);
}

#[test]
fn no_item_is_lost_as_a_list_grows() {
    let log = Log::default();
    for count in [0, 1, 4, 5, 1000] {
        assert_eq!(g::units(&".".repeat(count), &log), Ok(count));
        assert_eq!(g::entries(&vec!["!a"; count].join(","), &log).unwrap().len(), count);
    }
}
