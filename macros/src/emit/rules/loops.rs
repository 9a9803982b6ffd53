//! Rules that end by calling themselves or each other, as a loop, so that length is not depth.
//!
//! A call sets `__call` and goes round. Whatever was left to do with its value, such as an action,
//! waits as a closure in `__waiting`; once some alternative ends without a call, they run in reverse.

use super::actions::local;
use super::body::{Body, Want};
use super::sequences::Slot;
use crate::common::{code, rust};
use crate::emit::Plan;
use crate::emit::calls::is_lent;
use crate::grammar::{Grammar, NodeId, RuleId, Sequence};
use crate::syntax::Parameter;
use proc_macro2::{Group, Ident, TokenStream};

/// Something left to do with the value of the node being written.
pub struct Waiting {
    step: Step,
    /// Whether it runs code of the user's.
    acts: bool,
    /// Whether its value is the one that it is given.
    is_identity: bool,
}

enum Step {
    Sequence { last: Slot, ending: TokenStream },
    Optional { is_wanted: bool },
}

impl Waiting {
    pub fn of_sequence(
        grammar: &Grammar,
        node: NodeId,
        sequence: &Sequence,
        last: Slot,
        ending: TokenStream,
        want: Want,
    ) -> Self {
        let returns_last = sequence.returns_last();
        // A variable that no code uses is there for its `Drop`, which must wait for the call too.
        let code =
            grammar.descendants(node).into_iter().filter_map(|inner| grammar.kind(inner).code());
        let code: TokenStream = code.map(Group::stream).collect();
        let earlier = sequence.items.iter().rev().skip(1).filter(|item| !item.is_yielded);
        let bound = earlier.filter_map(|item| item.binding.as_ref()?.whole.as_ref());
        let guards: Vec<&Ident> = bound
            .filter(|name| rust::mention(code.clone(), &rust::name_of(name)).is_none())
            .collect();
        let ending = code!(#(let _ = &#guards;)* #ending);
        Self {
            acts: !guards.is_empty() || (sequence.action.is_some() && !returns_last),
            is_identity: returns_last && want.is_value(),
            step: Step::Sequence { last, ending },
        }
    }

    /// The rest of a machine's last transition, after it has read into `output`.
    pub fn of_transition(
        output: Option<Ident>,
        ending: TokenStream,
        acts: bool,
        is_identity: bool,
    ) -> Self {
        Self { step: Step::Sequence { last: Slot::of_variable(output), ending }, acts, is_identity }
    }

    pub fn of_optional(want: Want) -> Self {
        Self {
            step: Step::Optional { is_wanted: want.is_value() },
            acts: false,
            is_identity: false,
        }
    }

    fn uses_value(&self) -> bool {
        match &self.step {
            Step::Sequence { last, .. } => last.pattern.is_some(),
            Step::Optional { is_wanted } => *is_wanted,
        }
    }

    fn apply(&self, inner: TokenStream, support: &TokenStream) -> TokenStream {
        match &self.step {
            Step::Sequence { last, ending } => {
                let last = last.fill(inner);
                code!({ #last #ending })
            }
            Step::Optional { is_wanted: true } => code!(#support::Some(#inner)),
            Step::Optional { is_wanted: false } => inner,
        }
    }
}

/// What the rules of one loop share.
pub struct Loop {
    rules: Vec<RuleId>,
    /// The rules' types, each once.
    types: Vec<TokenStream>,
    /// For each closure that may wait, the rule that makes it and the rule that it waits for.
    closures: Vec<(RuleId, RuleId)>,
    /// How many there will be: a first pass counts them.
    closure_count: usize,
}

impl Loop {
    fn call(&self, plan: &Plan, rule: RuleId, arguments: TokenStream) -> TokenStream {
        let index = self.rules.iter().position(|&member| member == rule).unwrap_or_default();
        variant(plan, index, self.rules.len(), arguments)
    }

    fn type_index(&self, plan: &Plan, rule: RuleId) -> usize {
        let own = super::value_type(plan, rule).to_string();
        self.types.iter().position(|ty| ty.to_string() == own).unwrap_or(self.types.len())
    }

    fn result(&self, plan: &Plan, rule: RuleId, value: TokenStream) -> TokenStream {
        variant(plan, self.type_index(plan, rule), self.types.len(), value)
    }

    /// Takes the value of `rule` out of `result`.
    fn unwrap(&self, plan: &Plan, rule: RuleId, result: TokenStream) -> TokenStream {
        let (support, pattern) = (&plan.support, self.result(plan, rule, code!(__value)));
        match self.types.len() {
            1 => result,
            _ => code!(match #result { #pattern => __value, _ => #support::unreachable() }),
        }
    }
}

/// Case `index` of `count`, as an expression or a pattern.
pub fn variant(plan: &Plan, index: usize, count: usize, payload: TokenStream) -> TokenStream {
    let (support, half) = (&plan.support, count / 2);
    if count <= 1 {
        return payload;
    }
    let (side, inner) = match index.checked_sub(half) {
        None => (code!(Left), variant(plan, index, half, payload)),
        Some(index) => (code!(Right), variant(plan, index, count - half, payload)),
    };
    code!(#support::Either::#side(#inner))
}

/// The type whose cases `variant` writes.
fn one_of(plan: &Plan, types: &[TokenStream]) -> TokenStream {
    if let [only] = types {
        return only.clone();
    }
    let (left, right) = types.split_at(types.len() / 2);
    let (support, left, right) = (&plan.support, one_of(plan, left), one_of(plan, right));
    code!(#support::Either<#left, #right>)
}

/// The parameters that change from round to round, or with `lent`, those that do not.
fn parameters<'a>(plan: &'a Plan, rule: RuleId, lent: bool) -> impl Iterator<Item = &'a Parameter> {
    plan.grammar.rules[rule].parameters.iter().filter(move |parameter| is_lent(parameter) == lent)
}

fn names(plan: &Plan, rule: RuleId, lent: bool) -> Vec<Ident> {
    parameters(plan, rule, lent).map(|parameter| parameter.name.ident()).collect()
}

fn lent_parameters(plan: &Plan, rule: RuleId) -> TokenStream {
    let lent = parameters(plan, rule, true).map(super::declare);
    code!(#(#[allow(unused_variables)] #lent,)*)
}

fn call_type(plan: &Plan, rule: RuleId) -> TokenStream {
    let types = parameters(plan, rule, false).map(|parameter| &parameter.ty);
    code!((#(#types,)*))
}

/// The loop for a group of rules, and for each a function that enters it.
pub fn functions(plan: &Plan, rules: &[RuleId]) -> TokenStream {
    let mut shared =
        Loop { rules: rules.to_vec(), types: Vec::new(), closures: Vec::new(), closure_count: 0 };
    for &rule in rules {
        if shared.type_index(plan, rule) == shared.types.len() {
            shared.types.push(super::value_type(plan, rule));
        }
    }
    rounds(plan, &mut shared);
    shared.closure_count = std::mem::take(&mut shared.closures).len();
    let rounds = rounds(plan, &mut shared);

    let (support, context, lent) =
        (&plan.support, super::context_arguments(plan), names(plan, rules[0], true));
    let resumptions = shared.closures.iter().enumerate().map(|(index, &(caller, callee))| {
        let closure = variant(plan, index, shared.closure_count, code!(mut __rest));
        let argument = shared.unwrap(plan, callee, code!(__result));
        let result = shared.result(plan, caller, code!(__rest(#(#lent,)* #argument, #context)?));
        code!(#closure => #result,)
    });
    let body = match shared.closure_count {
        0 => code!(#support::Some(#rounds)),
        _ => code! {
            let mut __waiting = #support::Vec::new();
            let mut __result = #rounds;
            while let #support::Some(__rest) = __p.resume(&mut __waiting) {
                __result = match __rest { #(#resumptions)* };
            }
            #support::Some(__result)
        },
    };

    let name = &plan.names.inner[rules[0]];
    let entries = rules.iter().map(|&rule| {
        let changing = names(plan, rule, false);
        let call = shared.call(plan, rule, code!((#(#changing,)*)));
        let value = shared.unwrap(plan, rule, code!(Self::#name(#(#lent,)* #call, #context)?));
        let entry = super::rule_function(plan, rule, code!(#support::Some(#value)));
        code!(#[allow(unused_mut)] #[inline] #entry)
    });
    let calls = one_of(plan, &rules.iter().map(|&rule| call_type(plan, rule)).collect::<Vec<_>>());
    let lent = lent_parameters(plan, rules[0]);
    let function = super::function(
        plan,
        name,
        code!(#lent mut __call: #calls,),
        &one_of(plan, &shared.types),
        body,
    );
    let allows = rules.iter().map(|&rule| &plan.grammar.rules[rule].source.attributes.rust_allows);
    code!(#(#entries)* #(#allows)* #function)
}

fn rounds(plan: &Plan, shared: &mut Loop) -> TokenStream {
    let arms = shared.rules.clone().into_iter().map(|rule| {
        let bindings = parameters(plan, rule, false).map(super::binding_of);
        let pattern = shared.call(plan, rule, code!((#(#bindings,)*)));
        let mut body = Body::new(plan, rule);
        body.in_loop = Some(shared);
        let value = body.block();
        let result = shared.result(plan, rule, value);
        code!(#pattern => #result,)
    });
    code!('round: loop { break match __call { #(#arms)* }; })
}

impl Body<'_> {
    /// Statements that call `callee` by going round the loop.
    pub fn go_round(&mut self, callee: RuleId, arguments: Option<&Group>) -> TokenStream {
        let (plan, support) = (self.plan, &self.plan.support);
        let arguments = self.arguments(arguments);
        let Some(shared) = self.in_loop.as_deref_mut() else { return TokenStream::new() };
        let all = &plan.grammar.rules[callee].parameters;
        let changing = arguments.into_iter().zip(all).filter(|(_, parameter)| !is_lent(parameter));
        let changing = changing.map(|(argument, _)| argument);
        let arguments = code!((#(#changing)*));
        let (call_type, call) =
            (call_type(plan, callee), shared.call(plan, callee, code!(__arguments)));

        let is_unit = plan.grammar.rules[self.rule].ty.is_none();
        let has_nothing_left = shared.type_index(plan, self.rule)
            == shared.type_index(plan, callee)
            && self.waiting.iter().all(|waiting| !waiting.acts && (is_unit || waiting.is_identity));
        let defer = (!has_nothing_left).then(|| {
            let value = local("value", None);
            let given = self.waiting.last().is_some_and(Waiting::uses_value).then(|| code!(#value));
            let rest = self.waiting.iter().rfold(given.unwrap_or_default(), |inner, step| step.apply(inner, support));
            let (context, lent) = (super::context_parameters(plan), lent_parameters(plan, self.rule));
            let (from, to) = (super::value_type(plan, callee), super::value_type(plan, self.rule));
            let closure = code!(move |#lent #value: #from, #context| -> #support::Option<#to> { #support::Some(#rest) });
            let closure = variant(plan, shared.closures.len(), shared.closure_count, closure);
            shared.closures.push((self.rule, callee));
            code!(__p.defer(&mut __waiting, #closure)?;)
        });
        code! {
            let __arguments: #call_type = #arguments;
            #defer
            __call = #call;
            continue 'round;
        }
    }
}
