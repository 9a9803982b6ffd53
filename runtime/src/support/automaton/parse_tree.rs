//! Parses to a tree. Valid input takes one pass, by descent. Otherwise the automaton plans the
//! repairs and then builds the tree with them, so that the builder never has to undo anything.

use super::between::{Between, Shape};
use super::encoded::Encoded;
use super::growing::{Descent, Growing};
use super::repairs::{Leaves, Repair};
use super::run::Conditions;
use super::{Automaton, Log, Tables};
use crate::__private::stream::Terminals;
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::END;
use crate::tree::storage::Storage;
use crate::{Error, ErrorKind, InputToken, Limits, NodeKind, Span, Tree};
use alloc::vec::Vec;

/// Offsets are stored in 32 bits, and the last value is taken.
const MAX_BYTES: usize = u32::MAX as usize - 1;

/// Deeper input is left to the automaton, which needs no stack.
pub const DESCENT_LIMITS: Limits =
    Limits::new().max_depth(usize::MAX).max_chain(usize::MAX).max_stack(64 << 10);

/// One start symbol of a grammar.
pub struct Start<L: Lexicon, const WORDS: usize> {
    pub shape: &'static Shape,
    pub tables: &'static Tables<WORDS>,
    pub entry: u32,
    /// Whether descent has read all of the input.
    pub descend: for<'input> fn(&'input L::Input, &mut Descent<'_, 'input, L>) -> bool,
}

/// The tree, its errors, and how many more there were.
type Parsed = (Storage, Vec<Error>, usize);

impl<L: Lexicon, const WORDS: usize> Start<L, WORDS> {
    pub fn tree<'input, K: NodeKind<Input = L::Input>>(
        &self,
        input: &'input L::Input,
        conditions: Conditions<'_, 'input, L>,
    ) -> Tree<'input, K> {
        let (storage, errors, omitted) =
            self.parse(Between { shape: self.shape, input, tokens: None }, conditions);
        Tree::new(input, storage, errors, omitted)
    }

    fn parse<'input>(
        &self,
        between: Between<'input, L>,
        conditions: Conditions<'_, 'input, L>,
    ) -> Parsed {
        let (input, end) = (between.input, between.end());
        if end.max(input.as_ref().len()) > MAX_BYTES {
            let error = Error::new(
                ErrorKind::TooLarge,
                Span::default(),
                "a tree holds at most 4 GiB of input".into(),
            );
            let mut builder = between.builder();
            builder.leaf(self.shape.kinds.error, 0, u32::MAX as usize);
            return (builder.finish(end), alloc::vec![error.located_in(&[])], 0);
        }
        let mut descent = Descent { tree: between.builder(), holds: &mut *conditions };
        if (self.descend)(input, &mut descent) {
            return (descent.tree.finish(end), Vec::new(), 0);
        }
        drop(descent);
        let mut automaton = Automaton::<L, WORDS>::new(self.tables, input, conditions);
        automaton.tokens = between.tokens;
        let mut plan = automaton.plan(self.entry);
        let storage = automaton
            .build(self.entry, &plan.repairs, Growing::new(between))
            .unwrap_or_else(|| {
                // Only a condition that changes its mind can make the repairs fail. The tree is whole even then.
                let error = Error::new(
                    ErrorKind::UnexpectedToken,
                    Span::default(),
                    "a #[when] gave two answers about one place".into(),
                );
                plan.errors.extend(plan.errors.is_empty().then(|| error.located_in(&[])));
                Growing::new(between).give_up(input.as_ref().len())
            });
        (storage, plan.errors, plan.omitted_errors)
    }
}

impl<L: Lexicon<Input = [u8]>, const WORDS: usize> Start<L, WORDS> {
    /// For a grammar over the user's own tokens, whose spans are in `text`.
    pub fn tree_of_tokens<'input, K: NodeKind<Input = str>, T, Form>(
        &self,
        text: &'input str,
        items: impl IntoIterator<Item: InputToken<T, Form>>,
        terminals: &Terminals<T>,
        conditions: &mut dyn FnMut(u16, Option<&T>) -> bool,
    ) -> Tree<'input, K> {
        let has_conditions = !self.tables.decisions.is_empty();
        let (encoded, tokens) = Encoded::new(text, items.into_iter(), terminals, has_conditions);
        let between =
            Between { shape: self.shape, input: &encoded.numbers[..], tokens: Some(&encoded) };
        let token = |number: &[u8]| tokens.get(encoded.index_of(number))?.as_ref();
        let (storage, errors, omitted) =
            self.parse(between, &mut |condition, number| conditions(condition, token(number)));
        Tree::new(text, storage, errors, omitted)
    }
}

impl<L: Lexicon, const WORDS: usize> Automaton<'_, '_, L, WORDS> {
    fn build(
        &mut self,
        entry: u32,
        repairs: &[(usize, Repair)],
        mut tree: Growing<L>,
    ) -> Option<Storage> {
        if self.tables.ascent.is_some() {
            let mut log = Log::default();
            self.follow(entry, repairs, &mut log)?;
            log.play(self.tables, entry, &mut tree)?;
        } else {
            self.follow(entry, repairs, &mut tree)?;
        }
        Some(tree.finish_tree())
    }

    fn follow(
        &mut self,
        entry: u32,
        mut repairs: &[(usize, Repair)],
        sink: &mut impl Leaves,
    ) -> Option<()> {
        let mut at = self.start(entry);
        loop {
            if let [(passed, repair), rest @ ..] = repairs
                && *passed == at.passed
            {
                repairs = rest;
                self.repair(&mut at, *repair, sink)?;
                continue;
            }
            match self.read(&mut at, sink)? {
                lexeme if lexeme.token == END => return Some(()),
                lexeme => sink.token(lexeme),
            }
        }
    }
}
