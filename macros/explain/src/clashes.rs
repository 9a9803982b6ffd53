//! The messages for the clashes that are left even with `#[rewrite]`.

use super::Explainer;
use super::conflicts::Evidence;
use super::cures::{self, Mark, alternative_of};
use super::phrases::{clip, indented, row};
use super::search::Context;
use super::search::ambiguity::{self, Ambiguity, Side};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, Diagnostics, order, words};
use ll1_front::grammar::print::Dot;
use ll1_front::grammar::{END, NodeId, Rule, RuleId};
use ll1_front::syntax::Fixity;
use ll1_middle::analysis::{Site, Symbol};
use ll1_middle::rewrite::{self, Clash, Piece, Reading, Rewritten};
use std::collections::HashMap;

/// Clashes with one cure, which get one message.
struct Case<'c> {
    clashes: Vec<&'c Clash>,
    /// The rule and the node that the message is about.
    subject: (RuleId, NodeId),
    is_between_operators: bool,
    /// The alternatives that lack a precedence, if they are operators.
    operators: Vec<(RuleId, NodeId)>,
    /// The attributes that might settle it: the best first.
    cures: [Vec<Mark>; 2],
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Operators(RuleId),
    /// The origin of the alternative that can go on.
    GoesOn(usize),
    BothEnd([usize; 2]),
}

impl Explainer<'_> {
    pub(super) fn describe_clashes(
        &self,
        rewritten: &Rewritten,
        clashes: &[Clash],
    ) -> Vec<Diagnostic> {
        let (cases, asked) = (self.cases(rewritten, clashes), rewrite::asked(self.written));
        let shown = &cases[..cases.len().min(Diagnostics::SHOWN_ERRORS + 1)];
        // Cures are tried together, so that a grammar with many clashes takes no longer.
        let trials = [0, 1].map(|rank| {
            let of_case = |case: &Case| {
                case.cures[if case.cures[rank].is_empty() { 0 } else { rank }].clone()
            };
            let marks: Vec<Mark> = shown.iter().flat_map(of_case).collect();
            shown
                .iter()
                .any(|case| !case.cures[rank].is_empty())
                .then(|| cures::trial(self.written, &asked, &marks))
        });
        let describe = |(index, case): (usize, &Case)| {
            let headline = self.clash_headline(case);
            if index >= shown.len() {
                return headline;
            }
            let nodes = |clash: &Clash| {
                clash.readings.each_ref().map(|reading| (reading.place.node, reading.place.ends))
            };
            let is_own = |left: &Clash| case.clashes.iter().any(|&own| nodes(own) == nodes(left));
            let works = [0, 1].map(|rank| {
                !case.cures[rank].is_empty()
                    && trials[rank].as_ref().is_some_and(|trial| cures::lacks(trial, is_own))
            });
            let (message, is_ambiguous) = self.clash_evidence(headline, case.clashes[0]);
            let message = message.help_if(self.soft_cure(&case.clashes, &is_own));
            self.clash_help(message, case, works, is_ambiguous)
        };
        cases.iter().enumerate().map(describe).collect()
    }

    fn cases<'c>(&self, rewritten: &Rewritten, clashes: &'c [Clash]) -> Vec<Case<'c>> {
        let (grammar, mut cases, mut known) = (self.grammar, Vec::<Case>::new(), HashMap::new());
        for clash in clashes {
            let [a, b] = clash
                .readings
                .each_ref()
                .map(|reading| grammar.nodes[alternative_of(grammar, reading)].origin);
            let operators = cures::operators(rewritten, clash);
            let key = match operators {
                Some((operand, _)) => Key::Operators(operand),
                None if clash.readings[0].place.ends => Key::BothEnd([a.min(b), a.max(b)]),
                None => Key::GoesOn(a),
            };
            let index = *known.entry(key).or_insert(cases.len());
            if index == cases.len() {
                let first = cures::first_wins(grammar, clash).unwrap_or_default();
                let Reading { place, .. } = &clash.readings[0];
                let node = if place.ends {
                    alternative_of(grammar, &clash.readings[0])
                } else {
                    place.node
                };
                let cures = match cures::growth_wins(rewritten, clash) {
                    Some(greed) => [vec![greed], first],
                    None => [first, Vec::new()],
                };
                cases.push(Case {
                    is_between_operators: operators.is_some(),
                    subject: operators.map_or((place.rule, node), |(_, both)| both[0]),
                    clashes: Vec::new(),
                    operators: Vec::new(),
                    cures,
                });
            }
            let case = &mut cases[index];
            case.clashes.push(clash);
            let greed = &mut case.cures[usize::from(operators.is_some())];
            greed.extend(cures::greedy(rewritten, clash).filter(|mark| !greed.contains(mark)));
            for own in operators.into_iter().flat_map(|(_, both)| both) {
                let is_new = !case.operators.contains(&own) && grammar.operator(own.1).is_none();
                case.operators.extend(is_new.then_some(own));
            }
        }
        for case in &mut cases {
            order::sort_by_key(&mut case.operators, |operator| operator.1);
            let marks = self.precedences(&case.operators);
            case.cures[0].extend(marks);
            // No attribute can be written inside a name.
            for marks in &mut case.cures {
                if marks.iter().any(|mark| grammar.rules[mark.rule].soft.is_some()) {
                    marks.clear();
                }
            }
        }
        cases
    }

    /// A level of its own for each operator, above all that the grammar has.
    fn precedences(&self, operators: &[(RuleId, NodeId)]) -> Vec<Mark> {
        let grammar = self.grammar;
        let of_tokens = grammar.tokens.iter().filter_map(|token| token.attributes.operator);
        let taken = (0..grammar.nodes.len())
            .filter_map(|node| grammar.written_operator(node))
            .chain(of_tokens);
        let lowest = taken.map(|operator| operator.precedence).max().unwrap_or(0).saturating_add(1);
        let mark = |(&(rule, node), level): (&(RuleId, NodeId), i64)| {
            let items = grammar.kind(node).children();
            let [first, last] = [items.first(), items.last()]
                .map(|item| item.and_then(|&item| grammar.callee(item)));
            let fixity = match (first, last) {
                _ if first == last => Fixity::Left,
                (None, _) => Fixity::Prefix,
                (_, None) => Fixity::Postfix,
                _ => Fixity::Left,
            };
            Mark { rule, node, precedence: Some((fixity, level)) }
        };
        operators.iter().zip(lowest..).map(mark).collect()
    }

    fn clash_headline(&self, case: &Case) -> Diagnostic {
        let [first, second] = &case.clashes[0].readings;
        let [own, other] =
            [case.subject.0, second.place.rule].map(|rule| &self.grammar.rules[rule].name);
        let what = match (first.place.ends, own == other) {
            _ if case.is_between_operators => "two operators want the operand between them".into(),
            (false, true) => "it can go on or end".into(),
            (false, false) => format!("it can go on, or `{other}` can end"),
            (true, true) => "it can end in two ways".into(),
            (true, false) => format!("it can end, and so can `{other}`"),
        };
        let tokens =
            case.clashes.iter().fold(BitSet::default(), |all, clash| all.union(&clash.tokens));
        let tokens = tokens.without(&BitSet::from_iter([END]));
        let on = if tokens.is_empty() {
            String::new()
        } else {
            format!("on {}, ", self.tokens(&tokens))
        };
        let message = format!("LR(1) conflict in `{own}`: {on}{what}");
        Diagnostic {
            offers_choices: true,
            ..Diagnostic::error(self.grammar.nodes[case.subject.1].at, message)
        }
    }

    /// Adds the example, the two readings and the verdict. Returns whether that is an ambiguity.
    fn clash_evidence(&self, mut message: Diagnostic, clash: &Clash) -> (Diagnostic, bool) {
        let bnf = &self.analysis.bnf;
        let context = Context::find(&self.analysis, &self.shortest, clash.rule, None);
        let context = context.unwrap_or(Context { root: clash.rule, sites: Vec::new() });
        let mut read = context.before(bnf);
        read.extend(clash.sites.iter().flat_map(|site| site.before(bnf)).copied());
        read.extend(clash.readings[0].pieces.iter().filter_map(|piece| match *piece {
            Piece::Read(symbol) => Some(symbol),
            Piece::Take(_) => None,
        }));
        let ambiguity = self.two_trees(clash, &context);
        let mut evidence = Evidence { token: clash.token, context };
        if clash.token != END {
            message = row(message, "input", &self.example_after(&read, &evidence));
        }
        let labels = if clash.readings[0].place.ends { ["either", "or"] } else { ["go on", "end"] };
        for (label, reading) in labels.into_iter().zip(&clash.readings) {
            let (rule, mut text) = (reading.place.rule, self.reading_place(reading));
            if reading.place.ends && clash.token != END && !reading.calls.is_empty() {
                evidence.context.sites = reading.calls.iter().rev().copied().collect();
                text = format!("{text}\n{}", self.follow_chain(rule, &evidence));
            }
            message = row(message, label, &text);
        }
        match &ambiguity {
            Some(ambiguity) => (self.ambiguity(message, ambiguity), true),
            None => (
                message
                    .line("even with #[rewrite], what comes next does not tell them apart in time"),
                false,
            ),
        }
    }

    fn reading_place(&self, reading: &Reading) -> String {
        let (rule, node) = (reading.place.rule, reading.place.node);
        if !reading.place.ends {
            return self.place_of(rule, node, Dot::Before);
        }
        let ended = self.printer().bare(alternative_of(self.grammar, reading)) + " •";
        match &self.grammar.rules[rule] {
            Rule { soft: Some(_), source, .. } => format!("{ended}, read as {}", source.name.text),
            Rule { name, .. } => format!("{name} = {}", clip(&ended)),
        }
    }

    fn two_trees(&self, clash: &Clash, context: &Context) -> Option<Ambiguity> {
        let (bnf, sites) = (&self.analysis.bnf, [&context.sites[..], &clash.sites].concat());
        let side = |reading: &Reading, sites: &[Site], rest: &[Symbol]| {
            let mut side =
                Side::reaching(bnf, &self.shortest, sites, [rest, &context.after(bnf)].concat())?;
            for piece in &reading.pieces {
                match *piece {
                    Piece::Take(production) => side.derivation.push(production),
                    Piece::Read(symbol) => {
                        self.shortest.derive(bnf, &[symbol], &mut side.derivation)?
                    }
                }
            }
            Some(side)
        };
        let [first, second] = &clash.readings;
        let search = |own_sites: &[Site], rest: &[Symbol]| {
            let sides = [side(first, own_sites, rest)?, side(second, &sites, &second.rest)?];
            ambiguity::between(&self.analysis, &self.shortest, sides, self.steps_per_search / 2)
        };
        // If the inner `if` takes the `else`, the outer one is the alternative that has none.
        let with_shorter_caller = || {
            let (&call, outer) =
                sites.split_last().filter(|(call, _)| first.calls.contains(call))?;
            let shared = &bnf.productions[call.production].symbols[..=call.index];
            let others = bnf.productions_of(bnf.productions[call.production].head);
            let others = others
                .filter(|&(id, symbols)| id != call.production && symbols.starts_with(shared));
            let other =
                Site { production: others.min_by_key(|(_, symbols)| symbols.len())?.0, ..call };
            let around: Vec<Symbol> = clash
                .sites
                .iter()
                .rev()
                .skip(1)
                .flat_map(|site| site.after(bnf))
                .copied()
                .collect();
            let inner = first.rest.strip_suffix(&[call.after(bnf), &around].concat()[..])?;
            search(&[outer, &[other]].concat(), &[inner, other.after(bnf), &around].concat())
        };
        with_shorter_caller().or_else(|| search(&sites, &first.rest))
    }

    /// `works` says which of the case's cures have been seen to settle it.
    fn clash_help(
        &self,
        mut message: Diagnostic,
        case: &Case,
        works: [bool; 2],
        is_ambiguous: bool,
    ) -> Diagnostic {
        let clash = case.clashes[0];
        if !is_ambiguous {
            message = message.help("read what they share with one rule and tell them apart in its action, or choose with #[peek] or #[when]");
        } else if works == [false; 2] {
            message =
                message.help("remove one of the two readings, or mark it with a token of its own");
        }
        let attribute = |mark: &Mark| match mark.precedence {
            Some((fixity, level)) => format!("#[{}({level})]", fixity.name()),
            None => "#[greedy]".into(),
        };
        let put = |marks: &[Mark]| {
            let each = |mark: &Mark| {
                format!("{} before {}", attribute(mark), self.marked_place(self.grammar, mark))
            };
            format!("put {}", words::list(marks.iter().map(each), "and"))
        };
        let token = self.printer().token(clash.token);
        for marks in case.cures.iter().zip(works).filter(|cure| cure.1).map(|cure| cure.0) {
            let is_greed = marks[0].precedence.is_none();
            let purpose = match (is_greed, is_ambiguous) {
                (false, _) if case.is_between_operators => {
                    let line = |mark: &Mark| {
                        format!("{} {}", attribute(mark), clip(&self.printer().bare(mark.node)))
                    };
                    let help =
                        "give each a precedence, with a higher number for those that bind tighter";
                    message = message
                        .help(format!("{help}:{}", indented(marks.iter().map(line).collect())));
                    continue;
                }
                (true, _) if case.is_between_operators => {
                    "to group every such operator to the right, whatever comes before it".into()
                }
                (true, true) => format!("to take {token} here whenever it comes"),
                (true, false) => format!("if no input needs to end here before {token}"),
                (false, true) => "to prefer the one that is written first".into(),
                (false, false) => "if no input needs the one that is written later here".into(),
            };
            message = message.help(format!("{purpose}, {}", put(marks)));
        }
        message
    }
}
