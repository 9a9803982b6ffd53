//! Which keywords are soft for which token.

use super::lower::Lowering;
use super::print::Printer;
use super::{END, Kind, NodeId, ResolverKind, Token, TokenId};
use crate::common::{BitSet, Diagnostic, Lint, Location, graph};
use crate::patterns::{self, Dfa};
use crate::prelude::*;
use crate::syntax::{self, Attributes, Definition, Terminal, TokenName};
use std::collections::HashMap;

/// The DFA of each token that has been asked about, if its pattern says all that it matches.
type Matchers = HashMap<TokenId, Option<Dfa>>;

impl Lowering<'_, '_> {
    /// For each token its soft keywords, and for each rule those that it leaves out.
    pub fn soft_words(&mut self) -> (Vec<BitSet>, Vec<BitSet>) {
        let (mut pairs, mut matchers) = (Vec::new(), Matchers::new());
        let mut left_out = vec![BitSet::default(); self.grammar.rules.len()];
        let mut read = None;
        for (rule, left_out) in left_out.iter_mut().enumerate() {
            let Some(soft) = self.grammar.rules[rule].soft.clone() else { continue };
            for (word, at) in
                soft.without.iter().flat_map(|&words| self.words_in(words)).collect::<Vec<_>>()
            {
                if !self.check_word(soft.token, word, at, &mut matchers) {
                    continue;
                }
                let ordinary = self.twin_of(word);
                left_out.add_all(&BitSet::from_iter([word, ordinary]));
                // A word that is only ever left out stays a name everywhere else.
                if !read.get_or_insert_with(|| self.read_tokens()).contains(ordinary) {
                    pairs.push((self.home_of(ordinary, soft.token, &mut matchers), ordinary));
                }
            }
        }
        for (name, token) in (END + 1..).zip(&self.grammar.file.tokens) {
            if let Some(soft) = token.attributes.soft.as_ref().filter(|_| token.is_valid()) {
                pairs.extend(
                    self.declared_soft(name, soft, &mut matchers)
                        .into_iter()
                        .map(|word| (name, word)),
                );
            }
        }
        let mut keywords = vec![BitSet::default(); self.grammar.tokens.len()];
        pairs.into_iter().for_each(|(name, word)| _ = keywords[name].insert(word));
        (keywords, left_out)
    }

    /// The tokens that a parse can read or peek at.
    fn read_tokens(&self) -> BitSet {
        let grammar = &self.grammar;
        let rules = graph::reachable(&grammar.call_graph(), grammar.start_symbols());
        let nodes = rules.iter().flat_map(|rule| grammar.descendants(grammar.rules[rule].body));
        let mut tokens: BitSet = nodes.filter_map(|node| grammar.token_at(node)).collect();
        for resolver in &grammar.resolvers {
            if let ResolverKind::Peek(positions) = &resolver.kind {
                positions.iter().for_each(|peeked| _ = tokens.add_all(peeked));
            }
        }
        tokens
    }

    /// The tokens of a choice between single ones, through any rules.
    fn words_in(&mut self, root: NodeId) -> Vec<(TokenId, Location)> {
        let (grammar, mut words) = (&self.grammar, Vec::new());
        let (mut pending, mut seen) = (vec![root], BitSet::default());
        while let Some(node) = pending.pop() {
            match grammar.kind(node) {
                Kind::Token { token, .. } => words.push((*token, grammar.nodes[node].at)),
                Kind::Call { rule, .. } if grammar.soft_at(node).is_none() => {
                    pending.extend(seen.insert(*rule).then_some(grammar.rules[*rule].body))
                }
                kind @ (Kind::Choice(_) | Kind::Wrap(..)) => pending.extend(kind.children()),
                Kind::Sequence(sequence) if sequence.items.len() == 1 => {
                    pending.push(sequence.items[0].node)
                }
                _ => {
                    let message = format!(
                        "`-` leaves out single words, and `{}` is not one",
                        Printer::new(grammar).bare(node)
                    );
                    let error = Diagnostic::error(grammar.nodes[root].at, message)
                        .help("write `NAME - (\"a\" | \"b\")`, or name a rule that lists them so");
                    self.diagnostics.push_once_at(grammar.nodes[root].origin, error);
                    return Vec::new();
                }
            }
        }
        words
    }

    fn keyword(&self, token: TokenId) -> Option<String> {
        let regex = token
            .checked_sub(END + 1)
            .and_then(|index| self.grammar.patterns.tokens.get(index)?.as_deref());
        patterns::keyword(self.grammar.tokens[token].terminal.as_ref()?, regex)
    }

    /// `None` if only running the parser would tell.
    fn matches(&self, name: TokenId, text: &str, matchers: &mut Matchers) -> Option<bool> {
        let dfa = matchers.entry(name).or_insert_with(|| {
            let regex = self.grammar.patterns.tokens.get(name - (END + 1))?.as_deref()?;
            self.grammar.tokens[name]
                .attributes
                .scan
                .is_none()
                .then(|| Dfa::build(&[(name, regex)]))?
        });
        Some(!dfa.as_ref()?.matches_of(text).is_empty())
    }

    /// Whether `word` is a keyword that could be read as `name`. Reports why not.
    fn check_word(
        &mut self,
        name: TokenId,
        word: TokenId,
        at: Location,
        matchers: &mut Matchers,
    ) -> bool {
        let token = &self.grammar.tokens[word];
        let [shown_name, shown] =
            [name, word].map(|token| Printer::new(&self.grammar).token(token));
        let message = match (&token.definition, self.keyword(word).as_deref()) {
            (Definition::None, _) => return false,
            (Definition::Matched { .. }, _) if word != name => return true,
            (Definition::Scanned, Some(text)) if word != name && !token.attributes.immediate => {
                match self.matches(name, text, matchers) {
                    Some(false) => format!("{shown_name} never matches {shown}"),
                    _ => return true,
                }
            }
            _ => format!("{shown} is not a keyword: that is a literal, or a token that names one"),
        };
        self.diagnostics
            .push_once(&self.grammar.file.tokens[name - (END + 1)], Diagnostic::error(at, message));
        false
    }

    /// The token that would match `word` if that were no token: `name`, unless another has a higher priority.
    fn home_of(&self, word: TokenId, name: TokenId, matchers: &mut Matchers) -> TokenId {
        let tokens = &self.grammar.tokens;
        let priority = |token: TokenId| tokens[token].attributes.priority.unwrap_or(0);
        (END + 1..=self.grammar.file.tokens.len()).fold(name, |best, other| {
            let is_rival = priority(other) > priority(best)
                && tokens[other].literal().is_none()
                && !tokens[other].is_contextual();
            let wins = is_rival
                && self
                    .keyword(word)
                    .is_some_and(|text| self.matches(other, &text, matchers) == Some(true));
            if wins { other } else { best }
        })
    }

    fn declared_soft(
        &mut self,
        name: TokenId,
        soft: &syntax::Soft,
        matchers: &mut Matchers,
    ) -> Vec<TokenId> {
        let (file, token) = (self.grammar.file, &self.grammar.tokens[name]);
        let is_opaque =
            token.attributes.scan.is_some() || !matches!(token.definition, Definition::Scanned);
        let (message, help) = match &soft.words {
            _ if token.name.is_none() || (token.literal().is_some() && !is_opaque) => (
                "#[soft] goes on the token for names, not on a keyword",
                "write `#[soft(\"word\")] token NAME = ...;`",
            ),
            _ if token.is_contextual() => (
                "a contextual token needs no #[soft]",
                "where the grammar accepts it, it already beats every keyword that is not contextual",
            ),
            None if is_opaque => (
                "no pattern says which keywords this token matches",
                "list them: #[soft(\"get\", \"set\")]",
            ),
            None => {
                let tokens = self
                    .grammar
                    .tokens
                    .iter()
                    .enumerate()
                    .filter(|(_, word)| !word.is_contextual());
                let literals = tokens
                    .filter_map(|(id, _)| Some((id, self.keyword(id).filter(|_| id != name)?)));
                return literals
                    .filter(|(_, text)| self.matches(name, text, matchers) == Some(true))
                    .map(|(id, _)| id)
                    .collect();
            }
            Some(words) => {
                return words
                    .iter()
                    .flat_map(|word| {
                        self.listed(name, word, &file.tokens[name - (END + 1)].attributes, matchers)
                    })
                    .collect();
            }
        };
        self.diagnostics.push(Diagnostic::error(soft.span, message).help(help));
        Vec::new()
    }

    /// The tokens that one word in a `#[soft]` means.
    fn listed(
        &mut self,
        name: TokenId,
        word: &TokenName,
        attributes: &Attributes,
        matchers: &mut Matchers,
    ) -> Vec<TokenId> {
        let (mut tokens, span, shown): (Vec<TokenId>, _, _) = match word {
            TokenName::Named(word) => {
                (self.names.token(word).into_iter().collect(), word.span, word.text.clone())
            }
            TokenName::Written(word) => {
                let is_meant = |&id: &TokenId| {
                    let Token { attributes, terminal, .. } = &self.grammar.tokens[id];
                    let literal = terminal
                        .clone()
                        .zip(self.keyword(id))
                        .map(|(own, text)| Terminal { text, is_pattern: false, ..own });
                    !attributes.immediate
                        && !word.is_pattern
                        && literal.is_some_and(|own| own.spells(word))
                };
                (
                    (0..self.grammar.tokens.len()).filter(is_meant).collect(),
                    word.span,
                    word.to_string(),
                )
            }
        };
        if tokens.is_empty() && attributes.part.is_none() {
            let warning = Diagnostic::warning(
                Lint::Unused,
                span,
                format!("the grammar has no keyword {shown}"),
            );
            self.diagnostics.warn_unless(&self.grammar.file.allowed(attributes), warning);
        }
        tokens.retain(|&word| self.check_word(name, word, span.into(), matchers));
        tokens
    }

    /// The ordinary token for a word. A contextual one is not found where only a name is accepted.
    fn twin_of(&mut self, word: TokenId) -> TokenId {
        if !self.grammar.tokens[word].is_contextual() {
            return word;
        }
        let Token { terminal, definition, .. } = self.grammar.tokens[word].clone();
        let key = terminal.as_ref().map(|own| own.key());
        let is_twin = |other: &Token| {
            !other.is_contextual() && other.terminal.as_ref().map(|own| own.key()) == key
        };
        self.grammar.tokens.iter().position(is_twin).unwrap_or_else(|| {
            self.grammar.tokens.push(Token {
                terminal,
                definition,
                ..Token::plain(Attributes::default())
            });
            self.grammar.tokens.len() - 1
        })
    }
}
