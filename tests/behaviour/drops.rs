//! Loops and inlined rules keep the scopes and the drops of plain calls.

use std::cell::RefCell;

type Log = RefCell<String>;

struct Guard<'a>(&'a str, &'a Log);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        *self.1.borrow_mut() += self.0;
    }
}

thread_local! {
    static LOG: &'static Log = Box::leak(Box::default());
}

fn act() -> u8 {
    LOG.with(|log| *log.borrow_mut() += "!");
    1
}

/// Each rule `real` is `looping` with an item after the call, which makes it a real one.
macro_rules! same_as_a_real_call {
    ($($name:ident [$($head:tt)*] [$($before:tt)*] [$($call:tt)*] [$($after:tt)*] $($start:expr)?;)*) => {$(
        mod $name {
            use super::*;

            ll1::ll1! {
                grammar looping;
                token G -> Guard<'_> = r"[a-z]" { Guard(text, LOG.with(|log| *log)) };
                pub r $($head)* = $($before)* $($call)* $($after)* | "." { act() };
            }

            ll1::ll1! {
                grammar real;
                token G -> Guard<'_> = r"[a-z]" { Guard(text, LOG.with(|log| *log)) };
                pub r $($head)* = $($before)* $($call)* _:({}) $($after)* | "." { act() };
            }

            #[test]
            fn drops_alike() {
                for text in ["abcdef.", "abcd", "abc?"] {
                    let looped = logged(|| looping::r(text $(, $start)?));
                    assert_eq!(looped, logged(|| real::r(text $(, $start)?)));
                    assert!(looped.1.len() >= 3);
                }
            }
        }
    )*};
}

fn logged<T>(parse: impl FnOnce() -> T) -> (T, String) {
    (parse(), LOG.with(|log| log.take()))
}

same_as_a_real_call! {
    unused [-> u8] [_a:G _b:G] [n:r] [{ n }];
    used_by_the_action [-> u8] [a:G b:G] [n:r] [{ n + act() + (b.0.len() + a.0.len()) as u8 }];
    used_by_an_argument [(_n: usize) -> u8] [a:G b:G] [n:r(a.0.len() + b.0.len())] [{ n }] 0;
    borrowed_across [-> u8] [a:G b:({ &a })] [n:r] [{ n + b.0.len() as u8 }];
    a_parameter [(_held: Option<Guard<'input>>) -> u8] [a:G _b:G] [n:r(Some(a))] [{ n }] None;
    a_temporary [(_n: usize) -> u8] [a:G] [n:r(Some(a).as_ref().map_or(0, |a| a.0.len()))] [{ n }] 0;
    in_a_tuple [-> u8] [(_a, _b):(G G)] [n:r] [{ n }];
}

ll1::ll1! {
    grammar g;

    token G -> Guard<'_> = r"[a-z]" { Guard(text, LOG.with(|log| *log)) };
    token N -> u32 = r"[0-9]" { text.parse()? };

    pub items -> Vec<u8> = (n:outer { n + act() })*;
    outer -> u8 = _a:G _b:G n:inner { n + act() };
    inner -> u8 = _c:G n:dot { n };
    dot -> u8 = "." { 0 };

    pub shadowed -> (u32, Option<u32>) = n:N ("," n:N t:shadowed { n + t.0 })?;
    pub counted -> usize = "x" counted | "y" n:counted { n + 1 } | () { static ONCE: u8 = 0; usize::from(ONCE) };
    pub split(_first: Guard<'input>, second: Guard<'input>) -> u8 = _a:wrapped "." { drop(second); 1 };
    wrapped -> Guard<'_> = G | "(" a:G b:G _:split(a, b) ")" c:G { c };
    pub operators -> Guard<'_> = #[postfix(1)] operators "+" g:G { act(); g } | G;
}

#[test]
fn a_callee_is_over_before_the_action_of_a_list() {
    assert_eq!(logged(|| g::items("abc.")), (Ok(vec![2]), "c!ba!".into()));
    assert_eq!(logged(|| g::items("abc").is_err()), (true, "cba".into()));
}

#[test]
fn a_loop_keeps_each_scope() {
    assert_eq!(g::shadowed("1,23"), Ok((1, Some(5))));
    assert_eq!(g::counted(&"xy".repeat(5000)), Ok(5000));
}

#[test]
fn parameters_outlive_bindings_and_an_unbound_operand_does_not() {
    let guard = |name| Guard(name, LOG.with(|log| *log));
    assert_eq!(logged(|| g::split("c", guard("1"), guard("2")).is_err()).1, "c21");
    assert_eq!(logged(|| g::operators("a+b").is_ok()).1, "a!b");
}

ll1::ll1! {
    grammar locked<'a>(cell: &'a RefCell<u8>);
    pub deep -> bool = "x" _held:({ cell.borrow() }) free:deep { free } | () { cell.try_borrow_mut().is_ok() };
}

#[test]
fn a_million_guards_wait_on_the_heap() {
    crate::on_small_stack(|| {
        let cell = &RefCell::new(0);
        assert_eq!(locked::deep(&"x".repeat(1_000_000), cell), Ok(false));
        assert!(locked::deep(&("x".repeat(1_000_000) + "?"), cell).is_err());
        assert_eq!(locked::deep("", cell), Ok(true));
    });
}
