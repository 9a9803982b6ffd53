//! Parses to a tree. Valid input takes one pass, by descent. Otherwise the automaton plans the
//! repairs and then builds the tree with them, so that the builder never has to undo anything.

use super::descent::{Descent, Function};
use super::growing::Growing;
use super::repairs::{Leaves, Repair};
use super::run::Conditions;
use super::{Automaton, Log, Tables};
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::END;
use crate::tree::Storage;
use crate::tree::builder::Builder;
use crate::{Error, ErrorKind, NodeKind, Span, Tree};
use alloc::vec::Vec;

/// Offsets are stored in 32 bits.
const MAX_BYTES: usize = u32::MAX as usize;

pub fn parse_tree<'input, L: Lexicon, K: NodeKind<Input = L::Input>, const WORDS: usize>(
    descend: Option<Function<L, WORDS>>,
    tables: &'static Tables<WORDS>,
    entry: u32,
    input: &'input L::Input,
    conditions: Conditions<'_, 'input, L>,
) -> Tree<'input, K> {
    if input.as_ref().len() > MAX_BYTES {
        let mut builder = Builder::default();
        builder.leaf(tables.error_kind, MAX_BYTES, true);
        let error = Error::new(
            ErrorKind::TooLarge,
            Span::default(),
            "a tree holds at most 4 GiB of input".into(),
        );
        return Tree::new(input, builder.finish(), alloc::vec![error.located_in(&[])], 0);
    }
    let mut automaton = Automaton::<L, WORDS>::new(tables, input, &mut *conditions);
    let valid = match descend {
        Some(descend) => Descent::run(automaton, entry, descend),
        None => automaton.build(entry, &[]),
    };
    if let Some(storage) = valid {
        return Tree::new(input, storage, Vec::new(), 0);
    }
    let mut automaton = Automaton::<L, WORDS>::new(tables, input, conditions);
    let plan = automaton.plan(entry);
    // Only a condition that changes its mind can make the repairs fail. The tree is whole even then.
    let storage = automaton.build(entry, &plan.repairs);
    let storage = storage.unwrap_or_else(|| Growing::<L, WORDS>::new(tables, input).give_up());
    Tree::new(input, storage, plan.errors, plan.omitted_errors)
}

impl<L: Lexicon, const WORDS: usize> Automaton<'_, '_, L, WORDS> {
    fn build(&mut self, entry: u32, repairs: &[(usize, Repair)]) -> Option<Storage> {
        let mut tree = Growing::<L, WORDS>::new(self.tables, self.input);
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
