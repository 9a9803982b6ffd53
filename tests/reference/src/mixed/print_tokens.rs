//! Writes the declarations of tokens and skips.

use super::lexicon::{BRACKETS, FRAGMENTS, NAME, Pattern, TokenId, is_layout, pattern};
use super::model::*;
use super::print::{joined, only_if};
use super::print_rust as rust;
use crate::scanning::Mode;

impl Grammar {
    pub(super) fn indentation(&self) -> String {
        let pairs = BRACKETS.iter().filter(|(opener, _)| self.tokens.contains_key(opener));
        let pairs = joined(pairs, ", ", |&(a, b)| format!("{} {}", mention(a), mention(b)));
        let keyword = only_if(!pairs.is_empty(), " brackets ");
        let stops = only_if(self.has_tab_stops, "#[tab_stops(4)] ");
        let continuation = only_if(self.has_continuation, r#"#[continued_by("\\")] "#);
        format!("{stops}{continuation}indentation NEWLINE, INDENT, DEDENT{keyword}{pairs};")
    }

    pub(super) fn skip(&self, skip: &Skip) -> String {
        let kind = only_if(skip.has_kind, "#[kind(comment)] ");
        format!("{kind}{}skip {};", mode(skip.pattern), self.spelling(skip.pattern))
    }

    pub(super) fn needs_declaration(&self, id: TokenId) -> bool {
        self.reads == Reads::OwnTokens || (!is_layout(id) && pattern(id).name.is_some())
    }

    pub(super) fn token(&self, id: TokenId) -> String {
        let token = &self.tokens[&id];
        let (mode, matched) = match (self.reads, &token.conversion) {
            (Reads::OwnTokens, Some(probe)) => {
                let ids = self.readings(id).tokens().filter(|&word| !self.conversion_misses(word));
                let ids = joined(ids, " | ", |id| id.to_string());
                ("", format!("Word({ids}, {}text)", only_if(probe.id % 8 == 0, "mut ")))
            }
            (Reads::OwnTokens, None) => ("", format!("Word({id}, _)")),
            _ => (mode(pattern(id)), self.spelling(pattern(id))),
        };
        let soft = joined(self.soft.as_ref().filter(|_| id == NAME), "", |soft| match soft {
            Soft::Bare => "#[soft] ".into(),
            Soft::Listed(words) => format!("#[soft({})] ", joined(words, ", ", |&w| mention(w))),
        });
        let label = joined(&token.label, "", |label| format!("#[label({label:?})] "));
        let ty = only_if(token.conversion.is_some(), " -> V");
        let action = joined(&token.conversion, "", |p| format!(" {{ {} }}", rust::probe(p)));
        format!("{label}{soft}{mode}token {}{ty} = {matched}{action};", mention(id))
    }

    /// The indices of the fragments that tokens and skips lead to.
    pub(super) fn fragments(&self) -> Vec<usize> {
        let tokens = self.tokens.keys().filter(|_| self.reads != Reads::OwnTokens);
        let patterns = tokens.map(|&id| pattern(id)).chain(self.skips.iter().map(|s| s.pattern));
        let mut text = joined(patterns, " ", |pattern| self.spelling(pattern));
        let is_named = |&index: &usize| {
            let (name, body) = FRAGMENTS[index];
            let is_named = text.contains(name);
            text += only_if(is_named, body);
            is_named
        };
        (0..FRAGMENTS.len()).rev().filter(is_named).collect()
    }

    fn spelling(&self, pattern: &Pattern) -> String {
        let ebnf = pattern.ebnf.filter(|_| self.prefers_ebnf || pattern.asserts());
        ebnf.map_or_else(|| quoted(pattern), String::from)
    }
}

pub(super) fn mention(token: TokenId) -> String {
    pattern(token).name.map_or_else(|| quoted(pattern(token)), String::from)
}

fn quoted(pattern: &Pattern) -> String {
    let source = pattern.source;
    if pattern.is_literal { format!("{source:?}") } else { format!("r#\"{source}\"#") }
}

fn mode(pattern: &Pattern) -> &'static str {
    match pattern.mode {
        Mode::Ordinary => "",
        Mode::Contextual => "#[contextual] ",
        Mode::Immediate => "#[immediate] ",
        Mode::Custom => "#[scan(to_closer)] ",
    }
}
