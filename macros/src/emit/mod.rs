//! Writes the Rust for a grammar that has no errors.
//!
//! For `grammar g;` that is `mod g`, with the public functions and a hidden scanner, and beside it
//! an `impl` with one function per rule. The `impl` is outside the module so that actions see
//! exactly the names around the macro, and none of ours.

mod calls;
mod decisions;
mod module;
mod names;
mod rules;
mod scanner;
mod vocabulary;

use crate::analysis::Analysis;
use crate::common::{BitSet, code};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::syntax::{File, Header};
use proc_macro2::{Literal, TokenStream};

/// All that is worked out before any code is written.
struct Plan<'a> {
    grammar: &'a Grammar<'a>,
    header: &'a Header,
    lexer: &'a Lexer,
    analysis: &'a Analysis,
    /// The path of the runtime's support module.
    support: TokenStream,
    names: names::Names,
    labels: vocabulary::Labels,
    decisions: decisions::Decisions,
    calls: calls::Calls,
}

pub fn parser(grammar: &Grammar, lexer: &Lexer, analysis: &Analysis) -> TokenStream {
    let Some(header) = &grammar.file.header else { return TokenStream::new() };
    let runtime = &grammar.file.runtime;
    let labels = vocabulary::Labels::new(grammar, analysis);
    let plan = Plan {
        grammar,
        header,
        lexer,
        analysis,
        support: code!(#runtime::__private),
        names: names::Names::new(grammar),
        decisions: decisions::Decisions::new(grammar, lexer, analysis, &labels),
        calls: calls::Calls::new(grammar),
        labels,
    };
    let module = module::working(&plan, scanner::module(&plan));
    let rules = rules::implementation(&plan);
    code!(#module #rules)
}

/// The public functions of a grammar that has errors, so that its callers have none.
pub fn stubs(file: &File) -> TokenStream {
    file.header.as_ref().map(|header| module::stubbed(file, header)).unwrap_or_default()
}

/// A set of tokens and labels, as the runtime takes it.
fn set_literal(set: &BitSet) -> TokenStream {
    let words = set.words().iter().filter_map(|word| format!("{word:#x}").parse::<Literal>().ok());
    code!(&[#(#words),*])
}

fn byte_literal(byte: usize) -> Literal {
    match u8::try_from(byte) {
        Ok(byte) if byte.is_ascii() => Literal::byte_character(byte),
        _ => format!("{byte:#X}").parse().unwrap_or_else(|_| Literal::usize_unsuffixed(byte)),
    }
}

/// A pattern for the members of `set`.
fn ranges_pattern(set: &BitSet, literal: impl Fn(usize) -> Literal) -> TokenStream {
    let ranges = set.ranges().into_iter().map(|(low, high)| {
        let (first, last) = (literal(low), literal(high));
        match high - low {
            0 => code!(#first),
            1 => code!(#first | #last),
            _ => code!(#first..=#last),
        }
    });
    code!(#(#ranges)|*)
}
