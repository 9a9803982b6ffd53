//! Parses to a tree. Valid input takes one pass, by descent. Otherwise the automaton plans the
//! repairs and then builds the tree with them, so that the builder never has to undo anything.

use super::between::{Between, Shape};
use super::descent::Descend;
use super::encoded::Encoded;
use super::growing::Growing;
use super::recovery::{Phrases, Reader, Turn, Turning};
use super::repairs::Leaves;
use super::run::Conditions;
use super::{Automaton, Configuration, Log, Operation, Piece, Tables};
use crate::__private::stream::Terminals;
use crate::__private::text::Lexicon;
use crate::__private::text::reading::Lexeme;
use crate::__private::vocabulary::END;
use crate::tree::storage::Storage;
use crate::{Error, ErrorKind, InputToken, Limits, NodeKind, Span, Tree};
use alloc::vec::Vec;

/// Offsets are stored in 32 bits, and the last value is taken.
pub(super) const MAX_BYTES: usize = u32::MAX as usize - 1;
pub(super) const NO_LIMITS: Limits = Limits::new().max_depth(usize::MAX);

/// The two ways in which a grammar's trees are built.
pub struct Parsers<L: Lexicon, const WORDS: usize> {
    pub shape: &'static Shape,
    pub tables: &'static Tables<WORDS>,
    pub descend: Descend<L, WORDS>,
}

/// One input, and the operation that calls the start symbol to read it as.
pub struct Job<'a, 'input, L: Lexicon, const WORDS: usize> {
    pub(super) parsers: &'a Parsers<L, WORDS>,
    pub(super) entry: u32,
    pub(super) between: Between<'input, L>,
    pub(super) conditions: Conditions<'a, 'input, L>,
}

/// The tree, its errors, and how many more there were.
type Parsed = (Storage, Vec<Error>, usize);

impl<L: Lexicon, const WORDS: usize> Parsers<L, WORDS> {
    pub fn job<'a, 'input>(
        &'a self,
        entry: u32,
        input: &'input L::Input,
        conditions: Conditions<'a, 'input, L>,
    ) -> Job<'a, 'input, L, WORDS> {
        Job {
            parsers: self,
            entry,
            between: Between { shape: self.shape, input, tokens: None },
            conditions,
        }
    }
}

impl<L: Lexicon<Input = [u8]>, const WORDS: usize> Parsers<L, WORDS> {
    /// For a grammar over the user's own tokens, whose spans are in `text`.
    pub fn job_of_tokens<T, Form, R>(
        &self,
        (entry, text): (u32, &str),
        items: impl IntoIterator<Item: InputToken<T, Form>>,
        terminals: &Terminals<T>,
        conditions: &mut dyn FnMut(u16, Option<&T>) -> bool,
        run: impl FnOnce(&mut Job<'_, '_, L, WORDS>) -> R,
    ) -> R {
        let has_conditions = !self.tables.decisions.is_empty();
        let (encoded, tokens) = Encoded::new(text, items.into_iter(), terminals, has_conditions);
        let between =
            Between { shape: self.shape, input: &encoded.numbers[..], tokens: Some(&encoded) };
        let token = |number: &[u8]| tokens.get(encoded.index_of(number))?.as_ref();
        let conditions = &mut |condition, (number, _)| conditions(condition, token(number));
        run(&mut Job { parsers: self, entry, between, conditions })
    }
}

impl<L: Lexicon, const WORDS: usize> Job<'_, '_, L, WORDS> {
    /// `text` is what the nodes are parts of.
    pub fn tree<'text, K: NodeKind>(&mut self, text: &'text K::Input) -> Tree<'text, K> {
        self.tree_within(text, NO_LIMITS).unwrap_or_else(|error| {
            let mut builder = self.between.builder();
            builder.leaf(self.parsers.shape.kinds.error, 0, u32::MAX as usize);
            Tree::new(text, builder.finish(self.between.end()), alloc::vec![error], 0)
        })
    }

    pub fn tree_within<'text, K: NodeKind>(
        &mut self,
        text: &'text K::Input,
        limits: Limits,
    ) -> Result<Tree<'text, K>, Error> {
        limits.admit(text)?;
        self.parse(limits)
            .map(|(storage, errors, omitted)| Tree::new(text, storage, errors, omitted))
    }

    fn parse(&mut self, limits: Limits) -> Result<Parsed, Error> {
        let Self { parsers, entry, between, .. } = *self;
        let (input, end) = (between.input, between.end());
        if end.max(input.as_ref().len()) > MAX_BYTES {
            let message = "a tree holds at most 4 GiB of input".into();
            return Err(Error::new(ErrorKind::TooLarge, Span::default(), message).located_in(&[]));
        }
        let mut automaton =
            Automaton::<L, WORDS>::new(parsers.tables, input, &mut *self.conditions);
        automaton.tokens = between.tokens;
        let (start, mut phrases) =
            (automaton.start(entry), Phrases::new(between, parsers.descend, limits));
        // An error among the user's own tokens needs their places, which descent does not know.
        let descent = phrases.read_all(&mut automaton, &start, start_symbol(parsers.tables, entry));
        if descent.or_else(|error| if L::IS_ENCODED { Ok(false) } else { Err(error) })? {
            return Ok((phrases.forest.builder.finish(end), Vec::new(), 0));
        }
        let mut reader = Reader::new(&mut automaton, &mut phrases, false);
        let mut plan = reader.plan(start)?;
        let trail = reader.trail(&plan.end[0]);
        let storage = automaton
            .build(entry, (&trail, &phrases.passed), Growing::new(phrases.forest.builder))
            .unwrap_or_else(|| {
                // Only a condition that changes its mind can make the repairs fail. The tree is whole even then.
                let message = "a #[when] gave two answers about one place".into();
                let error = Error::new(ErrorKind::UnexpectedToken, Span::default(), message);
                plan.errors.extend(plan.errors.is_empty().then(|| error.located_in(&[])));
                Growing::new(between.builder()).give_up(input.as_ref().len())
            });
        Ok((storage, plan.errors, plan.omitted_errors))
    }
}

fn start_symbol<const WORDS: usize>(tables: &Tables<WORDS>, entry: u32) -> u16 {
    match tables.operations[entry as usize] {
        Operation::Call(rule) => rule,
        _ => crate::__private::unreachable(),
    }
}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    fn build(
        &mut self,
        entry: u32,
        trail: (&[Turning], &[Piece]),
        mut tree: Growing<L>,
    ) -> Option<Storage> {
        self.stack = Default::default();
        let mut at = self.start(entry);
        if self.tables.ascent.is_some() {
            let mut log = Log::default();
            self.follow(&mut at, trail, usize::MAX, &mut log)?;
            self.stack = Default::default();
            log.play(self.tables, entry, &mut tree)?;
        } else {
            self.follow(&mut at, trail, usize::MAX, &mut tree)?;
        }
        Some(tree.finish_tree())
    }

    /// Takes the turns of a `trail`, whose phrases are among `pieces`, and reads on to the end or `until` it has passed so much.
    pub(super) fn follow(
        &mut self,
        at: &mut Configuration<'input, L, WORDS>,
        (mut trail, pieces): (&[Turning], &[Piece]),
        until: usize,
        sink: &mut impl Leaves,
    ) -> Option<()> {
        loop {
            let turn =
                trail.first().filter(|turning| turning.0 == at.passed).map(|turning| turning.1);
            let mut phrase = None;
            match turn {
                Some(Turn::Repair(repair)) => _ = self.repair(at, repair, sink)?,
                None if at.passed >= until => return Some(()),
                _ => {
                    let lexeme = self.read_or_pass(at, sink, &mut |_, _, called| match turn {
                        Some(Turn::Phrase { rule, nodes, last_token, is_field })
                            if rule == called =>
                        {
                            let nodes = &pieces[nodes.0 as usize..nodes.1 as usize];
                            phrase = Some((nodes, is_field));
                            Some(Lexeme {
                                token: last_token,
                                span: Span::new(
                                    nodes.first()?.span().start,
                                    nodes.last()?.span().end,
                                ),
                            })
                        }
                        _ => None,
                    })?;
                    match phrase {
                        Some((nodes, is_field)) => sink.phrase(nodes, is_field),
                        None if lexeme.token == END => return Some(()),
                        None => sink.token(lexeme),
                    }
                }
            }
            trail = &trail[usize::from(turn.is_some())..];
        }
    }
}
