//! Every claim in a conflict's message, checked by general parsers on random grammars.

use super::{messages, to_cfg, token_name, with_grammar, with_stages};
use ll1_explain::{Evidence, Explainer, Fix, Problem, Verdict};
use ll1_front::grammar::{END, Grammar};
use ll1_middle::analysis::{Bnf, Conflict};
use reference::cfg::{self, Cfg};
use reference::ebnf::Ebnf;
use reference::{earley, evaluate, random_grammar};

const MARK: &str = "§";

/// Runs `check` on grammars with conflicts, and returns the sum of its results.
fn count_in_random_grammars(
    seeds: u64,
    check: impl Fn(&Ebnf, &Grammar, &Explainer) -> usize,
) -> usize {
    let count = |seed| {
        let model = Ebnf { has_actions: false, ..random_grammar::small(seed) };
        with_stages(&model.source("g"), |written, it| {
            Explainer::new(&it.grammar, &it.analysis, written, &it.cover)
                .map_or(0, |explainer| check(&model, &it.grammar, &explainer))
        })
    };
    (0..seeds).map(count).sum()
}

fn conflicts<'a>(explainer: &'a Explainer) -> impl Iterator<Item = (&'a Conflict, Evidence)> {
    explainer.problems.iter().filter_map(|problem| match problem {
        Problem::Conflict(clash) => {
            Some((&clash.conflict, explainer.evidence(&clash.conflict).unwrap()))
        }
        _ => None,
    })
}

/// For each rival, the grammar in which it may announce itself with a mark.
fn marked(grammar: &Grammar, bnf: &Bnf, conflict: &Conflict) -> [Cfg; 2] {
    conflict.rivals.map(|rival| {
        let mut cfg = to_cfg(grammar, bnf);
        let index = bnf.productions_of(conflict.nonterminal).position(|(p, _)| p == rival).unwrap();
        let bodies = &mut cfg.rules[conflict.nonterminal];
        bodies.push([&[cfg::Symbol::Token(MARK.into())], &bodies[index][..]].concat());
        cfg
    })
}

/// The tokens that can come after `prefix`.
fn next_tokens(cfg: &Cfg, prefix: &[String]) -> cfg::Set {
    let mut next = earley::next_tokens(cfg, prefix);
    next.remove(MARK);
    next
}

/// The strings of `length` more tokens that `prefix` can go on with, or fewer up to the end.
fn continuations(cfg: &Cfg, prefix: &[String], length: usize) -> Vec<Vec<String>> {
    if length == 0 || prefix.last().is_some_and(|last| last == cfg::END) {
        return vec![prefix.to_vec()];
    }
    next_tokens(cfg, prefix)
        .into_iter()
        .flat_map(|token| continuations(cfg, &[prefix, &[token]].concat(), length - 1))
        .collect()
}

fn input(grammar: &Grammar, explainer: &Explainer, evidence: &Evidence) -> Vec<String> {
    explainer
        .input_before(evidence, usize::MAX)
        .into_iter()
        .map(|token| token_name(grammar, token))
        .collect()
}

#[test]
fn each_example_reaches_its_conflict_and_no_shorter_one_does() {
    let checked = count_in_random_grammars(400, |model, grammar, explainer| {
        let check = |(conflict, evidence): (&Conflict, Evidence)| {
            let cfgs = marked(grammar, &explainer.analysis.bnf, conflict);
            let token = token_name(grammar, evidence.token);
            let reaches = |input: &[String]| {
                cfgs.iter()
                    .all(|cfg| next_tokens(cfg, &[input, &[MARK.into()]].concat()).contains(&token))
            };
            let input = input(grammar, explainer, &evidence);
            assert!(reaches(&input), "{input:?} {token} in\n{}", model.source("g"));
            // In an ambiguous grammar, a shorter input may reach each rival by a different parse.
            if explainer.problems.len() == 1 && evidence.token != END {
                let shorter = (0..input.len().min(3))
                    .flat_map(|length| continuations(&model.cfg(), &[], length));
                assert_eq!(
                    shorter.filter(|input| reaches(input)).count(),
                    0,
                    "{}",
                    model.source("g")
                );
            }
        };
        conflicts(explainer).map(check).count()
    });
    assert!(checked > 200, "only {checked} conflicts");
}

#[test]
fn each_claimed_ambiguity_has_two_trees() {
    let checked = count_in_random_grammars(400, |model, grammar, explainer| {
        let check = |(conflict, evidence)| {
            let Verdict::Ambiguous(ambiguity) = explainer.verdict(conflict, &evidence)? else {
                return None;
            };
            let sentence: Vec<_> =
                ambiguity.sentence.iter().map(|&token| token_name(grammar, token)).collect();
            let (text, lexemes) = evaluate::lexemes(&sentence);
            assert_eq!(
                evaluate::parses(model, &text, &lexemes).len(),
                2,
                "{sentence:?} in\n{}",
                model.source("g")
            );
            Some(())
        };
        conflicts(explainer).filter_map(check).count()
    });
    assert!(checked > 100, "only {checked} ambiguities");
}

#[test]
fn claimed_lookahead_tells_the_rivals_apart() {
    let checked = count_in_random_grammars(400, |model, grammar, explainer| {
        let check = |(conflict, evidence): (&Conflict, Evidence)| {
            let Verdict::NeedsLookahead(lookahead) = explainer.verdict(conflict, &evidence)? else {
                return None;
            };
            let prefix = [input(grammar, explainer, &evidence), vec![MARK.into()]].concat();
            let [first, second] = marked(grammar, &explainer.analysis.bnf, conflict)
                .map(|cfg| continuations(&cfg, &prefix, lookahead.tokens));
            assert!(
                !first.is_empty() && first.iter().all(|tokens| !second.contains(tokens)),
                "{}",
                model.source("g")
            );
            Some(())
        };
        conflicts(explainer).filter_map(check).count()
    });
    assert!(checked > 50, "only {checked} proofs");
}

/// `source` with the fixes pasted in.
fn pasted<'a>(source: &str, fixes: impl Iterator<Item = &'a Fix>) -> String {
    let head = |rule: &str| rule.split(" =").next().unwrap().to_string();
    let mut lines: Vec<String> = source.lines().map(String::from).collect();
    for rule in fixes.flat_map(|fix| &fix.rules) {
        match lines.iter_mut().find(|line| head(line) == head(rule)) {
            Some(line) => line.clone_from(rule),
            None => lines.push(rule.clone()),
        }
    }
    lines.join("\n")
}

#[test]
fn each_fix_parses_and_keeps_the_language() {
    let checked = count_in_random_grammars(600, |model, _, explainer| {
        let (before, mut rng) = (model.cfg(), fastrand::Rng::with_seed(1));
        let fixes = explainer
            .fixes
            .iter()
            .flatten()
            .filter(|fix| fix.list.is_none_or(|list| !list.loses_lone_separator));
        let source = pasted(&model.source("g"), fixes.clone());
        let after = with_grammar(&source, |grammar, analysis| to_cfg(grammar, &analysis.bnf));
        for (from, to) in [(&before, &after), (&after, &before)] {
            for sentence in (0..20).filter_map(|_| from.sentence(&mut rng, 10)) {
                assert_eq!(
                    earley::recognise(to, &sentence),
                    Ok(()),
                    "{sentence:?}\n{}\n{source}",
                    model.source("g")
                );
            }
        }
        if explainer.problems.len() == 1 && fixes.clone().count() == 1 {
            let is_mended = with_grammar(&source, |_, analysis| {
                analysis
                    .conflicts()
                    .iter()
                    .all(|c| !analysis.sets.reachable.contains(c.nonterminal))
            });
            let promised = fixes.clone().all(|fix| fix.remaining.is_none());
            assert_eq!(
                is_mended,
                promised,
                "{}\n{source}\n{:#?}",
                model.source("g"),
                messages(&source)
            );
        }
        fixes.count()
    });
    assert!(checked > 150, "only {checked} fixes");
}
