//! Names the attribute that would settle a problem, once it is known to.

mod operators;
mod resolvers;
mod rewriting;
mod soft;

use super::conflicts::{Trouble, Verdict};
use super::problems::Clash;
use super::{Explainer, Fix, Problem};
use crate::prelude::*;
use ll1_front::common::Diagnostic;
use ll1_middle::analysis::Role;

impl Explainer<'_> {
    pub(super) fn conflict_help(
        &self,
        message: Diagnostic,
        problem: &Problem,
        clash: &Clash,
        verdict: Option<&Verdict>,
        fix: Option<&Fix>,
    ) -> Diagnostic {
        let (trouble, before) = (self.trouble(&clash.conflict), message.message.len());
        let is_choice =
            self.analysis.bnf.nonterminals[clash.conflict.nonterminal].role == Role::Choice;
        if trouble == Trouble::BothEmpty {
            return message.help(if is_choice {
                "let only one of them be empty"
            } else {
                "what is inside can be empty already, so drop the `?`, or write `+` for `*`"
            });
        }
        let fix = fix.filter(|fix| fix.remaining.is_none() || trouble == Trouble::StartAlike);
        if let Some(list) = fix.filter(|fix| fix.list.is_some()) {
            return list.add_to(message, "");
        }
        if let Some(help) = self.prefix_help(clash) {
            return message.help(help);
        }
        let is_ambiguous = matches!(verdict, Some(Verdict::Ambiguous(_)));
        let message =
            message.help_if(self.middle_help(clash).filter(|_| trouble == Trouble::StartOrFollow));
        let message = message.help_if(self.soft_help(clash));
        let (mut message, is_enough) = self.suggest_rewrite(message, problem);
        message = message
            .help_if(self.peek_help(clash, verdict))
            .help_if(self.greedy_help(clash, verdict).filter(|_| is_ambiguous || !is_enough));
        match (fix, trouble) {
            (Some(fix), _) => fix.add_to(message, "read the shared start once, and choose after it"),
            _ if message.message[before..].contains("help:") => message,
            (_, Trouble::StartAlike) => message.help("read what they share with one rule and tell them apart in its action, or choose with #[when(condition)]"),
            _ => message.help("mark where this part ends with a token of its own, or keep this token from coming right after it"),
        }
    }
}
