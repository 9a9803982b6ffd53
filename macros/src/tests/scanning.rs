//! The lexer's automata against a naive matcher, on far more lexicons than rustc could compile.
//! `LL1_SEED=n` picks others, and `LL1_LEXICONS=n` says how many.

use super::with_grammar;
use ll1_front::common::Diagnostics;
use ll1_front::grammar::{Grammar, TokenId};
use ll1_front::patterns::Dfa;
use ll1_middle::lexer::{self, Lexer};
use reference::lexical::{Lexicon, Role, Text};
use reference::scanning::Mode;

const LEXICONS: u64 = 120;
const INPUTS: usize = 10;
/// The rest of a long input shows nothing new.
const MOST_BYTES: usize = 40;

struct Trial<'a> {
    lexicon: &'a Lexicon,
    grammar: &'a Grammar<'a>,
    lexer: &'a Lexer,
    /// For each declaration of a token, its id.
    tokens: Vec<(usize, TokenId)>,
    contextual: Vec<(usize, Dfa)>,
}

/// The label and the end of the longest match.
fn run(dfa: &Dfa, text: &Text, mut at: usize) -> Option<(usize, usize)> {
    let (mut id, mut best) = (dfa.starts()[usize::from(text.starts_line(at))], None);
    while let Some((c, end)) = text.character(at) {
        let (state, class) = (&dfa.states[id], dfa.alphabet.class_of(c));
        best = state.winner_before(class).map(|label| (label, at)).or(best);
        let Some(next) = state.next[class] else { return best };
        (id, at) = (next, end);
    }
    dfa.states[id].accepts.first().map(|&label| (label, at)).or(best)
}

impl Trial<'_> {
    /// Returns whether a token matches there.
    fn check_tokens(&self, bytes: &[u8], at: usize) -> Result<bool, String> {
        let text = &Text::new(self.lexicon, bytes);
        let id = |own: usize| self.tokens.iter().find(|pair| pair.0 == own).unwrap().1;
        let modes = [Mode::Ordinary, Mode::Custom].into_iter();
        let wanted = text.winner(modes.flat_map(|mode| text.with_mode(Role::Token, mode)), at);
        let found = run(&self.lexer.dfa, text, at);
        let found = found.map(|(token, end)| (self.keyword(token, &bytes[at..end]), end));
        same("the winner", found, wanted.map(|(own, end)| (id(own), end)))?;
        for (own, dfa) in &self.contextual {
            same("a contextual match", run(dfa, text, at).map(|m| m.1), text.longest(*own, at))?;
        }
        for &(own, token) in &self.tokens {
            let byte = bytes[at].into();
            if text.longest(own, at).is_some() {
                same("may start", self.lexer.first_bytes[token].contains(byte), true)?;
            } else {
                same("is sure to match", self.lexer.complete_bytes[token].contains(byte), false)?;
            }
        }
        Ok(wanted.is_some())
    }

    fn keyword(&self, pattern: TokenId, matched: &[u8]) -> TokenId {
        let keywords = self.lexer.keywords.iter().filter(|keyword| keyword.pattern == pattern);
        let is_spelled = |token: &TokenId| {
            let word = self.grammar.tokens[*token].terminal.as_ref().unwrap();
            let own: Vec<u8> = match self.lexer.is_bytes {
                true => word.text.chars().map(|c| c as u8).collect(),
                false => word.text.bytes().collect(),
            };
            if word.is_exact() { own == matched } else { own.eq_ignore_ascii_case(matched) }
        };
        keywords.map(|keyword| keyword.token).find(is_spelled).unwrap_or(pattern)
    }

    fn check_skips(&self, bytes: &[u8], at: usize, blanks: &lexer::Blanks) -> Result<(), String> {
        let (text, skips) = (&Text::new(self.lexicon, bytes), &self.lexer.skips);
        for (dfa, mode) in [(&skips.plain, Mode::Ordinary), (&skips.openers, Mode::Custom)] {
            let wanted = text.with_mode(Role::Skip, mode).filter_map(|id| text.longest(id, at));
            same("a skip", run(dfa, text, at).map(|found| found.1), wanted.max())?;
        }
        let run = bytes[at..].iter().take_while(|&&byte| blanks.bytes.contains(byte.into()));
        let end = at + run.count();
        let may_go_on = |&byte: &u8| {
            blanks.unsure.contains(byte.into()) || skips.opener_bytes.contains(byte.into())
        };
        match bytes.get(end).is_some_and(may_go_on) {
            true => Ok(()),
            false => same("the end of blanks", end, text.after_skips(at)),
        }
    }

    /// Returns at how many places a token matches.
    fn check(&self, seed: u64) -> usize {
        let (mut rng, mut matches) = (fastrand::Rng::with_seed(seed), 0);
        let blanks = self.lexer.skips.blanks(self.lexer.is_bytes);
        for _ in 0..INPUTS {
            let bytes = &self.lexicon.input(&mut rng);
            let text = Text::new(self.lexicon, bytes);
            let offsets =
                std::iter::successors(Some(text.start()), |&at| Some(text.character(at)?.1));
            for at in offsets.take_while(|&at| at < bytes.len().min(MOST_BYTES)) {
                match self.check_skips(bytes, at, &blanks).and(self.check_tokens(bytes, at)) {
                    Ok(is_match) => matches += usize::from(is_match),
                    Err(fault) => panic!(
                        "seed {seed}: {fault} at {at} of {:?} with\n{}",
                        String::from_utf8_lossy(bytes),
                        self.lexicon.source("g")
                    ),
                }
            }
        }
        matches
    }
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, found: T, wanted: T) -> Result<(), String> {
    if found == wanted { Ok(()) } else { Err(format!("{what} is {found:?}, not {wanted:?},")) }
}

/// `None` if an automaton is too large, the only reason for which it may be refused.
fn trial(seed: u64) -> Option<usize> {
    let lexicon = &Lexicon::random(seed);
    let source = lexicon.source("g");
    with_grammar(&source, |grammar, analysis| {
        let mut diagnostics = Diagnostics::default();
        let lexer = lexer::build(grammar, analysis, &mut diagnostics);
        for message in diagnostics.list.iter().map(|one| &one.message) {
            assert!(message.contains("too large"), "seed {seed}: {message}\n{source}");
        }
        let lexer = &lexer?;
        let tokens: Vec<_> = lexicon.all(Role::Token).zip(ll1_front::grammar::END + 1..).collect();
        let contextual = tokens.iter().filter(|(_, token)| lexer.contextual.contains(token));
        let contextual = contextual.map(|&(own, id)| (own, lexer.dfa_of(&[id]).unwrap())).collect();
        Some(Trial { lexicon, grammar, lexer, tokens, contextual }.check(seed))
    })
}

#[test]
fn the_automata_agree_with_a_naive_matcher() {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = setting("LL1_SEED").unwrap_or(0) * 100_000;
    let count = setting("LL1_LEXICONS").unwrap_or(LEXICONS);
    let matches: Vec<usize> = (first..first + count).filter_map(trial).collect();
    let total = matches.iter().sum::<usize>() as u64;
    println!("{} lexicons, {total} matches", matches.len());
    assert!(matches.len() as u64 >= count * 9 / 10 && total > count * 50);
}
