//! Puts a token together from the fragments and the other tokens that it names.

use super::nfa::MAX_STEPS;
use super::regex::{Regex, char_set};
use super::translation::leaf;
use crate::common::{Diagnostic, Diagnostics, Lint, Location, graph, words};
use crate::prelude::*;
use crate::syntax::{Definition, File, Form, Lexical, Name, Repeat, Terminal};
use ::regex_syntax::hir::ClassUnicode;
use std::collections::HashMap;
use std::rc::Rc;

/// Twice what the nesting of one pattern can give.
const MAX_DEPTH: usize = 400;

/// The file's tokens are numbered first, and then its fragments.
pub struct Pieces<'a, 'd> {
    file: &'a File,
    by_name: HashMap<&'a str, usize>,
    /// For each, its regex as it is declared, and in any case if that is needed. `None` after a mistake.
    built: Vec<[Option<Rc<Regex>>; 2]>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a, 'd> Pieces<'a, 'd> {
    pub fn build(file: &'a File, diagnostics: &'d mut Diagnostics) -> Self {
        let tokens = file.tokens.iter().map(|token| {
            let is_scanned = matches!(token.definition, Definition::Scanned);
            (token.name.as_ref(), token.terminal.as_ref().filter(|_| is_scanned))
        });
        let fragments = file.fragments.iter().map(|own| (Some(&own.name), own.terminal.as_ref()));
        let (names, terminals): (Vec<_>, Vec<_>) = tokens.chain(fragments).unzip();
        let by_name =
            names.iter().enumerate().rev().filter_map(|(id, &name)| Some((&*name?.text, id)));
        let built = vec![[None, None]; names.len()];
        let mut pieces = Self { file, by_name: by_name.collect(), built, diagnostics };

        let skips = file.skips.iter().map(|skip| Some(&skip.terminal));
        let all: Vec<Option<&Terminal>> = terminals.iter().copied().chain(skips).collect();
        let named = |terminal: &Option<&Terminal>| {
            let names = terminal.iter().flat_map(|terminal| terminal.names());
            names.filter_map(|name| pieces.by_name.get(&*name.text).copied()).collect()
        };
        let edges: Vec<Vec<usize>> = all.iter().map(named).collect();
        for cycle in graph::cycles(&edges) {
            let path =
                graph::shortest_path(&edges, cycle[0], |id| id == cycle[0]).unwrap_or_default();
            pieces
                .diagnostics
                .push(recursion(&path.iter().filter_map(|&id| names[id]).collect::<Vec<_>>()));
        }
        let folding =
            (0..all.len()).filter(|&id| all[id].is_some_and(|own| own.style.ignores_case));
        let folded = graph::reachable(&edges, folding.flat_map(|id| edges[id].clone()));
        for id in graph::postorder(&edges, 0..names.len()) {
            let Some(terminal) = terminals[id] else { continue };
            let own = pieces.of(terminal, false);
            let is_wanted = own.is_some() && folded.contains(id);
            pieces.built[id] = [own, is_wanted.then(|| pieces.of(terminal, true)).flatten()];
        }
        pieces.warn_of_unused(&edges);
        pieces
    }

    fn warn_of_unused(&mut self, edges: &[Vec<usize>]) {
        let (file, first) = (self.file, self.file.tokens.len());
        let fragments = first..first + file.fragments.len();
        let is_kept = |id: &usize| {
            let fragment = id.checked_sub(first).and_then(|index| file.fragments.get(index));
            fragment.is_none_or(|own| file.allows_unused(&own.name, &own.attributes))
        };
        let used = graph::reachable(edges, (0..edges.len()).filter(is_kept));
        for (_, fragment) in fragments.zip(&file.fragments).filter(|(id, _)| !used.contains(*id)) {
            let message = format!(
                "the fragment `{}` is never used: no token or skip leads to it",
                fragment.name.text
            );
            self.diagnostics.push(Diagnostic::warning(Lint::Unused, fragment.name.span, message));
        }
    }

    pub fn token(&self, index: usize) -> Option<Rc<Regex>> {
        self.built[index][0].clone()
    }

    /// All that it names must have been built.
    pub fn of(&mut self, terminal: &Terminal, in_any_case: bool) -> Option<Rc<Regex>> {
        let Some(parts) = &terminal.parts else {
            return self.leaf(terminal, in_any_case).map(Rc::new);
        };
        let regex = self.regex(parts, in_any_case || terminal.style.ignores_case)?;
        self.within_limits(regex, parts.at)
    }

    fn leaf(&mut self, terminal: &Terminal, in_any_case: bool) -> Option<Regex> {
        leaf(terminal, in_any_case)
            .map_err(|error| self.diagnostics.push_once(terminal, error))
            .ok()
    }

    fn within_limits(&mut self, regex: Regex, at: Location) -> Option<Rc<Regex>> {
        let measure = regex.measure();
        let excess = match () {
            () if measure.size > MAX_STEPS => format!("has more than {MAX_STEPS} parts"),
            () if measure.depth > MAX_DEPTH => {
                format!("is nested more than {MAX_DEPTH} levels deep")
            }
            () => return Some(Rc::new(regex)),
        };
        let error = Diagnostic::error(at, format!("with its fragments written out, this {excess}"));
        self.diagnostics.push(error.help(
            "match something simpler, and check the rest in an action or with #[scan(function)]",
        ));
        None
    }

    fn regex(&mut self, lexical: &Lexical, in_any_case: bool) -> Option<Regex> {
        // Each part is visited, so that all the mistakes are found.
        let mut each = |parts: &[Lexical]| {
            let regexes: Vec<_> = parts.iter().map(|part| self.regex(part, in_any_case)).collect();
            regexes.into_iter().collect::<Option<Vec<_>>>()
        };
        match &lexical.form {
            Form::Sequence(parts) => each(parts).map(Regex::Concat),
            Form::Choice(parts) => each(parts).map(Regex::Alternation),
            Form::Written(terminal) => self.leaf(terminal, in_any_case),
            Form::Named(name) => {
                Some(shared(self.named(name)?[usize::from(in_any_case)].as_ref()?))
            }
            Form::Optional(body) => Some(repeated(self.regex(body, in_any_case)?, 0, Some(1))),
            Form::Repeat(repeat) => self.repeat(repeat, in_any_case),
            Form::Not(next) => Some(Regex::Not(char_set(&self.class(
                next,
                in_any_case,
                "`!` looks at one character",
            )?))),
            Form::Except(sides) => {
                let [all, some] = sides.each_ref().map(|side| {
                    self.class(
                        side,
                        in_any_case,
                        "in a token, `-` takes characters from characters",
                    )
                });
                let mut left = all?;
                left.difference(&some?);
                if left.ranges().is_empty() {
                    self.diagnostics.push_once(
                        lexical,
                        Diagnostic::error(lexical.at, "this leaves no character"),
                    );
                    return None;
                }
                Some(Regex::Class(char_set(&left)))
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat<Lexical>, in_any_case: bool) -> Option<Regex> {
        let (body, least) = (self.regex(&repeat.body, in_any_case), u32::from(repeat.at_least_one));
        let Some(separator) = &repeat.separator else { return Some(repeated(body?, least, None)) };
        let between = self.regex(separator, in_any_case)?;
        let (body, between) = (
            self.within_limits(body?, repeat.body.at)?,
            self.within_limits(between, separator.at)?,
        );
        let more = repeated(Regex::Concat(vec![shared(&between), shared(&body)]), 0, None);
        let last = repeat.allows_trailing.then(|| repeated(shared(&between), 0, Some(1)));
        let list = Regex::Concat([shared(&body), more].into_iter().chain(last).collect());
        Some(repeated(list, least, Some(1)))
    }

    /// `rule` says why it must be one.
    fn class(&mut self, lexical: &Lexical, in_any_case: bool, rule: &str) -> Option<ClassUnicode> {
        let regex = self.regex(lexical, in_any_case)?;
        let class = self.within_limits(regex, lexical.at)?.as_class();
        if class.is_none() {
            let error = Diagnostic::error(lexical.at, format!("{rule}, and this is not just one"))
                .help(r#"go one character at a time: what does not start with "*/" is `r"[^*]" | "*" !"/"`"#)
                .help(r#"to keep a word from being a name, write `NAME - "word"` in a rule"#);
            self.diagnostics.push_once(lexical, error);
        }
        class
    }

    fn named(&mut self, name: &Name) -> Option<&[Option<Rc<Regex>>; 2]> {
        let (file, text) = (self.file, &name.text);
        let error = |message: String, help: &str| Diagnostic::error(name.span, message).help(help);
        let id = self.by_name.get(text.as_str()).copied();
        let error = match (id, id.and_then(|id| file.tokens.get(id))) {
            (_, Some(token))
                if token.attributes.scan.is_some()
                    || matches!(token.definition, Definition::Layout) =>
            {
                error(
                    format!(
                        "no pattern says where `{text}` ends, so it cannot be part of another token"
                    ),
                    "put the two together in a rule",
                )
            }
            (Some(id), _) => return Some(&self.built[id]),
            _ if file.rules.iter().any(|rule| rule.name.text == *text) => error(
                format!("`{text}` is a rule, and a token is made of fragments and other tokens"),
                &format!("declare it as `fragment {text} = ...;`, or make this a rule too"),
            ),
            _ if file.switched_off.contains(text) => error(
                format!("there is no fragment or token named `{text}`"),
                "a #[cfg] has switched it off",
            ),
            _ => error(
                format!("there is no fragment or token named `{text}`"),
                &words::did_you_mean(
                    text,
                    self.by_name.keys().copied().chain(file.unreached.iter().map(String::as_str)),
                )
                .unwrap_or(format!("declare it with `fragment {text} = r\"...\";`")),
            ),
        };
        self.diagnostics.push_once(name, error);
        None
    }
}

fn shared(regex: &Rc<Regex>) -> Regex {
    Regex::Shared(regex.clone(), regex.measure())
}

fn repeated(body: Regex, min: u32, max: Option<u32>) -> Regex {
    Regex::Repeat { body: Box::new(body), min, max }
}

/// `path` starts and ends with the same name.
fn recursion(path: &[&Name]) -> Diagnostic {
    let others = path[1..path.len() - 1].iter().map(|name| format!("`{}`", name.text));
    let way = if path.len() > 2 {
        format!(", by way of {}", words::list(others, "and"))
    } else {
        String::new()
    };
    Diagnostic::error(
        path[0].span,
        format!("`{}` is made of itself{way}, and a token cannot nest", path[0].text),
    )
    .help("for what only repeats, write `*` or `+`")
    .help(
        "for what nests, as comments may, match the opener and let #[scan(function)] find the end",
    )
}
