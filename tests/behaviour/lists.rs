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

#[derive(Debug)]
struct Logged<'a>(&'a str, &'a std::cell::RefCell<String>);

impl Drop for Logged<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push_str(self.0);
    }
}

ll1::ll1! {
    grammar many(log: &'input std::cell::RefCell<String>);
    token LETTER = r"[a-z]";
    pub rows -> Vec<Vec<Logged<'input>>> = ("[" letter* "]")*;
    letter -> Logged<'input> = letter:LETTER { Logged(letter, log) };
}

#[test]
fn many_lists_of_every_length_keep_their_items_and_drop_each_once() {
    let row = |length| ('a'..='z').cycle().skip(length).take(length).collect::<String>();
    let rows: Vec<String> = (0..150).chain((0..150).rev()).map(row).collect();
    let (text, log) = (format!("[{}]", rows.join("][")), Default::default());
    let letters = |row: &Vec<Logged>| row.iter().map(|letter| letter.0).collect::<String>();
    assert!(many::rows(&text, &log).unwrap().iter().map(letters).eq(rows.iter().cloned()));
    assert_eq!(log.take(), rows.concat());

    // The list that fails is the innermost, so it goes first.
    assert!(many::rows(&format!("{text}[xyz!"), &log).is_err());
    assert_eq!(log.take(), format!("xyz{}", rows.concat()));
}
