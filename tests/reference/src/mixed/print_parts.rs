//! Writes a whole grammar, with its parts, to be compiled where all of `probe` is in scope.

use super::lexicon::{CONTEXTUAL_WORDS, FRAGMENTS};
use super::model::*;
use super::print::{joined, only_if};
use super::print_tokens::mention;

/// For a generic grammar's functions.
pub const TYPE_ARGUMENTS: &str = "::<Guard, u32, String, 255>";
const TYPE_PARAMETERS: &str =
    "<V: From<Guard>, S, T: AsRef<str> + std::fmt::Debug, const MASK: u8>";
const BOUNDS: &str = " where V: std::fmt::Debug, S: std::borrow::BorrowMut<u32>";
const ALIASES: &str = "type V = Guard; type S = u32; type T = String; const MASK: u8 = 255;\n";

impl Grammar {
    /// Rust items, which make the module `g`.
    pub fn source(&self) -> String {
        let units = joined(0..self.units.len(), "\n", |unit| {
            let uses = self.units[unit].uses.iter();
            let uses = joined(uses, "", |&used| format!("use {};\n", path(unit, used)));
            let contents = self.contents(unit, &|own| self.home(own) == unit);
            let (head, body) = contents.split_once('\n').unwrap_or((&contents, ""));
            let spares = only_if(self.units[unit].has_spares, &self.spares(unit)).to_owned();
            let call = format!("ll1::ll1! {{\n{head}\n{uses}{spares}{body}\n}}");
            if is_in_module(unit) { format!("mod m{unit} {{ {call} }}") } else { call }
        });
        format!("{}{units}", only_if(!self.is_generic, ALIASES))
    }

    /// The contents of one `ll1!` that means the same.
    pub fn source_without_parts(&self) -> String {
        self.contents(0, &|_| true)
    }

    pub(super) fn declarations(&self) -> Vec<Declaration> {
        let tokens = self.tokens.keys().copied().filter(|&id| self.needs_declaration(id));
        let lists =
            (0..self.word_lists.len()).filter(|&i| self.word_lists[i].form == ListForm::Rule);
        (self.has_indentation.then_some(Declaration::Indentation).into_iter())
            .chain((0..self.skips.len()).map(Declaration::Skip))
            .chain(self.fragments().into_iter().map(Declaration::Fragment))
            .chain(tokens.map(Declaration::Token))
            .chain(lists.map(Declaration::WordList))
            .chain((0..self.rules.len()).map(Declaration::Rule))
            .chain(self.tokens.range(CONTEXTUAL_WORDS).next().map(|_| Declaration::Contextual))
            .collect()
    }

    pub(super) fn declaration(&self, declaration: Declaration, is_rewritten: bool) -> String {
        match declaration {
            Declaration::Indentation => self.indentation(),
            Declaration::Skip(index) => self.skip(&self.skips[index]),
            Declaration::Fragment(index) => {
                format!("fragment {} = {};", FRAGMENTS[index].0, FRAGMENTS[index].1)
            }
            Declaration::Token(id) => self.token(id),
            Declaration::WordList(list) => format!("w{list} = {};", self.words(list, " | ")),
            Declaration::Rule(id) => self.rule(id, is_rewritten),
            Declaration::Contextual => {
                let words = self.tokens.range(CONTEXTUAL_WORDS);
                format!("#[contextual({})] ", joined(words, ", ", |(&word, _)| mention(word)))
            }
        }
    }

    fn home(&self, declaration: Declaration) -> usize {
        self.homes.get(&declaration).copied().unwrap_or(0)
    }

    /// Its head is the first line.
    fn contents(&self, unit: usize, holds: &dyn Fn(Declaration) -> bool) -> String {
        let own = self.declarations().into_iter().filter(|&declaration| holds(declaration));
        let (attributes, own): (Vec<_>, Vec<_>) = own.partition(|&d| d == Declaration::Contextual);
        let mut rules = (0..self.rules.len()).filter(|&id| holds(Declaration::Rule(id)));
        let rewrites = match unit {
            0 => self.rewrites_all,
            _ => rules.all(|id| self.rules[id].is_rewritten),
        };
        let print = |declaration| self.declaration(declaration, rewrites || self.rewrites_all);
        let head = if unit == 0 { self.head() } else { format!("pub(crate) part p{unit};") };
        let rewrite = only_if(rewrites, "#[rewrite] ");
        format!("{}{rewrite}{head}\n{}", joined(attributes, "", print), joined(own, "\n", print))
    }

    fn head(&self) -> String {
        format!(
            "{}pub grammar g{}{}{}{};",
            only_if(
                self.has_tree,
                if self.has_views { "#[ast] #[inspect] " } else { "#[tree] #[inspect] " }
            ),
            only_if(self.is_generic, TYPE_PARAMETERS),
            only_if(self.has_state, "(flags: u8, tally: &mut S)"),
            match self.reads {
                Reads::Text => "",
                Reads::Bytes => " for [u8]",
                Reads::OwnTokens => " for Word<T>",
            },
            only_if(self.is_generic, BOUNDS),
        )
    }

    /// If these counted, they would take other tokens' text, conflict, and name what is not there.
    fn spares(&self, unit: usize) -> String {
        let (greedy, words) = match self.reads {
            Reads::OwnTokens => ("Word(..)", ""),
            Reads::Text | Reads::Bytes => (r#"r"[ -~]+""#, r#" "x" "ab" "let""#),
        };
        format!(
            "token SPARE{unit} = {greedy};\nspare{unit} = SPARE{unit}? SPARE{unit}{words} NOWHERE;\n"
        )
    }
}

fn is_in_module(unit: usize) -> bool {
    unit % 2 == 1
}

fn path(from: usize, to: usize) -> String {
    let (up, down) = (only_if(is_in_module(from), "super::"), format!("m{to}::"));
    format!("{up}{}p{to}", only_if(is_in_module(to), &down))
}
