//! The calls with arguments that the ascent can make for all the rivals at once.

use super::items::Item;
use super::network::Network;
use super::rests::Step;
use crate::common::rust::{Exit, types};
use crate::grammar::{Kind, NodeId, Part, RuleId, Wrapper};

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
        let mut used =
            caller.parameters.iter().filter(|p| arguments.may_use(&p.name.text)).peekable();
        let scope = used.peek().map(|_| rule);
        let is_opened = |step| matches!(step, Step::Leave(..) | Step::Grow { .. });
        let is_in_scope =
            self.onwards(item).end == (rule, true) && !self.rests.steps(part.rest).any(is_opened);
        let can_lend =
            scope.is_none() || (is_in_scope && used.all(|p| types::needs_no_drop(&p.ty)));
        let sharing = Sharing { callee: *callee, arguments: arguments.to_string(), scope };
        (!needs_alternative && is_own && can_lend).then_some((sharing, call))
    }
}
