//! The automaton's operations, for generated functions that call them in order. They keep their
//! frames on the real stack, and leave deep or wrong input to the automaton.

use super::growing::Growing;
use super::{Automaton, Configuration, Sink, Tables};
use crate::__private::stack::stack_address;
use crate::__private::text::Lexicon;
use crate::__private::vocabulary::{END, add_all};
use crate::tree::Storage;

const STACK_BYTES: usize = 64 << 10;

pub(super) type Function<L, const WORDS: usize> =
    fn(&mut Descent<'_, '_, L, WORDS>, Call<WORDS>) -> Option<()>;

pub struct Descent<'a, 'input, L: Lexicon, const WORDS: usize> {
    automaton: Automaton<'a, 'input, L, WORDS>,
    at: Configuration<'input, L, WORDS>,
    tree: Growing<'input, L, WORDS>,
    stack_limit: usize,
}

/// The parts of a frame that valid input needs.
pub struct Call<const WORDS: usize> {
    mark: u32,
    lowest: u16,
    follow: [u64; WORDS],
}

impl<'a, 'input, L: Lexicon, const WORDS: usize> Descent<'a, 'input, L, WORDS> {
    pub(super) fn run(
        mut automaton: Automaton<'a, 'input, L, WORDS>,
        entry: u32,
        descend: Function<L, WORDS>,
    ) -> Option<Storage> {
        let (mut at, tree) =
            (automaton.start(entry), Growing::new(automaton.tables, automaton.input));
        at.text.lexeme(automaton.input);
        let stack_limit = stack_address().saturating_sub(STACK_BYTES);
        let call = Call { mark: 0, lowest: 0, follow: at.frame.follow };
        let mut descent = Self { automaton, at, tree, stack_limit };
        descend(&mut descent, call)?;
        (descent.at.text.lexeme(descent.automaton.input).token == END)
            .then(|| descent.tree.finish_tree())
    }

    /// It takes the tables again so that the optimiser knows them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choose(&mut self, tables: &Tables<WORDS>, nonterminal: u16, call: &Call<WORDS>) -> u16 {
        let next = self.at.text.next();
        if usize::from(next.token) >= tables.token_count {
            return u16::MAX;
        }
        self.automaton.choose(tables, &mut self.at, nonterminal, next, call.lowest)
    }

    /// Here and below, `after` is the operation that comes next in `caller`.
    #[inline]
    pub fn call(&self, caller: &Call<WORDS>, after: u32, lowest: u16) -> Option<Call<WORDS>> {
        let follow = if L::HAS_CONTEXT {
            self.automaton.tables.accepted(after, &caller.follow)
        } else {
            [0; WORDS]
        };
        (stack_address() >= self.stack_limit).then_some(Call {
            mark: self.tree.mark(),
            lowest,
            follow,
        })
    }

    #[inline]
    pub fn expect(&mut self, token: u16, caller: &Call<WORDS>, after: u32) -> Option<()> {
        (self.at.text.next().token == token).then(|| self.pass(caller, after))
    }

    #[inline(never)]
    fn pass(&mut self, caller: &Call<WORDS>, after: u32) {
        let next = self.at.text.next();
        self.at.text.pass(next, || self.automaton.tables.context::<L>(after, &caller.follow));
        self.at.text.scan_unless_layout();
        self.automaton.forbidden = [0; WORDS];
        self.tree.right_token(next);
    }

    #[inline]
    pub fn close(&mut self, kind: u16, call: &Call<WORDS>) {
        self.tree.close(kind, call.mark);
    }

    pub fn forbid(&mut self, set: usize) {
        add_all(&mut self.automaton.forbidden, &self.automaton.tables.sets[set]);
    }
}
