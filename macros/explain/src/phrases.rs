//! Rules, sentences and trees, written for messages.

use super::Explainer;
use super::cures::Mark;
use super::search::Site;
use super::search::ambiguity::{Ambiguity, Phrase};
use super::written::{written_alternative, written_number};
use crate::prelude::*;
use ll1_front::common::{BitSet, Diagnostic, words};
use ll1_front::grammar::print::{Dot, Printer};
use ll1_front::grammar::{END, Grammar, Kind, NodeId, Part, TokenId};
use ll1_middle::analysis::{NonterminalId, ProductionId, Role, Symbol};

/// Characters of a piece of grammar that a message quotes.
const QUOTED: usize = 100;

/// Cuts a long text down to what is around its `•`, or else to its start.
pub fn clip(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let dot = characters.iter().position(|&c| c == '•').unwrap_or(0);
    let start = dot.saturating_sub(QUOTED / 2).min(characters.len().saturating_sub(QUOTED));
    let end = characters.len().min(start + QUOTED);
    let cut = |is_cut| if is_cut { "..." } else { "" };
    format!(
        "{}{}{}",
        cut(start > 0),
        String::from_iter(&characters[start..end]),
        cut(end < characters.len())
    )
}

/// Each on a line of its own, but only the first few of many.
pub fn indented(mut lines: Vec<String>) -> String {
    if lines.len() > 2 * words::LISTED {
        let more = format!("({} more)", lines.len() - words::LISTED);
        lines.splice(words::LISTED.., [more]);
    }
    lines.iter().flat_map(|line| ["\n  ", line]).collect()
}

/// Adds `label: text`, with the texts of all rows in one column.
pub fn row(diagnostic: Diagnostic, label: &str, text: &str) -> Diagnostic {
    let label = if label.is_empty() { String::new() } else { format!("{label}:") };
    diagnostic.line(format!("{label:9}{}", text.replace('\n', "\n         ")))
}

impl Explainer<'_> {
    pub(super) fn printer(&self) -> Printer<'_> {
        Printer::new(self.grammar)
    }

    /// The name of the rule that a nonterminal is or is in.
    pub(super) fn rule_name(&self, id: NonterminalId) -> &str {
        &self.grammar.rules[self.analysis.bnf.nonterminals[id].rule].name
    }

    pub(super) fn is_rule(&self, id: NonterminalId) -> bool {
        id < self.analysis.bnf.rule_count
    }

    pub(super) fn is_operator_loop(&self, id: NonterminalId) -> bool {
        self.is_rule(id) && self.grammar.rules[id].part == Part::Operators
    }

    pub(super) fn quote(&self, node: NodeId) -> String {
        format!("`{}`", clip(&self.printer().bare(node)))
    }

    pub(super) fn tokens(&self, tokens: &BitSet) -> String {
        let in_order =
            tokens.iter().filter(|&token| token != END).chain(tokens.contains(END).then_some(END));
        words::list(in_order.map(|token| self.printer().token(token)), "or")
    }

    /// The alternative of a choice that a production stands for, or else the whole option or loop.
    pub(super) fn node_of(&self, production: ProductionId) -> NodeId {
        let nonterminal =
            &self.analysis.bnf.nonterminals[self.analysis.bnf.productions[production].head];
        let index = self.analysis.bnf.index_in_row(production);
        match (nonterminal.role, self.grammar.kind(nonterminal.node)) {
            (Role::Choice, Kind::Choice(alternatives)) => alternatives[index],
            _ => nonterminal.node,
        }
    }

    pub(super) fn source(&self, site: Site) -> NodeId {
        self.analysis.bnf.productions[site.production].sources[site.index]
    }

    /// `rule = the alternative • that holds the site`.
    pub(super) fn place(&self, site: Site, dot: fn(NodeId) -> Dot) -> String {
        let bnf = &self.analysis.bnf;
        self.place_of(
            bnf.nonterminals[bnf.productions[site.production].head].rule,
            self.source(site),
            dot,
        )
    }

    /// The same for a node of `rule`.
    pub(super) fn place_of(&self, rule: usize, node: NodeId, dot: fn(NodeId) -> Dot) -> String {
        let holder =
            written_alternative(self.grammar, rule, node).unwrap_or(self.grammar.rules[rule].body);
        format!(
            "{} = {}",
            self.grammar.rules[rule].name,
            clip(&self.printer().with_dot(dot(node)).bare(holder))
        )
    }

    /// Where a mark goes in `grammar`.
    pub(super) fn marked_place(&self, grammar: &Grammar, mark: &Mark) -> String {
        format!(
            "`{}` in `{}`",
            clip(&Printer::new(grammar).bare(mark.node)),
            grammar.rules[mark.rule].name
        )
    }

    /// `a`, `b` and `c` for the rules among `nonterminals`.
    pub(super) fn rule_names(&self, nonterminals: &[NonterminalId]) -> Vec<String> {
        let mut names = nonterminals
            .iter()
            .filter(|&&id| self.is_rule(id))
            .map(|&id| format!("`{}`", self.rule_name(id)))
            .collect::<Vec<_>>();
        // The parts of a rule with operators share its name.
        names.dedup();
        names
    }

    /// The `?`, `*` and empty alternatives by which `symbols`, which can be empty, are so.
    pub(super) fn empty_choices(&self, symbols: &[Symbol]) -> Vec<ProductionId> {
        let (mut found, mut seen) = (Vec::new(), BitSet::default());
        let mut pending: Vec<NonterminalId> =
            symbols.iter().rev().filter_map(Symbol::nonterminal).collect();
        while let Some(id) = pending.pop() {
            let Some(production) = self.shortest.production(id).filter(|_| seen.insert(id)) else {
                continue;
            };
            let inner = &self.analysis.bnf.productions[production].symbols;
            found.extend(inner.is_empty().then_some(production));
            pending.extend(inner.iter().rev().filter_map(Symbol::nonterminal));
        }
        found
    }

    /// `, through x? in y`, when the emptiness of `symbols` comes from another rule than `within`'s.
    pub(super) fn why_empty(&self, symbols: &[Symbol], within: NonterminalId) -> String {
        let head = |&production: &ProductionId| self.analysis.bnf.productions[production].head;
        let elsewhere = self
            .empty_choices(symbols)
            .into_iter()
            .find(|p| self.rule_name(head(p)) != self.rule_name(within));
        let reason = |p| {
            format!(", through {} in `{}`", self.quote(self.node_of(p)), self.rule_name(head(&p)))
        };
        elsewhere.map(reason).unwrap_or_default()
    }

    /// A token as it would stand in the input: a literal's text, or a pattern's name.
    fn word(&self, token: TokenId) -> String {
        let is_plain = |text: &&str| !text.contains(|c: char| c.is_whitespace() || c.is_control());
        match self.grammar.tokens[token].literal().filter(is_plain) {
            Some(text) => text.into(),
            None if token == END => "(the end)".into(),
            None => self.printer().token(token),
        }
    }

    pub(super) fn sentence(&self, tokens: &[TokenId]) -> String {
        tokens.iter().map(|&token| self.word(token)).collect::<Vec<_>>().join(" ")
    }

    /// The sentence twice, with brackets around just the phrases that tell its trees apart.
    pub(super) fn trees(&self, ambiguity: &Ambiguity) -> [String; 2] {
        let head = |phrase: &Phrase| self.analysis.bnf.productions[phrase.production].head;
        let key = |phrase: &Phrase| (head(phrase), phrase.start, phrase.end);
        let own = [0, 1].map(|side| {
            let is_shared = |phrase: &Phrase| {
                ambiguity.trees[1 - side].iter().any(|other| key(other) == key(phrase))
            };
            let mut own: Vec<_> = ambiguity.trees[side]
                .iter()
                .filter(|p| {
                    self.is_rule(head(p)) && !self.is_operator_loop(head(p)) && !is_shared(p)
                })
                .collect();
            if own.iter().any(|phrase| phrase.start < phrase.end) {
                own.retain(|phrase| phrase.start < phrase.end);
            }
            // Of a chain of rules over the same tokens, the outermost is enough.
            own.dedup_by_key(|phrase| (phrase.start, phrase.end));
            let is_operand =
                |phrase: &Phrase| self.grammar.rules[head(phrase)].part == Part::Operand;
            own.retain(|phrase| !is_operand(phrase) || phrase.end - phrase.start > 1);
            own.into_iter()
                .map(|phrase| (*phrase, self.rule_name(head(phrase)).to_string()))
                .collect::<Vec<_>>()
        });
        let by_rules = own.each_ref().map(|phrases| self.bracket(&ambiguity.sentence, phrases));
        if own.iter().all(|phrases| !phrases.is_empty()) && by_rules[0] != by_rules[1] {
            return by_rules;
        }
        ambiguity.trees.each_ref().map(|tree| {
            let phrase = tree[ambiguity.parting];
            self.bracket(&ambiguity.sentence, &[(phrase, self.choice_made(phrase.production))])
        })
    }

    fn choice_made(&self, production: ProductionId) -> String {
        let bnf = &self.analysis.bnf;
        let (head, is_empty) =
            (bnf.productions[production].head, bnf.productions[production].symbols.is_empty());
        let nonterminal = &bnf.nonterminals[head];
        let index = bnf.index_in_row(production);
        match nonterminal.role {
            // The way out of an operator loop is written nowhere.
            Role::Choice if is_empty && self.is_operator_loop(head) => "end".into(),
            Role::Choice => {
                let number = written_number(self.grammar, self.node_of(production));
                format!("alternative {}", number.unwrap_or(index + 1))
            }
            role => row_labels(role)[usize::from(is_empty || index > 0)].into(),
        }
    }

    fn bracket(&self, sentence: &[TokenId], phrases: &[(Phrase, String)]) -> String {
        let has_square = sentence.iter().any(|&token| self.word(token).contains(['[', ']']));
        let (open, close) = if has_square { ('⟦', '⟧') } else { ('[', ']') };
        let mut parts: Vec<String> = Vec::new();
        for at in 0..=sentence.len() {
            for (phrase, label) in phrases.iter().filter(|(phrase, _)| phrase.start == at) {
                parts.push(if phrase.end == at {
                    format!("{open}{label}: ε{close}")
                } else {
                    format!("{open}{label}:")
                });
            }
            if let Some(&token) = sentence.get(at) {
                let ending =
                    phrases.iter().filter(|(phrase, _)| phrase.start <= at && phrase.end == at + 1);
                parts.push(self.word(token) + &ending.map(|_| close).collect::<String>());
            }
        }
        parts.join(" ")
    }
}

/// What the two ways of a decision are called.
pub fn row_labels(role: Role) -> [&'static str; 2] {
    match role {
        Role::Choice | Role::Body | Role::Check => ["either", "or"],
        Role::Enter => ["enter", "skip"],
        Role::Continue | Role::AfterSeparator => ["repeat", "leave"],
    }
}
