//! The ascent's states and actions. They are strings of bytes, which compile far faster than lists.

/// Set in a move that is an action, and not the state to read the token into.
pub const ACTION: u16 = 1 << 15;
/// In place of a phrase or a guard.
pub const NONE: u16 = u16::MAX;

const PEEKS: u16 = 1;
const NESTS: u16 = 2;
const DROPS: u16 = 4;
const INHERITS: u16 = 8;

pub(crate) type Events = &'static [[u8; 2]];

pub struct Table<const WORDS: usize> {
    states: &'static [[u8; 24]],
    actions: &'static [[u8; 14]],
    /// The rows of moves and of gotos, and the lists of events.
    numbers: &'static [[u8; 2]],
    /// The first is empty.
    sets: &'static [[u64; WORDS]],
    pub(crate) has_refusals: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct State(&'static [u8; 24]);

#[derive(Clone, Copy)]
pub(crate) struct Action(&'static [u8; 14]);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Fail,
    /// Descent reads a whole phrase.
    Call,
    Ask,
    /// The next four end an item. Descent replays it and reads the rest, and its value is kept.
    Run,
    /// The same, by the descent that asked.
    Accept,
    /// It is left for descent to replay with whatever holds it.
    Pass,
    /// The same for a whole left-recursive rule, whose replay must be told where it stops.
    Grow,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn short(bytes: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([bytes[at], bytes[at + 1]])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn long(bytes: &[u8], at: usize) -> usize {
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]) as usize
}

impl<const WORDS: usize> Table<WORDS> {
    #[must_use]
    pub const fn new(
        [states, actions, numbers]: [&'static [u8]; 3],
        sets: &'static [[u64; WORDS]],
        has_refusals: bool,
    ) -> Self {
        let (states, actions) = (states.as_chunks().0, actions.as_chunks().0);
        Self { states, actions, numbers: numbers.as_chunks().0, sets, has_refusals }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn state(&self, state: u16) -> State {
        State(&self.states[usize::from(state)])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn action(&self, action: u16) -> Action {
        Action(&self.actions[usize::from(action & !ACTION)])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(&self, at: usize) -> u16 {
        u16::from_le_bytes(self.numbers[at])
    }

    /// A row holds only the tokens from the first to the last that do not get the default.
    /// That follows them, which spares a branch that the processor could not foresee.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn choose(&self, state: State, token: u16) -> u16 {
        let place = token.wrapping_sub(short(state.0, 8)).min(short(state.0, 10));
        self.number(long(state.0, 0) + usize::from(place))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn goto(&self, state: State, action: Action) -> u16 {
        self.number(long(state.0, 4) + usize::from(action.column()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&self, state: State, field: usize) -> &'static [u64; WORDS] {
        &self.sets[usize::from(short(state.0, field))]
    }

    /// What an error lists for a state that it has been through.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn expected(&self, state: State) -> &'static [u64; WORDS] {
        self.set(state, 14)
    }

    /// The context of a state's token, and whether that of the entry's rule is to be added.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn context(&self, state: State) -> (&'static [u64; WORDS], bool) {
        (self.set(state, 16), state.has(INHERITS))
    }

    /// The operators that `#[nonassoc]` rules out in a state, unless one further in has `allowed` them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn refused(&self, state: State, allowed: &[u64; WORDS]) -> [u64; WORDS] {
        core::array::from_fn(|word| self.set(state, 18)[word] & !allowed[word])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn events(&self, action: Action) -> Events {
        &self.numbers[long(action.0, 0)..][..usize::from(short(action.0, 4))]
    }
}

impl State {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn default(self) -> u16 {
        short(self.0, 12)
    }

    /// The action by which recovery leaves it.
    pub fn escape(self) -> u16 {
        short(self.0, 20)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(self, flag: u16) -> bool {
        short(self.0, 22) & flag != 0
    }

    /// Whether it needs the next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peeks(self) -> bool {
        self.has(PEEKS)
    }

    /// Whether the token before it begins a level of nesting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nests(self) -> bool {
        self.has(NESTS)
    }

    /// Whether nothing wants the value of the phrase before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn drops(self) -> bool {
        self.has(DROPS)
    }
}

impl Action {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(self) -> Kind {
        match self.0[12] {
            1 => Kind::Call,
            2 => Kind::Ask,
            3 => Kind::Run,
            4 => Kind::Accept,
            5 => Kind::Pass,
            6 => Kind::Grow,
            _ => Kind::Fail,
        }
    }

    /// Whether it ends the ascent, with one symbol read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts_one(self) -> bool {
        matches!(self.kind(), Kind::Accept) && self.pops() == 1
    }

    /// Whether its item starts with a rule of its own family, and is left for a replay.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_growth(self) -> bool {
        self.0[13] != 0
    }

    /// For `Ask`, the move if its guard does not hold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pops(self) -> u16 {
        short(self.0, 6)
    }

    /// For `Ask`, the state if its guard holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn column(self) -> u16 {
        short(self.0, 8)
    }

    /// The phrase or guard, as generated code numbers them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn task(self) -> u16 {
        short(self.0, 10)
    }
}
