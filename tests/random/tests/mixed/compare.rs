//! Holds what a generated parser did against what the interpreter does.

use crate::fields;
use crate::trial::{Report, Seen, Verdict, ensure};
use crate::ways::{Case, Outline, Parsed, Untyped};
use ll1::{Error, ErrorKind};
use reference::mixed::inputs::Input;
use reference::mixed::interpret::{Failure, Field, Outcome, Reading};
use reference::mixed::lexicon::{self, pattern};
use reference::mixed::model::{Grammar, Reads, rule_label};
use reference::mixed::probe::{Log, logged};
use std::collections::BTreeSet;
use std::fmt::Debug;

pub struct Comparison<'a> {
    pub case: &'a Case,
    pub grammar: &'a Grammar,
    pub input: &'a Input,
    pub reading: &'a Reading<'a>,
    pub report: &'a mut Report,
}

/// A value, and for a prefix its end.
type Typed = Parsed<(String, Option<usize>)>;

fn same<T: PartialEq + Debug>(check: &'static str, got: T, wanted: T) -> Verdict {
    ensure(got == wanted, check, || format!("got    {got:?}\n    wanted {wanted:?}"))
}

/// The first verdict, unless another is good.
fn best(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
    verdicts.into_iter().reduce(|best, next| next.or(best)).unwrap()
}

impl Comparison<'_> {
    pub fn parse(&mut self, way: &str, failing: Option<usize>, parse: impl FnOnce() -> Typed) {
        let (result, log) = logged(failing, parse);
        let outcomes = self.reading.outcomes(failing);
        let events = || format!("{:?}", log.events);
        self.record(way, ensure(log.drops_each_guard_once(), "drop count", events));
        if let Err(error) = &result {
            self.record(way, self.message(error));
            self.record(way, self.labels(error));
        }
        if outcomes.iter().any(|outcome| outcome.trace.is_in_doubt) {
            return self.report.note(Seen::InDoubt, 1);
        }
        let verdict = best(outcomes.iter().map(|wanted| self.result(&result, wanted, &outcomes)));
        let verdict = verdict.and_then(|()| best(outcomes.iter().map(|one| self.log(&log, one))));
        self.record(way, verdict);
        self.report.note(Seen::Drop, log.events.len() - log.without_drops().len());
    }

    pub fn untyped(&mut self, untyped: &Untyped, typed: Option<&Error>, outcomes: &[Outcome]) {
        let tree = (untyped.tree)(self.input);
        let place = |error: &Error| (error.kind(), error.span());
        let all = |error: &Error| {
            (error.to_string(), error.expected().collect::<Vec<_>>(), error.is_incomplete())
        };
        if let Some(moves) = untyped.moves.map(|moves| moves(self.input)) {
            self.record("moves", same("place", moves.as_ref().map(place), typed.map(place)));
            self.record("moves", same("error", moves.as_ref().map(all), typed.map(all)));
        }
        let names = |error: &Error| error.expected().collect::<Vec<_>>();
        let first_error = tree.first_error.as_ref();
        self.record("tree", same("expected", first_error.map(names), typed.map(names)));
        self.record("tree", same("text", &*String::from_utf8_lossy(&tree.text), &self.input.text));
        self.record("tree", same("place", tree.first_error.as_ref().map(place), typed.map(place)));
        if typed.is_none() && outcomes[0].result.is_ok() && !outcomes[0].trace.is_in_doubt {
            self.record("tree", best(outcomes.iter().map(|wanted| self.tree(&tree, wanted))));
            self.report.note(Seen::Tree, 1);
            self.report.note(Seen::Field, outcomes[0].trace.fields.len());
        }
        self.report.note(Seen::BrokenView, usize::from(typed.is_some() && tree.view.is_some()));
    }

    fn record(&mut self, way: &str, verdict: Verdict) {
        self.report.record(way, self.input, verdict);
    }

    fn is_rewritten(&self, outcome: &Outcome) -> bool {
        outcome.trace.calls.iter().any(|(rule, _)| self.case.changed_rules.contains(rule))
    }

    fn result(&mut self, got: &Typed, wanted: &Outcome, rivals: &[Outcome]) -> Verdict {
        match (got, &wanted.result) {
            (Ok((value, end)), Ok(wanted_value)) => {
                same("value", value, wanted_value)?;
                same("end", end.unwrap_or(wanted.end), wanted.end)
            }
            (Err(error), Err(Failure::Action(span))) => {
                self.report.note(Seen::FailedAction, 1);
                let place = (error.kind(), error.span().range());
                same("action's place", place, (ErrorKind::ActionFailed, span.clone()))
            }
            (Err(error), Err(Failure::Syntax { .. })) => self.syntax_error(error, rivals),
            _ => Err(("verdict", format!("got    {got:?}\n    wanted {:?}", wanted.result))),
        }
    }

    fn syntax_error(&mut self, error: &Error, outcomes: &[Outcome]) -> Verdict {
        use ErrorKind::{BadCharacter, BadIndentation, ScanFailed, UnexpectedEnd, UnexpectedToken};
        let found = self.reading.unread();
        let kinds: &[ErrorKind] = match found.token {
            lexicon::END => &[UnexpectedEnd],
            lexicon::BAD_CHARACTER => &[BadCharacter, UnexpectedEnd],
            lexicon::SCAN_FAILED => &[ScanFailed],
            lexicon::BAD_INDENTATION => &[BadIndentation],
            lexicon::NEWLINE | lexicon::DEDENT => &[UnexpectedToken, UnexpectedEnd, BadCharacter],
            _ => {
                same("place", error.span().range(), found.span.clone())?;
                &[UnexpectedToken]
            }
        };
        same("place", error.span().start, found.span.start)?;
        ensure(kinds.contains(&error.kind()), "kind", || {
            format!("{error:?} is none of {kinds:?}")
        })?;

        let traces = || outcomes.iter().map(|outcome| &outcome.trace);
        if !traces().any(|trace| self.reading.might_be_incomplete(trace)) {
            self.report.note(Seen::NotIncomplete, 1);
            ensure(!error.is_incomplete(), "is not incomplete", || error.to_string())?;
        }
        let index = self.reading.lexemes.len() - 1;
        let mut wanted = BTreeSet::new();
        for outcome in outcomes {
            match &outcome.result {
                Err(Failure::Syntax { expected, .. })
                    if !outcome.trace.refusals.contains(&index) =>
                {
                    wanted.extend(expected.iter().map(String::as_str));
                }
                _ => return Ok(()),
            }
        }
        if matches!(error.kind(), ScanFailed | BadIndentation) {
            wanted.clear();
        }
        self.report.note(Seen::ExpectedList, 1);
        same("expected", error.expected().collect(), wanted)
    }

    fn message(&self, error: &Error) -> Verdict {
        let Some((expected, found)) = error.message().rsplit_once(", found ") else {
            return Ok(());
        };
        let found = found.split(", which").next().unwrap_or(found);
        let listed = expected.trim_start_matches("expected ").replace(" or ", ", ");
        let unread = self.reading.unread();
        let name = self.grammar.token_name(unread.token);
        let is_listed = listed.split(", ").any(|one| one == found)
            || (error.span().start == unread.span.start && error.expected().any(|one| one == name));
        ensure(!is_listed, "expects what it found", || error.to_string())
    }

    /// A rule's label must stand for some token that is expected.
    fn labels(&self, error: &Error) -> Verdict {
        let rules = (0..self.grammar.rules.len()).filter(|&id| !self.grammar.rules[id].is_template);
        let mut shown = rules.filter(|&rule| error.message().contains(&rule_label(rule)));
        let is_expected = |name| error.expected().any(|expected| expected == name);
        let are_true = shown.all(|rule| self.reading.first_names(rule).any(is_expected));
        ensure(are_true, "label", || error.to_string())
    }

    fn log(&self, got: &Log, wanted: &Outcome) -> Verdict {
        let (mut actions, mut wanted_actions) = (got.without_drops(), wanted.log.without_drops());
        if wanted.is_lookalike() {
            let settled = &wanted.log.events[..wanted.trace.events_at_last_token];
            wanted_actions.retain(|action| settled.contains(action));
            actions.truncate(wanted_actions.len());
        }
        let may_wait =
            self.is_rewritten(wanted) && matches!(wanted.result, Err(Failure::Syntax { .. }));
        if may_wait {
            wanted_actions.truncate(actions.len());
        }
        same("actions", actions, wanted_actions)?;
        if may_wait || wanted.is_lookalike() {
            Ok(())
        } else if wanted.trace.has_tied_drops {
            same("drops", got.with_sorted_drops(), wanted.log.with_sorted_drops())
        } else {
            same("drops", &got.events, &wanted.log.events)
        }
    }

    fn tree(&self, got: &Outline, wanted: &Outcome) -> Verdict {
        let lexemes = &self.reading.lexemes;
        let tokens = lexemes.iter().enumerate().filter(|(_, lexeme)| !lexeme.text.is_empty());
        let tokens = tokens.map(|(index, lexeme)| {
            let is_name = wanted.trace.soft_keywords.contains(&index);
            (
                pattern(if is_name { lexicon::NAME } else { lexeme.token }).written(),
                lexeme.span.clone(),
            )
        });
        let unquoted = got.tokens.iter().map(|(name, span)| (name.trim_matches('"'), span.clone()));
        same("tokens", unquoted.collect::<Vec<_>>(), tokens.collect())?;

        let skipped = lexemes.iter().flat_map(|lexeme| &lexeme.skipped).map(|(skip, span)| {
            (if self.grammar.skips[*skip].has_kind { "comment" } else { "skipped" }, span.clone())
        });
        let (mut leaves, skipped) = (got.skipped.clone(), skipped.collect::<Vec<_>>());
        if self.grammar.has_indentation || self.grammar.reads == Reads::OwnTokens {
            // Leading blanks, spare line breaks and gaps between own tokens match no skip.
            leaves.retain(|leaf| skipped.contains(leaf));
        }
        same("skips", leaves, skipped)?;
        same("nodes", &got.branches, &wanted.trace.branches)?;

        let Some(view) = &got.view else { return Ok(()) };
        let quoted = |field: &Field| (field.path.clone(), format!("{:?}", field.text));
        let mut wanted: Vec<_> = wanted.trace.fields.iter().map(quoted).collect();
        let mut found = fields::of(view).ok_or_else(|| ("missing", view.clone()))?;
        // A view lists them field by field, and each field in the order of the input.
        for fields in [&mut found, &mut wanted] {
            fields.sort_by(|a, b| a.0.cmp(&b.0));
        }
        same("fields", found, wanted)
            .map_err(|(check, details)| (check, format!("{details}\n    in {view}")))
    }
}
