//! Writes the Rust inside a grammar. `V`, `S`, `T` and `MASK` are its type parameters, or else are
//! declared beside it.

use super::model::*;
use super::print::{joined, only_if};

pub fn ty(of: &Type, reads: Reads) -> String {
    match (of, reads) {
        (Type::Unknown, _) => unreachable!("every rule has a type once it is drawn"),
        (Type::Guard, _) => "V".into(),
        (Type::Token, Reads::Text) => "&str".into(),
        (Type::Token, Reads::Bytes) => "&[u8]".into(),
        (Type::Token, Reads::OwnTokens) => "Word<T>".into(),
        (Type::Hole, _) => "X".into(),
        (Type::Tuple(parts), _) => format!("({})", joined(parts, ", ", |part| ty(part, reads))),
        (Type::Generic(name, inner), _) => format!("{name}<{}>", ty(inner, reads)),
    }
}

pub fn parameter((name, passing): &(Name, Passing)) -> String {
    let ty = match passing {
        Passing::Owned => "V",
        Passing::Borrowed => "&V",
        Passing::Count => "usize",
        Passing::DynClosure => "&dyn Fn(u8, u8) -> V",
        Passing::ImplClosure => "&impl Fn(u8, u8) -> V",
    };
    format!("{name}: {ty}")
}

pub fn probe(of: &Probe) -> String {
    let saw = if of.uses_format && of.temporary.is_none() {
        format!("format!(\"{}\")", joined(&of.sees, " ", |name| format!("{{{name}:?}}")))
    } else {
        let seen = of.sees.iter().map(|name| name.to_string());
        let seen = seen.chain(of.temporary.as_deref().map(probe));
        format!("list(&[{}])", joined(seen, ", ", |value| format!("&{value}")))
    };
    let id = of.id;
    let error = "ll1::Span::new(span.end, span.end).error(cause)";
    let blame = match of.blame {
        Blame::Whole => String::new(),
        Blame::End => format!(".map_err(|cause| {error})"),
        Blame::WrappedEnd => format!(".map_err(|cause| Wrapped({error}))"),
    };
    match of.can_fail {
        true => format!("V::from(attempt({id}, {saw}){blame}?)"),
        false => format!("V::from(make({id}, {saw}))"),
    }
}

pub fn action(action: &Action) -> String {
    format!(
        "{{ {}{}{}{} }}",
        only_if(action.counts, "count(tally); "),
        only_if(action.calls_closure, "f(1, 2); "),
        joined(action.consumes, "", |name| format!("consume({name}); ")),
        match &action.ending {
            Ending::Yield(made) => probe(made),
            Ending::Discard(made) => format!("{};", probe(made)),
            Ending::Assign(name, made) => format!("{name} = {};", probe(made)),
            Ending::Variable(name) => name.to_string(),
        }
    )
}

pub fn argument(argument: &Argument) -> String {
    match argument {
        Argument::Make(made) => probe(made),
        Argument::Move(name) | Argument::PassOn(name) => name.to_string(),
        Argument::Borrow(name) => format!("&{name}"),
        Argument::BorrowTemporary { probe: made, is_in_if: false } => format!("&{}", probe(made)),
        Argument::BorrowTemporary { probe: made, is_in_if: true } => {
            format!("&if !(1 > 2) {{ {} }} else {{ combine(0, 0) }}", probe(made))
        }
        Argument::Number(number) => number.to_string(),
        Argument::CountDown => "n.saturating_sub(1)".into(),
        Argument::Closure(made) => format!("&|x, y| {}", probe(made)),
        Argument::Function => "&combine".into(),
    }
}

pub fn condition(condition: Condition, reads: Reads) -> String {
    match condition {
        Condition::Flag(bit) => format!("flags & MASK & {bit} != 0"),
        Condition::TextIsOdd(_) if reads == Reads::OwnTokens => {
            "token.is_some_and(has_odd_length)".into()
        }
        Condition::TextIsOdd(false) => "text.len() % 2 == 1".into(),
        Condition::TextIsOdd(true) => {
            "text_ahead.starts_with(text) == (text.len() % 2 == 1)".into()
        }
        Condition::IsOdd(name) => format!("is_odd(&{name})"),
        Condition::CountIsZero(true) => "n == 0".into(),
        Condition::CountIsZero(false) => "n > 0".into(),
    }
}
