//! Bindings, actions and conditions.

use super::items::Draft;
use super::place::{Place, Variable};
use super::{Draw, Want, weight};
use crate::mixed::features::Feature;
use crate::mixed::model::*;

impl Draw {
    /// Brings its names into scope.
    pub(super) fn binding(&mut self, ty: &Type, draft: &mut Draft) -> Binding {
        let (name, place) = (draft.names.pop().unwrap(), &mut draft.place);
        let may_split = !self.grammar.has_views && !draft.is_default && !draft.names.is_empty();
        let (binding, variables) = match ty {
            Type::Tuple(parts)
                if parts.len() == 2 && may_split && self.maybe(80, Feature::TupleBinding) =>
            {
                let other = draft.names.pop().unwrap();
                let pair =
                    vec![Variable::bound(name, &parts[0]), Variable::bound(other, &parts[1])];
                (Binding::Pair(name, other), pair)
            }
            Type::Guard if self.maybe(30, Feature::MutBinding) => {
                let variable = Variable { is_mutable: true, ..Variable::bound(name, ty) };
                (Binding::Mutable(name), vec![variable])
            }
            _ => (Binding::Plain(name), vec![Variable::bound(name, ty)]),
        };
        for variable in variables {
            if place.variables.iter().any(|earlier| earlier.name == variable.name) {
                self.note(Feature::Shadowing);
            }
            place.forget(variable.name);
            place.variables.push(variable);
        }
        binding
    }

    pub(super) fn action(&mut self, mut place: Place, want: Want) -> Action {
        let counts = self.grammar.has_state && self.chance(15);
        let calls_closure = place.variables.iter().any(Variable::is_closure) && self.chance(70);
        let movable = place.names(|variable| variable.is_movable);
        let consumes = self.pick(&movable).filter(|_| self.maybe(15, Feature::Move));
        consumes.iter().for_each(|name| place.forget(name));

        let result = self.pick(&place.names(|v| v.is_guard && v.is_movable));
        let target = self.pick(&place.names(|v| v.is_guard && v.is_mutable));
        let ending = match (want, result, target) {
            (Want::Guard | Want::Any, Some(name), _) if self.chance(25) => Ending::Variable(name),
            (Want::Unused | Want::Unit | Want::Any, _, Some(name))
                if self.maybe(70, Feature::Assignment) =>
            {
                Ending::Assign(name, self.action_probe(&place))
            }
            _ if want == Want::Unit => Ending::Discard(self.action_probe(&place)),
            _ => Ending::Yield(self.action_probe(&place)),
        };
        Action { counts, calls_closure, consumes, ending }
    }

    fn action_probe(&mut self, place: &Place) -> Probe {
        let mut probe = self.probe(place);
        probe.sees.extend(self.maybe(50, Feature::Span).then_some("span"));
        probe.can_fail = self.maybe(20, Feature::FailingAction);
        self.blaming(probe)
    }

    /// The same, which may choose its span if it can fail.
    pub(super) fn blaming(&mut self, probe: Probe) -> Probe {
        let blame = match () {
            () if probe.can_fail && self.maybe(25, Feature::ChosenSpan) => Blame::End,
            () if probe.can_fail && self.maybe(20, Feature::WrappedSpan) => Blame::WrappedEnd,
            () => Blame::Whole,
        };
        Probe { blame, ..probe }
    }

    /// One that cannot fail, and looks at some of the variables.
    pub(super) fn probe(&mut self, place: &Place) -> Probe {
        let mut sees = place.names(|variable| !variable.is_closure());
        sees.retain(|_| self.chance(65));
        let uses_format = !sees.is_empty() && self.maybe(40, Feature::FormatCapture);
        Probe { sees, uses_format, ..self.new_probe() }
    }

    pub(super) fn new_probe(&mut self) -> Probe {
        self.probes += 1;
        Probe { id: self.probes, ..Probe::default() }
    }

    /// `may_read_text` if the alternative starts with a token.
    pub(super) fn condition(&mut self, place: &Place, may_read_text: bool) -> Option<Resolver> {
        // A tree's parser has no values.
        let has_values = !self.grammar.has_tree;
        let value = self.pick(&place.names(|variable| !variable.is_closure()));
        let looks_ahead = self.grammar.reads != Reads::OwnTokens && self.rng.clone().fork().bool();
        let choices = [
            (weight(3, self.grammar.has_state), Condition::Flag(1 << self.rng.u8(..4))),
            (weight(3, may_read_text), Condition::TextIsOdd(looks_ahead)),
            (weight(5, has_values && value.is_some()), Condition::IsOdd(value.unwrap_or_default())),
            (
                weight(6, has_values && place.has(Passing::Count)),
                Condition::CountIsZero(self.rng.bool()),
            ),
        ];
        let condition =
            choices.iter().any(|choice| choice.0 > 0).then(|| self.weighted(&choices))?;
        self.note(match condition {
            Condition::Flag(_) => Feature::When,
            Condition::TextIsOdd(false) => Feature::WhenOnText,
            Condition::TextIsOdd(true) => Feature::WhenOnTextAhead,
            Condition::IsOdd(_) | Condition::CountIsZero(_) => Feature::WhenOnValue,
        });
        Some(Resolver::When(condition))
    }
}
