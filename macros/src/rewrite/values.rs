//! The values that a thread holds, and the work on them that it has put off.

use crate::grammar::NodeId;
use crate::grammar::machine::{Operation, OperationKind, Register, Use, Variable};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Register(Register),
    /// A position in the input, which any number of operations can read.
    Mark(Register),
    /// The position now, which gets a register only if the parse moves on.
    Here,
    /// The result of the waiting operation at this index.
    Made(usize),
    /// That of a variable that no code will use again.
    Dead,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Slot {
    Temporary,
    /// Where this sequence started.
    Start(NodeId),
    Variable(Variable),
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Waiting {
    pub kind: OperationKind,
    pub inputs: Vec<Value>,
    pub variables: Vec<(Variable, Value)>,
}

impl Waiting {
    fn acts(&self) -> bool {
        matches!(self.kind, OperationKind::Act(..))
    }

    fn values(&self) -> impl Iterator<Item = Value> {
        self.inputs.iter().copied().chain(self.variables.iter().map(|&(_, value)| value))
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Values {
    pub stack: Vec<(Slot, Value)>,
    /// In the order that the grammar as written would run them.
    waiting: Vec<Waiting>,
}

impl Values {
    pub fn push(&mut self, value: Value) {
        self.stack.push((Slot::Temporary, value));
    }

    pub fn pop(&mut self) -> Value {
        self.stack.pop().map_or(Value::Dead, |(_, value)| value)
    }

    /// The top `count` values, deepest first.
    pub fn take(&mut self, count: usize) -> Vec<Value> {
        self.stack.split_off(self.stack.len() - count).into_iter().map(|(_, value)| value).collect()
    }

    pub fn find(&self, slot: Slot) -> Option<Value> {
        self.stack.iter().rfind(|entry| entry.0 == slot).map(|&(_, value)| value)
    }

    pub fn of_variables(&self, variables: &[Variable]) -> Option<Vec<(Variable, Value)>> {
        variables
            .iter()
            .map(|&variable| Some((variable, self.find(Slot::Variable(variable))?)))
            .collect()
    }

    /// Puts off an operation, and returns its result.
    pub fn defer(&mut self, operation: Waiting) -> Value {
        self.waiting.push(operation);
        Value::Made(self.waiting.len() - 1)
    }

    pub fn make(&mut self, kind: OperationKind, inputs: Vec<Value>) {
        let value = self.defer(Waiting { kind, inputs, variables: Vec::new() });
        self.push(value);
    }

    pub fn waiting_actions(&self) -> usize {
        self.waiting.iter().filter(|operation| operation.acts()).count()
    }

    pub fn all(&self) -> impl Iterator<Item = Value> {
        self.stack
            .iter()
            .map(|&(_, value)| value)
            .chain(self.waiting.iter().flat_map(Waiting::values))
    }

    pub fn replace(&mut self, mut map: impl FnMut(Value) -> Value) {
        let waiting = self.waiting.iter_mut().flat_map(|w| {
            w.inputs.iter_mut().chain(w.variables.iter_mut().map(|(_, value)| value))
        });
        self.stack
            .iter_mut()
            .map(|(_, value)| value)
            .chain(waiting)
            .for_each(|value| *value = map(*value));
    }

    /// Where this thread could run `operation` now, or `Some(None)` if it would not be affected.
    fn allows(&self, operation: &Waiting) -> Option<Option<usize>> {
        let touches = |value: Value| {
            matches!(value, Value::Register(_)) && operation.values().any(|own| own == value)
        };
        match self.waiting.iter().position(|own| own == operation) {
            Some(index) => {
                let blocks = |earlier: &Waiting| {
                    (earlier.acts() && operation.acts()) || earlier.values().any(touches)
                };
                (!self.waiting[..index].iter().any(blocks)).then_some(Some(index))
            }
            None => (!operation.acts() && !self.all().any(touches)).then_some(None),
        }
    }

    fn complete(&mut self, index: usize, output: Register) {
        self.waiting.remove(index);
        self.replace(|value| match value {
            Value::Made(made) if made == index => Value::Register(output),
            Value::Made(made) if made > index => Value::Made(made - 1),
            other => other,
        });
    }
}

/// The operations of one transition.
pub struct Program {
    pub operations: Vec<Operation>,
    pub registers: usize,
}

impl Program {
    /// `None` if an input has not been made yet. `threads` are as they stand afterwards.
    pub fn add(&mut self, operation: &Waiting, threads: &[&mut Values]) -> Option<Register> {
        let mut register = |value: Value| match value {
            Value::Register(register) | Value::Mark(register) => Some(register),
            Value::Here => Some(self.mark()),
            Value::Made(_) | Value::Dead => None,
        };
        let inputs =
            operation.inputs.iter().map(|&value| register(value)).collect::<Option<_>>()?;
        let variables = operation.variables.iter().map(|&(variable, value)| {
            let is_kept = threads.iter().any(|thread| thread.all().any(|other| other == value));
            Some(Use { variable, register: register(value)?, is_kept })
        });
        let variables = variables.collect::<Option<_>>()?;
        self.operations.push(Operation {
            kind: operation.kind,
            inputs,
            variables,
            output: self.registers,
        });
        self.registers += 1;
        Some(self.registers - 1)
    }

    fn mark(&mut self) -> Register {
        self.operations.push(Operation {
            kind: OperationKind::Mark,
            inputs: Vec::new(),
            variables: Vec::new(),
            output: self.registers,
        });
        self.registers += 1;
        self.registers - 1
    }

    /// Gives `Here` a register, before the parse moves on.
    pub fn leave_here(&mut self, threads: &mut [&mut Values]) {
        if threads.iter().any(|thread| thread.all().any(|value| value == Value::Here)) {
            let mark = Value::Mark(self.mark());
            threads.iter_mut().for_each(|thread| {
                thread.replace(|value| if value == Value::Here { mark } else { value })
            });
        }
    }

    /// Runs the waiting operations that all the threads agree on.
    pub fn flush(&mut self, threads: &mut [&mut Values]) -> Option<()> {
        loop {
            let mut ready = threads
                .iter()
                .flat_map(|thread| &thread.waiting)
                .filter(|w| w.values().all(|value| !matches!(value, Value::Made(_))));
            let agreed = ready.find_map(|operation| {
                Some((
                    operation.clone(),
                    threads
                        .iter()
                        .map(|thread| thread.allows(operation))
                        .collect::<Option<Vec<_>>>()?,
                ))
            });
            let Some((operation, places)) = agreed else { return Some(()) };
            // The output comes after a mark for each `Here`.
            let output =
                self.registers + operation.values().filter(|&value| value == Value::Here).count();
            for (thread, place) in threads.iter_mut().zip(places) {
                place.into_iter().for_each(|index| thread.complete(index, output));
            }
            self.add(&operation, threads)?;
        }
    }
}
