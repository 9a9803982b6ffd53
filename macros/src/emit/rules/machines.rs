//! The code for a rewritten rule. A state with one way in is written where it is entered, and the
//! others are the arms of a loop.

use super::actions::Action;
use super::body::{Body, Want};
use super::cases::variant;
use super::signatures::{binding_of, local, uses_in, uses_of};
use crate::analysis::Role;
use crate::common::rust::types;
use crate::common::{BitSet, code};
use crate::grammar::machine::{
    Machine, Next, Operation, OperationKind, Register, Transition, Use, Variable, Wanted,
};
use crate::grammar::{Kind, NodeId, Wrapper};
use crate::syntax::Parameter;
use proc_macro2::{Ident, TokenStream};

fn register(number: Register) -> Ident {
    local("r", Some(number))
}

fn tuple(registers: impl IntoIterator<Item = Register>) -> TokenStream {
    let registers = registers.into_iter().map(register);
    code!((#(#registers,)*))
}

struct Layout<'a> {
    node: NodeId,
    machine: &'a Machine,
    /// The states that are arms of the loop.
    joins: Vec<usize>,
}

impl<'a> Body<'a> {
    pub fn machine(&mut self, node: NodeId, machine: &Machine) -> TokenStream {
        let mut entrances = vec![0; machine.states.len()];
        entrances[0] = 1;
        for transition in machine.transitions() {
            if let Next::State(next, _) = transition.next {
                entrances[next] += 1;
            }
        }
        let has_joins = entrances.iter().any(|&count| count > 1);
        let joins = (0..entrances.len())
            .filter(|&state| has_joins && (state == 0 || entrances[state] > 1))
            .collect();
        let layout = Layout { node, machine, joins };
        let parameters = machine
            .parameters
            .iter()
            .map(|&index| self.plan.grammar.rules[self.rule].parameters[index].name.ident());
        let first = code!((#(#parameters,)*));
        let mut report = uses_of(&self.plan.grammar.rules[self.rule].parameters);
        report.extend(self.witnesses());
        report.extend(self.report_except(&BitSet::default()));
        if !has_joins {
            let (registers, body) = (tuple(0..machine.parameters.len()), self.state(&layout, 0));
            return code!('machine: { #report let #registers = #first; #body });
        }
        let arms = layout.joins.iter().enumerate().map(|(index, &state)| {
            let pattern = variant(
                self.plan,
                index,
                layout.joins.len(),
                tuple(0..machine.states[state].registers),
            );
            let body = self.state(&layout, state);
            code!(#pattern => { #body })
        });
        let arms: TokenStream = arms.collect();
        let first = variant(self.plan, 0, layout.joins.len(), first);
        code!('machine: { #report let mut __state = #first; loop { __state = match __state { #arms }; } })
    }

    /// For each parameter whose type cannot be written, a function that would make one.
    fn witnesses(&self) -> TokenStream {
        let (support, parameters) =
            (&self.plan.support, &self.plan.grammar.rules[self.rule].parameters);
        let opaque =
            parameters.iter().enumerate().filter(|(_, parameter)| types::has_impl(&parameter.ty));
        let witness = |(index, parameter): (usize, &Parameter)| {
            let (witness, name) = (local("type", Some(index)), parameter.name.ident());
            code!(let #witness = #support::unreachable_like(&#name);)
        };
        opaque.map(witness).collect()
    }

    /// Code that leaves the machine, or whose value is the next arm of its loop.
    fn state(&mut self, layout: &Layout, state: usize) -> TokenStream {
        let transitions = &layout.machine.states[state].transitions;
        match &transitions[..] {
            [only] => self.transition(layout, only),
            _ => self.branch(self.decision(layout.node, Role::State(state)), |this, index| {
                let body = this.transition(layout, &transitions[index]);
                code!({ #body })
            }),
        }
    }

    fn transition(&mut self, layout: &Layout, transition: &Transition) -> TokenStream {
        let body: TokenStream =
            transition.operations.iter().map(|step| self.operation(step)).collect();
        let (next, registers) = match &transition.next {
            Next::State(next, registers) => (*next, tuple(registers.iter().copied())),
            Next::Exit(value) => {
                let (report, value) = (self.report_except(&BitSet::default()), value.map(register));
                return code!(#body #report break 'machine #value);
            }
        };
        match layout.joins.iter().position(|&join| join == next) {
            Some(index) => {
                let (report, next) = (
                    self.report_except(&BitSet::default()),
                    variant(self.plan, index, layout.joins.len(), registers),
                );
                code!(#body #report #next)
            }
            None => {
                let (own, rest) =
                    (tuple(0..layout.machine.states[next].registers), self.state(layout, next));
                code!(#body let #own = #registers; #rest)
            }
        }
    }

    fn want(&self, wanted: Wanted) -> Want<'a> {
        match wanted {
            Wanted::Nothing => Want::Nothing,
            Wanted::Unit => Want::Unit,
            Wanted::Value => Want::Value,
            Wanted::Of(rule) => Want::of_type(self.plan.grammar.rules[rule].ty.as_ref()),
        }
    }

    /// A statement that fills the operation's register.
    fn operation(&mut self, operation: &Operation) -> TokenStream {
        let support = &self.plan.support;
        let inputs: Vec<Ident> = operation.inputs.iter().copied().map(register).collect();
        let outer_scope = self.scope.len();
        let variables: TokenStream = operation
            .variables
            .iter()
            .map(|used| self.declare(used.variable, register(used.register)))
            .collect();
        let value = match (operation.kind, &inputs[..]) {
            (OperationKind::Read(atom, wanted), _) => self.read(atom, self.want(wanted), &inputs),
            (OperationKind::Act(node, wanted), _) => {
                let span = if let [start, end] = &inputs[..] {
                    code!(__p.between(#start, #end))
                } else {
                    TokenStream::new()
                };
                self.action_of(node, self.want(wanted), span)
            }
            (OperationKind::Mark, _) => code!(__p.mark()),
            (OperationKind::Some, [value]) => code!(#support::Some(#value)),
            (OperationKind::None(node), _) => {
                self.typed_like(node, code!(#support::None), code!(#support::Some))
            }
            (OperationKind::NewList(node), _) => {
                self.typed_like(node, code!(#support::Vec::new()), code!(#support::list_of))
            }
            (OperationKind::Push, [list, item]) => {
                code!({ let mut __list = #list; #support::make_room(&mut __list); __list.push(#item); __list })
            }
            (OperationKind::Text, [start, end]) => code!(__p.text_in(__p.between(#start, #end))),
            (OperationKind::Spanned, [start, value, end]) => {
                code!(__p.between(#start, #end).around(#value))
            }
            _ => code!((#(#inputs),*)),
        };
        self.scope.truncate(outer_scope);

        let kept: Vec<&Use> = operation.variables.iter().filter(|used| used.is_kept).collect();
        let (output, registers, names) = (
            register(operation.output),
            kept.iter().map(|used| register(used.register)),
            kept.iter().map(|used| self.name(used.variable)),
        );
        match (kept.is_empty(), variables.is_empty()) {
            (true, true) => code!(let #output = #value;),
            (true, false) => code!(let #output = { #variables #value };),
            _ => code!(let (#output, #(#registers),*) = { #variables (#value, #(#names),*) };),
        }
    }

    fn read(&mut self, atom: NodeId, want: Want, inputs: &[Ident]) -> TokenStream {
        if let (Kind::Operators(expression), [start, left @ ..]) =
            (self.plan.grammar.kind(atom), inputs)
        {
            return self.more_operators(atom, *expression, code!((#(#left)*), #start.start, 0));
        }
        let start = self.local("start");
        let prelude = self.arguments_need_start(atom).then(|| code!(let #start = __p.start();));
        self.starts.push(start);
        let body = self.node(atom, want);
        self.starts.pop();
        if want.is_value() && prelude.is_none() { body } else { code!({ #prelude #body }) }
    }

    fn action_of(&self, node: NodeId, want: Want, span: TokenStream) -> TokenStream {
        let Some(code) = self.plan.grammar.kind(node).code() else { return code!(()) };
        let value =
            Action { code, ty: want.ty().as_ref(), scope: &self.scope }.emit(self.plan, span);
        code!({ #value })
    }

    /// A `let` that brings one of the user's variables into scope.
    fn declare(&mut self, variable: Variable, value: impl quote::ToTokens) -> TokenStream {
        let (pattern, uses) = match variable {
            Variable::Parameter(rule, index) => {
                let parameter = &self.plan.grammar.rules[rule].parameters[index];
                self.scope.push(parameter.name.text.clone());
                (binding_of(parameter), uses_of([parameter]))
            }
            Variable::Item(sequence, index) => {
                let item = self.plan.grammar.item(sequence, index);
                self.scope.extend(item.names().iter().map(|name| name.text.clone()));
                let binding = item.binding.as_ref();
                binding.map_or((code!(_), code!()), |binding| {
                    (binding.pattern.clone(), uses_in(binding))
                })
            }
        };
        code!(let #pattern = #value; #uses)
    }

    fn name(&self, variable: Variable) -> Option<Ident> {
        match variable {
            Variable::Parameter(rule, index) => {
                Some(self.plan.grammar.rules[rule].parameters[index].name.ident())
            }
            Variable::Item(sequence, index) => {
                self.plan.grammar.item(sequence, index).binding.as_ref()?.whole.clone()
            }
        }
    }

    /// `empty`, with the type of `wrap` applied to a value of `node`. An action may be written on a
    /// path where the option is always `None`, and rustc would have nothing to go by.
    fn typed_like(&mut self, node: NodeId, empty: TokenStream, wrap: TokenStream) -> TokenStream {
        let example = self.example_of(node);
        code!(if false { #wrap(#example) } else { #empty })
    }

    /// An expression, never run, of the node's type.
    fn example_of(&mut self, node: NodeId) -> TokenStream {
        let (grammar, support, runtime) =
            (self.plan.grammar, &self.plan.support, &self.plan.grammar.file.runtime);
        if let Some(ty) = grammar.type_of(node) {
            return code!(#support::unreachable::<#ty>());
        }
        let (kind, outer_scope) = (grammar.kind(node), self.scope.len());
        let Kind::Sequence(sequence) = kind else {
            let inner = kind.children().first().map(|&child| self.example_of(child));
            return match kind {
                Kind::Optional(_) => code!(#support::Some(#inner)),
                Kind::Repeat(_) => code!(#support::list_of(#inner)),
                Kind::Wrap(Wrapper::Spanned, _) => code!(#runtime::Span::default().around(#inner)),
                _ => code!(#inner),
            };
        };
        if sequence.action.is_none() {
            let parts: Vec<_> = sequence
                .items
                .iter()
                .filter(|item| item.is_yielded)
                .map(|item| self.example_of(item.node))
                .collect();
            return code!((#(#parts),*));
        }
        let mut variables = TokenStream::new();
        for variable in grammar.action_variables.get(node).into_iter().flatten().copied() {
            let example = match variable {
                Variable::Item(sequence, index) => {
                    self.example_of(grammar.item(sequence, index).node)
                }
                Variable::Parameter(rule, index) => {
                    let ty = &grammar.rules[rule].parameters[index].ty;
                    let witness = local("type", Some(index));
                    if types::has_impl(ty) {
                        code!(#witness())
                    } else {
                        code!(#support::unreachable::<#ty>())
                    }
                }
            };
            variables.extend(self.declare(variable, example));
        }
        let value = self.action_of(node, Want::Value, code!(#runtime::Span::default()));
        self.scope.truncate(outer_scope);
        code!({ #variables #value })
    }
}
