//! The message for two rivals that the next token cannot tell apart.

use super::phrases::{row, row_labels};
use super::problems::Clash;
use super::search::ambiguity::{self, Ambiguity};
use super::search::lookahead::{self, Lookahead};
use super::search::{Context, Site};
use super::{Explainer, Problem};
use crate::prelude::*;
use ll1_front::common::{Diagnostic, words};
use ll1_front::grammar::print::Dot;
use ll1_front::grammar::{END, Kind, TokenId};
use ll1_middle::analysis::{Conflict, NonterminalId, ProductionId, Role, Symbol};
use std::collections::VecDeque;

/// Tokens shown of the input that leads to a conflict.
const SHOWN_TOKENS: usize = 24;
/// Places to look for an ambiguity, after the nearest one.
const OTHER_CONTEXTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    StartAlike,
    BothEmpty,
    /// One rival starts with a token that can come after the other, which can be empty.
    StartOrFollow,
}

/// One input on which both rivals are possible.
pub struct Evidence {
    pub token: TokenId,
    pub context: Context,
}

pub enum Verdict {
    Ambiguous(Ambiguity),
    NeedsLookahead(Lookahead),
}

impl Explainer<'_> {
    fn symbols(&self, production: ProductionId) -> &[Symbol] {
        &self.analysis.bnf.productions[production].symbols
    }

    fn both_start_with(&self, conflict: &Conflict, token: TokenId) -> bool {
        conflict
            .rivals
            .iter()
            .all(|&rival| self.analysis.sets.can_start(self.symbols(rival), token))
    }

    pub(super) fn trouble(&self, conflict: &Conflict) -> Trouble {
        if conflict.both_empty {
            Trouble::BothEmpty
        } else if conflict.tokens.iter().any(|token| self.both_start_with(conflict, token)) {
            Trouble::StartAlike
        } else {
            Trouble::StartOrFollow
        }
    }

    pub fn evidence(&self, conflict: &Conflict) -> Option<Evidence> {
        let (starting, following): (Vec<_>, Vec<_>) =
            conflict.tokens.iter().partition(|&t| self.both_start_with(conflict, t));
        let starts_both = self.trouble(conflict) == Trouble::StartAlike || following.is_empty();
        // Where any place will do, one search is enough. Otherwise a few are tried for the nearest.
        let (tokens, tries) = if starts_both { (starting, 1) } else { (following, 3) };
        let found = tokens.into_iter().take(tries).filter_map(|token| {
            let follower = (!starts_both).then_some(token);
            Some(Evidence {
                token,
                context: Context::find(
                    &self.analysis,
                    &self.shortest,
                    conflict.nonterminal,
                    follower,
                )?,
            })
        });
        found.min_by_key(|evidence| {
            self.shortest.length(&evidence.context.before(&self.analysis.bnf))
        })
    }

    /// The last `count` tokens of the shortest input that reaches the decision.
    pub fn input_before(&self, evidence: &Evidence, count: usize) -> Vec<TokenId> {
        self.shortest.last_tokens(
            &self.analysis.bnf,
            &evidence.context.before(&self.analysis.bnf),
            count,
        )
    }

    pub fn verdict(&self, conflict: &Conflict, evidence: &Evidence) -> Option<Verdict> {
        let (analysis, shortest, steps) = (&self.analysis, &self.shortest, self.steps_per_search);
        // A mended loop has lost sentences, so no proof that some are impossible would hold.
        let is_whole =
            !self.problems.iter().any(|problem| matches!(problem, Problem::EmptyLoop(_)));
        let ambiguous = || {
            let within = |context: &Context, steps| {
                ambiguity::find(analysis, shortest, context, conflict.rivals, steps)
            };
            let mut others =
                Context::of_each_use(analysis, shortest, conflict.nonterminal).take(OTHER_CONTEXTS);
            let found = within(&evidence.context, steps / 2).or_else(|| {
                others.find_map(|context| within(&context, steps / 2 / OTHER_CONTEXTS))
            });
            found.map(Verdict::Ambiguous)
        };
        is_whole
            .then(|| lookahead::find(analysis, shortest, conflict, steps))
            .flatten()
            .map(Verdict::NeedsLookahead)
            .or_else(ambiguous)
    }

    pub(super) fn conflict_headline(&self, clash: &Clash) -> Diagnostic {
        let conflict = &clash.conflict;
        let nonterminal = &self.analysis.bnf.nonterminals[conflict.nonterminal];
        let count = if clash.others.is_empty() {
            "two".into()
        } else {
            (clash.others.len() + 2).to_string()
        };
        let is_option = matches!(self.grammar.kind(nonterminal.node), Kind::Optional(_));
        let is_operator = self.is_operator_loop(conflict.nonterminal);
        let what = match (nonterminal.role, self.trouble(conflict)) {
            (_, Trouble::StartAlike) if is_operator => format!("{count} operators start alike"),
            _ if is_operator => "an operator can continue the expression, or it can end".into(),
            (Role::Choice, Trouble::StartAlike) => format!("{count} alternatives start alike"),
            (Role::Choice, Trouble::BothEmpty) => "two alternatives can both be empty".into(),
            (Role::Choice, _) => "one alternative can start, or another can be empty".into(),
            (Role::Enter, Trouble::BothEmpty) if is_option => {
                "the optional part can be present but empty, or absent".into()
            }
            (Role::Enter, Trouble::BothEmpty) => "the list can have one empty item, or none".into(),
            (Role::Enter, _) if is_option => "the optional part can be entered or skipped".into(),
            (Role::Enter, _) => "the list can be entered or skipped".into(),
            (Role::AfterSeparator, _) => {
                "an item can follow the separator, or the list can end".into()
            }
            _ => "the repetition can go on or end".into(),
        };
        let on = match conflict.tokens.iter().collect::<Vec<_>>()[..] {
            [] => String::new(),
            [END] => "at the end of the input, ".into(),
            _ => format!("on {}, ", self.tokens(&conflict.tokens)),
        };
        // The way out of an operator loop is written nowhere.
        let is_unwritten = is_operator && self.symbols(conflict.rivals[1]).is_empty();
        let at = self.grammar.nodes[self.node_of(conflict.rivals[usize::from(!is_unwritten)])].at;
        Diagnostic::error(
            at,
            format!("LL(1) conflict in `{}`: {on}{what}", self.rule_name(conflict.nonterminal)),
        )
    }

    /// Adds the example, the reasons and the verdict.
    pub(super) fn conflict(
        &self,
        mut message: Diagnostic,
        clash: &Clash,
    ) -> (Diagnostic, Option<Verdict>) {
        let conflict = &clash.conflict;
        let evidence = self.evidence(conflict);
        if let Some(evidence) = &evidence {
            message = row(message, "input", &self.example(evidence));
        }
        let labels = row_labels(self.analysis.bnf.nonterminals[conflict.nonterminal].role);
        for (label, rival) in labels.into_iter().zip(conflict.rivals) {
            // When both are empty, what follows is said once, below.
            message = row(
                message,
                label,
                &self.reason(rival, evidence.as_ref().filter(|_| !conflict.both_empty)),
            );
        }
        if let Some(evidence) = evidence
            .as_ref()
            .filter(|e| conflict.both_empty && !self.both_start_with(conflict, e.token))
        {
            message = row(message, "then", &self.follow_chain(conflict.nonterminal, evidence));
        }
        if !clash.others.is_empty() {
            message = row(
                message,
                "or",
                &words::list(
                    clash.others.iter().map(|&other| self.quote(self.node_of(other))),
                    "or",
                ),
            );
        }
        if !clash.more_words.is_empty() {
            message = row(
                message,
                "also",
                &format!("on {}, in the same way", self.tokens(&clash.more_words)),
            );
        }
        let verdict = evidence.and_then(|evidence| self.verdict(conflict, &evidence));
        let message = match &verdict {
            Some(Verdict::Ambiguous(ambiguity)) => self.ambiguity(message, ambiguity),
            Some(Verdict::NeedsLookahead(Lookahead { tokens, examples })) => {
                let [first, second] = examples.each_ref().map(|example| self.sentence(example));
                message.line(format!("the parser sees one token ahead, but it takes {tokens} to tell these two apart: `{first}` against `{second}`"))
            }
            None => message.line("the parser sees one token ahead, and that token fits both"),
        };
        (message, verdict)
    }

    pub(super) fn ambiguity(&self, message: Diagnostic, ambiguity: &Ambiguity) -> Diagnostic {
        let sentence = if ambiguity.sentence.is_empty() {
            "the empty input".into()
        } else {
            format!("`{}`", self.sentence(&ambiguity.sentence))
        };
        let [first, second] = self.trees(ambiguity);
        message.line(format!(
            "the grammar is ambiguous; {sentence} has two trees:\n  {first}\n  {second}"
        ))
    }

    fn example(&self, evidence: &Evidence) -> String {
        self.example_after(&evidence.context.before(&self.analysis.bnf), evidence)
    }

    /// The shortest input that `read` stands for, and then the evidence's token.
    pub(super) fn example_after(&self, read: &[Symbol], evidence: &Evidence) -> String {
        let mut before = self.shortest.last_tokens(&self.analysis.bnf, read, SHOWN_TOKENS + 1);
        let cut = if before.len() > SHOWN_TOKENS { "..." } else { "" };
        before.drain(..before.len().saturating_sub(SHOWN_TOKENS));
        let root = evidence.context.root;
        let from = if self.analysis.bnf.starts == [root] {
            String::new()
        } else {
            format!("    (as `{}`)", self.rule_name(root))
        };
        format!("{cut} {} • {}{from}", self.sentence(&before), self.sentence(&[evidence.token]))
            .trim_start()
            .into()
    }

    /// Why the table has `rival` under the evidence's token.
    fn reason(&self, rival: ProductionId, evidence: Option<&Evidence>) -> String {
        let head = self.analysis.bnf.productions[rival].head;
        let nonterminal = &self.analysis.bnf.nonterminals[head];
        let (written, symbols) = (self.quote(self.node_of(rival)), self.symbols(rival));
        if let Some(token) =
            evidence.map(|e| e.token).filter(|&token| self.analysis.sets.can_start(symbols, token))
        {
            let verb = if row_labels(nonterminal.role)[0] == "repeat" || self.is_operator_loop(head)
            {
                "goes on with"
            } else {
                "starts with"
            };
            return format!(
                "{written} {verb} {}{}",
                self.printer().token(token),
                self.first_chain(rival, token)
            );
        }
        let follows = evidence.map(|evidence| self.follow_chain(head, evidence));
        let empty = match (nonterminal.role, symbols.is_empty()) {
            (Role::Choice, true) if !self.is_operator_loop(head) => "the empty alternative".into(),
            (_, true) => return follows.unwrap_or_else(|| "nothing is read".into()),
            (Role::Choice, false) => {
                format!("{written} can be empty{}", self.why_empty(symbols, head))
            }
            (_, false) => {
                format!("what is inside {written} can be empty{}", self.why_empty(symbols, head))
            }
        };
        follows.map_or(empty.clone(), |follows| format!("{empty}, and then\n{follows}"))
    }

    /// The rules by which a production starts with `token`, unless it does so by itself.
    fn first_chain(&self, production: ProductionId, token: TokenId) -> String {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let mut queue = VecDeque::from([(production, Vec::<NonterminalId>::new())]);
        let mut seen = vec![false; bnf.nonterminals.len()];
        while let Some((production, chain)) = queue.pop_front() {
            for (index, &symbol) in sets.leading(self.symbols(production)).iter().enumerate() {
                let soft = self.grammar.soft_at(self.source(Site { production, index }));
                match symbol {
                    _ if symbol == Symbol::Token(token)
                        || (soft.is_some() && sets.can_start(&[symbol], token)) =>
                    {
                        let rules = self.rule_names(&chain);
                        let place = self.place(Site { production, index }, Dot::Before);
                        let name = soft
                            .filter(|soft| soft.token != token)
                            .map(|soft| self.printer().token(soft.token));
                        let name = name
                            .map(|name| format!(", as a soft keyword of {name}"))
                            .unwrap_or_default();
                        return name
                            + &match rules.len() {
                                0 => String::new(),
                                1 => format!(", in: {place}"),
                                _ => format!("\nby way of {}, in: {place}", chain_of(rules)),
                            };
                    }
                    Symbol::Nonterminal(inner)
                        if sets.first[inner].contains(token)
                            && !std::mem::replace(&mut seen[inner], true) =>
                    {
                        queue.extend(
                            bnf.productions_of(inner)
                                .map(|(next, _)| (next, [&chain[..], &[inner]].concat())),
                        );
                    }
                    _ => {}
                }
            }
        }
        String::new()
    }

    /// The place that puts the evidence's token after `nonterminal`.
    pub(super) fn follow_chain(&self, nonterminal: NonterminalId, evidence: &Evidence) -> String {
        let (bnf, token) = (&self.analysis.bnf, self.printer().token(evidence.token));
        let mut ended = vec![nonterminal];
        let site = evidence.context.sites.iter().rev().find(|site| {
            let is_here = self.analysis.sets.can_start(site.after(bnf), evidence.token);
            ended.extend((!is_here).then_some(bnf.productions[site.production].head));
            is_here
        });
        let rules = self.rule_names(&ended);
        let (what, way) = match rules.split_first() {
            None => ("it".into(), String::new()),
            Some((own, [])) => (own.clone(), String::new()),
            Some((own, outer)) => {
                (own.clone(), format!(", which can end {}", chain_of(outer.to_vec())))
            }
        };
        match site {
            Some(site)
                if site
                    .after(bnf)
                    .first()
                    .and_then(Symbol::nonterminal)
                    .is_some_and(|next| self.is_operator_loop(next)) =>
            {
                format!("{token} can follow {what}{way}, as an operator")
            }
            Some(&site) => {
                format!("{token} can follow {what}{way}, in: {}", self.place(site, Dot::After))
            }
            None => format!("the input can end after {what}{way}"),
        }
    }
}

/// `a` → `b` → `c`, without the middle of a long chain.
fn chain_of(mut names: Vec<String>) -> String {
    if names.len() > words::LISTED {
        let more = format!("({} more)", names.len() - 4);
        names.splice(2..names.len() - 2, [more]);
    }
    names.join(" → ")
}
