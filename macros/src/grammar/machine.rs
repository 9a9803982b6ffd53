//! A rule after `#[rewrite]`: a state machine whose values are in numbered registers.

use super::{NodeId, ResolverId, RuleId};

pub type Register = usize;

/// State 0 is the start.
#[derive(Clone)]
pub struct Machine {
    /// For each register of the start, the rule's parameter that it holds.
    pub parameters: Vec<usize>,
    pub states: Vec<State>,
    /// Into the threads of the start.
    pub first_links: Vec<Link>,
}

/// For `#[tree]`: which thread of the state before a thread came from, and its nodes on the way.
#[derive(Clone, Default)]
pub struct Link {
    pub from: usize,
    /// Before and after what the transition reads.
    pub before: Vec<Event>,
    pub after: Vec<Event>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Event {
    /// Pushes a mark.
    Open,
    /// Makes the node of this alternative of this rule, from the top mark on.
    Wrap(RuleId, NodeId),
    Drop,
}

#[derive(Clone)]
pub struct State {
    /// It is entered with the registers below this.
    pub registers: usize,
    /// One that reads nothing comes last.
    pub transitions: Vec<Transition>,
}

#[derive(Clone)]
pub struct Transition {
    /// At most one of them reads.
    pub operations: Vec<Operation>,
    pub next: Next,
    pub greedy: Vec<ResolverId>,
    /// One for each thread of the next state, or one for the end.
    pub links: Vec<Link>,
}

#[derive(Clone)]
pub enum Next {
    State(usize, Vec<Register>),
    /// With the rule's value, if it has a type.
    Exit(Option<Register>),
}

#[derive(Clone)]
pub struct Operation {
    pub kind: OperationKind,
    pub inputs: Vec<Register>,
    /// The user's variables that its code mentions.
    pub variables: Vec<Use>,
    pub output: Register,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum OperationKind {
    /// Parses a node as written. An `Operators` node takes a mark and the left operand.
    Read(NodeId, Wanted),
    /// The position in the input.
    Mark,
    /// Runs the action of a sequence, between two marks if it needs its span.
    Act(NodeId, Wanted),
    Tuple,
    Some,
    /// Each of these two has a node of the type that it would hold.
    None(NodeId),
    NewList(NodeId),
    Push,
    /// Takes two marks.
    Text,
    /// Takes a mark, a value and a mark.
    Spanned,
}

/// What is to become of a node's value.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Wanted {
    Nothing,
    /// It is that of a rule without a type.
    Unit,
    Value,
    /// It is that of this rule.
    Of(RuleId),
}

impl Wanted {
    pub fn is_value(self) -> bool {
        matches!(self, Self::Value | Self::Of(_))
    }
}

#[derive(Clone, Copy)]
pub struct Use {
    pub variable: Variable,
    pub register: Register,
    /// Whether later code needs it back.
    pub is_kept: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Variable {
    Parameter(RuleId, usize),
    /// A sequence, and the index of one of its items.
    Item(NodeId, usize),
}

impl Transition {
    /// The node that it reads.
    pub fn atom(&self) -> Option<NodeId> {
        self.operations.iter().find_map(|operation| match operation.kind {
            OperationKind::Read(atom, _) => Some(atom),
            _ => None,
        })
    }
}

impl Machine {
    pub fn transitions(&self) -> impl Iterator<Item = &Transition> {
        self.states.iter().flat_map(|state| &state.transitions)
    }

    pub fn atoms_mut(&mut self) -> impl Iterator<Item = &mut NodeId> {
        let operations = self
            .states
            .iter_mut()
            .flat_map(|state| &mut state.transitions)
            .flat_map(|t| &mut t.operations);
        operations.filter_map(|operation| match &mut operation.kind {
            OperationKind::Read(atom, _) => Some(atom),
            _ => None,
        })
    }
}
