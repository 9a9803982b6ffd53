//! Writes the Rust for a grammar that has no errors.
//!
//! For `grammar g;` that is `mod g`, with the public functions and a hidden scanner, and beside it
//! an `impl` with one function per rule. The `impl` is outside the module so that actions see
//! exactly the names around the macro, and none of ours.
#![forbid(unsafe_code)]
#![no_implicit_prelude]

mod ascent;
mod automaton;
mod contexts;
mod decisions;
pub mod docs;
mod frame_sizes;
mod frames;
mod inlining;
mod lints;
mod listing;
mod literals;
mod module;
mod names;
mod nesting;
mod nonassoc;
mod outline;
mod receivers;
mod replay;
mod rules;
mod scanner;
mod shortcuts;
mod skeleton;
mod tails;
mod vocabulary;

mod prelude {
    pub use ::{ll1_front, ll1_middle};
    pub use ::ll1_front::prelude::*;
}

use crate::prelude::*;
use automaton::kinds;
use literals::{
    byte_literal, bytes_pattern, cells_literal, ranges_pattern, set_literal, sets_literal,
};
use ll1_front::common::{BitSet, code};
use ll1_front::grammar::{Grammar, RuleId, TokenId};
use ll1_front::syntax::{File, Generics, Header, Input, TypeParameter};
use ll1_middle::analysis::Analysis;
use ll1_middle::lexer::Lexer;
use ll1_middle::rewrite::Ascent;
use ll1_middle::views::Views;
pub use outline::{outline, part_outline};
use proc_macro2::{Literal, TokenStream};

/// All that is worked out before any code is written.
struct Plan<'a> {
    grammar: &'a Grammar<'a>,
    header: &'a Header,
    /// `None` for a grammar over the user's own tokens.
    lexer: Option<&'a Lexer>,
    analysis: &'a Analysis,
    /// Set if descent is in doubt anywhere.
    replay: Option<replay::Replay<'a>>,
    /// The path of the runtime's support module.
    support: TokenStream,
    names: names::Names,
    labels: vocabulary::Labels,
    nonassoc: nonassoc::Nonassoc,
    decisions: decisions::Decisions,
    tails: tails::Tails,
    /// The alternatives whose rest has a frame of its own.
    split: BitSet,
    nesting: nesting::Nesting,
    receivers: receivers::Receivers,
    inlining: inlining::Inlining,
    copies: scanner::Copies,
    contexts: Option<contexts::Contexts>,
    /// Set if the table-driven parser is wanted.
    kinds: Option<&'a kinds::Kinds<'a>>,
    /// Whether the rules are to build a tree, in place of running actions.
    builds_tree: bool,
}

pub fn parser(
    grammar: &Grammar,
    views: &Views,
    lexer: Option<&Lexer>,
    analysis: &Analysis,
    ascent: Option<&Ascent>,
    page: TokenStream,
) -> TokenStream {
    let Some(header) = &grammar.file.header else { return TokenStream::new() };
    let kinds = grammar.file.needs_automaton().then(|| kinds::Kinds::new(grammar, views));
    let parts = Parts { lexer, analysis, ascent, kinds: kinds.as_ref() };
    let plan = Plan::new(grammar, header, parts, None);
    let module = module::working(&plan, views, page, hidden_module(&plan, views));
    let rules = rules::implementation(&plan);
    let trees = grammar.file.has_tree().then(|| {
        let (skeleton, header) =
            (skeleton::grammar(grammar), skeleton::header(grammar.file, header));
        rules::implementation(&Plan::new(&skeleton, &header, parts, Some(&plan)))
    });
    code!(#module #rules #trees)
}

/// What the rules that run actions and those that build a tree have in common.
#[derive(Clone, Copy)]
struct Parts<'a> {
    lexer: Option<&'a Lexer>,
    analysis: &'a Analysis,
    ascent: Option<&'a Ascent>,
    kinds: Option<&'a kinds::Kinds<'a>>,
}

/// The type that the rules belong to, with its token numbers and its scanner. The module imports
/// none of the user's names, so its code needs no care about them.
fn hidden_module(plan: &Plan, views: &Views) -> TokenStream {
    let support = &plan.support;
    let constants = plan.names.tokens.iter().enumerate().map(|(id, names)| {
        let (name, id) = (&names.constant, Literal::usize_unsuffixed(id));
        code!(pub const #name: u16 = #id;)
    });
    let vocabulary = vocabulary::vocabulary(plan);
    let tables = plan.kinds.map(|kinds| automaton::tables(plan, kinds, views));
    let ascent = plan.replay.as_ref().map(|replay| ascent::table(plan, replay));
    let listing = plan.grammar.file.is_inspected().then(|| listing::listing(plan));
    let types = types_struct(&plan.header.generics);
    let scanner = plan
        .lexer
        .map(|lexer| scanner::lexicon(plan, lexer))
        .or_else(|| plan.grammar.file.has_tree().then(scanner::encoded_lexicon));
    code! {
        #[doc(hidden)]
        pub(super) mod __generated {
            use #support::*;

            pub struct Grammar;

            impl Grammar {
                #(#constants)*
            }

            pub const VOCABULARY: Vocabulary = #vocabulary;

            #types
            #scanner
            #ascent
            #tables
            #listing
        }
    }
}

fn types_struct(generics: &Generics) -> Option<TokenStream> {
    let declared = generics.types.iter().map(|TypeParameter { name, declaration, is_const }| {
        if *is_const { declaration.clone() } else { code!(#name: ?::core::marker::Sized) }
    });
    let names = generics.types.iter().filter(|own| !own.is_const).map(|own| &own.name);
    (!generics.types.is_empty())
        .then(|| code!(pub struct Types<#(#declared),*>(#(PhantomData<fn(&#names)>),*);))
}

impl<'a> Plan<'a> {
    /// The rules that build a tree share the scanner of the `typed` ones.
    fn new(
        grammar: &'a Grammar,
        header: &'a Header,
        parts: Parts<'a>,
        typed: Option<&Plan>,
    ) -> Self {
        let builds_tree = typed.is_some();
        let (Parts { lexer, analysis, ascent, kinds }, runtime) = (parts, &grammar.file.runtime);
        let labels = vocabulary::Labels::new(grammar, analysis);
        let replay = ascent.map(|ascent| replay::Replay::new(grammar, analysis, ascent));
        let is_left_recursive = |rule| replay.as_ref().is_some_and(|r| r.family(rule).is_some());
        let tree_kinds = kinds.filter(|_| builds_tree);
        let builds = |rule, node| {
            tree_kinds.is_some_and(|kinds| skeleton::step(grammar, kinds, rule, node).is_some())
        };
        let tails = tails::Tails::new(grammar, &is_left_recursive, &builds);
        // The rest of such an alternative returns, and so would make no node.
        let split = if builds_tree {
            BitSet::default()
        } else {
            frames::split_alternatives(grammar, &tails)
        };
        let decisions = decisions::Decisions::new(grammar, lexer, analysis, ascent, &labels);
        let copies = match typed {
            Some(typed) => typed.copies.clone(),
            None => scanner::Copies::new(grammar, lexer, &decisions),
        };
        Self {
            grammar,
            header,
            lexer,
            analysis,
            support: code!(#runtime::__private),
            kinds,
            builds_tree,
            names: names::Names::new(grammar),
            decisions,
            copies,
            nonassoc: nonassoc::Nonassoc::new(grammar, analysis, &labels),
            receivers: receivers::Receivers::new(grammar, &tails, &split, replay.as_ref()),
            inlining: inlining::Inlining::new(grammar, &tails),
            tails,
            split,
            nesting: nesting::Nesting::default(),
            contexts: contexts::Contexts::new(grammar, analysis),
            replay,
            labels,
        }
    }

    /// The type that has the tokens and their scanners.
    fn lexicon(&self) -> TokenStream {
        let module = self.header.name.item();
        if self.builds_tree { code!(#module::__generated::Grammar) } else { code!(Self) }
    }

    /// The code for where an alternative starts, and its type. In a tree that is a height of the stack.
    fn start(&self) -> (TokenStream, TokenStream) {
        let support = &self.support;
        match self.builds_tree {
            true => (code!(__t.tree.height()), code!(::core::primitive::u32)),
            false => (code!(__p.start()), code!(#support::Start)),
        }
    }

    fn token_constant(&self, token: TokenId) -> TokenStream {
        let (lexicon, name) = (self.lexicon(), &self.names.tokens[token].constant);
        code!(#lexicon::#name)
    }

    /// The family of a rule that the ascent reads as left-recursive.
    fn family(&self, rule: RuleId) -> Option<usize> {
        self.replay.as_ref()?.family(rule)
    }

    /// The type that the rules belong to, from beside the macro.
    fn owner(&self) -> TokenStream {
        let module = self.header.name.item();
        if self.builds_tree {
            code!(#module::__generated::Trees)
        } else {
            code!(#module::__generated::Grammar)
        }
    }

    /// The type of the empty value from which each function infers the type parameters, if there are any.
    fn types_marker(&self, module: &impl quote::ToTokens) -> Option<TokenStream> {
        let (support, arguments) = (&self.support, self.header.generics.type_arguments());
        (!arguments.is_empty())
            .then(|| code!(#support::PhantomData<#module::__generated::Types<#arguments>>))
    }

    /// The size of a set of tokens, labels and levels, in `u64`s.
    fn words(&self) -> usize {
        self.nonassoc.end.div_ceil(64)
    }

    /// The type of `__p`.
    fn parser_type(&self) -> TokenStream {
        let (support, words) = (&self.support, Literal::usize_unsuffixed(self.words()));
        let script = self.replay.as_ref().map(|_| {
            let values = if self.builds_tree {
                code!(#support::automaton::Piece)
            } else {
                replay::value_type(self.header)
            };
            code!(, #support::ascent::Script<#values, #words>)
        });
        let lexicon = self.lexicon();
        match &self.header.input {
            Input::Tokens(ty) => code!(#support::StreamParser<'_, #ty, #words #script>),
            Input::Text | Input::Bytes => {
                code!(#support::TextParser<'input, #lexicon, #words #script>)
            }
        }
    }
}

/// The public functions of a grammar that has errors, so that its callers have none.
pub fn stubs(grammar: &Grammar, views: &Views) -> TokenStream {
    grammar
        .file
        .header
        .as_ref()
        .map(|header| module::stubbed(grammar, views, header))
        .unwrap_or_default()
}

/// `str` or `[u8]`.
fn input_type(file: &File) -> TokenStream {
    let runtime = &file.runtime;
    if file.style().is_bytes {
        code!([#runtime::__private::u8])
    } else {
        code!(#runtime::__private::str)
    }
}
