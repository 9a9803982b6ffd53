//! The calls with arguments that the ascent can make for all the rivals at once.

use super::items::Item;
use super::network::Network;
use super::rests::Step;
use crate::prelude::*;
use ll1_front::common::rust::{Exit, Snippet, types};
use ll1_front::grammar::{Grammar, Kind, NodeId, Part, RuleId, Wrapper};
use ll1_front::syntax::Parameter;

/// Calls that are equal in this give the same value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sharing {
    pub callee: RuleId,
    arguments: String,
    /// The entry's own rule, if the arguments use its parameters.
    pub scope: Option<RuleId>,
}

impl Network<'_> {
    /// The call that all of `items` have next, and one node of it.
    pub fn shared_call(&self, mut items: impl Iterator<Item = Item>) -> Option<(Sharing, NodeId)> {
        let first = self.sharing(items.next()?)?;
        items
            .all(|item| self.sharing(item).is_some_and(|other| other.0 == first.0))
            .then_some(first)
    }

    fn sharing(&self, item: Item) -> Option<(Sharing, NodeId)> {
        let (grammar, bnf) = (self.facts.grammar, &self.facts.analysis.bnf);
        let part = self.next_part(item)?;
        let (call, rule) = part.site.map(|site| (site.source(bnf), site.rule(bnf)))?;
        let Kind::Call { rule: callee, arguments: Some(arguments) } = grammar.kind(call) else {
            return None;
        };
        let scope = used_parameters(grammar, rule, arguments).next().map(|_| rule);
        let is_opened = |step| matches!(step, Step::Leave(..) | Step::Grow { .. });
        let is_in_scope =
            self.onwards(item).end == (rule, true) && !self.rests.steps(part.rest).any(is_opened);
        let sharing = Sharing { callee: *callee, arguments: arguments.to_string(), scope };
        (is_portable(grammar, rule, call) && (scope.is_none() || is_in_scope))
            .then_some((sharing, call))
    }
}

fn used_parameters<'a>(
    grammar: &'a Grammar,
    rule: RuleId,
    arguments: &'a Snippet,
) -> impl Iterator<Item = &'a Parameter> {
    grammar.rules[rule].parameters.iter().filter(|p| arguments.may_use(&p.name.text))
}

/// Whether a call with arguments can be made from anywhere in its rule, and its value kept.
pub fn is_portable(grammar: &Grammar, rule: RuleId, call: NodeId) -> bool {
    let Kind::Call { rule: callee, arguments: Some(arguments) } = grammar.kind(call) else {
        return false;
    };
    let (caller, called) = (&grammar.rules[rule], &grammar.rules[*callee]);
    let has_own = |node: NodeId| match grammar.kind(node) {
        Kind::Wrap(Wrapper::Inline(inline), _) => {
            inline.parameters.iter().any(|p| arguments.may_use(&p.name.text))
        }
        _ => false,
    };
    let needs_alternative = arguments.exit() != Exit::Never
        || arguments.may_use("span")
        || grammar.bound_names(caller.body).iter().any(|name| arguments.may_use(&name.text))
        || grammar.descendants(caller.body).into_iter().any(has_own);
    let is_own = matches!(called.part, Part::Whole | Part::Expression { .. })
        && !called.ty.as_ref().is_some_and(types::has_impl);

    // The rule as written passes the same parameters again, so none may be moved.
    let can_lend = used_parameters(grammar, rule, arguments).all(|p| types::needs_no_drop(&p.ty));
    !needs_alternative && is_own && can_lend
}
