//! What each name means, and the mistakes in declaring and using names.

use super::{END, TokenId};
use crate::common::{Diagnostic, Diagnostics, words};
use crate::prelude::*;
use crate::syntax::{File, Name, Reference, Rule};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy)]
pub enum Target {
    Token(TokenId),
    Fragment,
    /// An index into the file's rules.
    Rule(usize),
    /// An index into the enclosing template's parameters.
    TemplateParameter(usize),
    Text,
    Spanned,
}

pub struct Names<'a> {
    file: &'a File,
    declared: HashMap<&'a str, Target>,
}

impl<'a> Names<'a> {
    pub fn declare(file: &'a File, diagnostics: &mut Diagnostics) -> Self {
        let tokens = file
            .tokens
            .iter()
            .zip(END + 1..)
            .filter_map(|(t, id)| Some((t.name.as_ref()?, &t.attributes, Target::Token(id))));
        let rules = file
            .rules
            .iter()
            .enumerate()
            .map(|(i, rule)| (&rule.name, &rule.attributes, Target::Rule(i)));
        let fragments =
            file.fragments.iter().map(|own| (&own.name, &own.attributes, Target::Fragment));
        let (mut declared, mut parts) = (HashMap::new(), HashMap::new());
        for (name, attributes, target) in tokens.chain(fragments).chain(rules) {
            let first_part = *parts.entry(&name.text).or_insert(&attributes.part);
            let Some(earlier) = declared.get(name.text.as_str()) else {
                declared.insert(name.text.as_str(), target);
                continue;
            };
            let help = match (earlier, target) {
                _ if *first_part != attributes.part => {
                    "a grammar and its parts share one set of names; rename or remove one of the two"
                }
                (Target::Rule(_), Target::Rule(_)) => "join the two rules' alternatives with `|`",
                (Target::Token(_), Target::Token(_)) => "rename one of the two tokens",
                (Target::Token(_), _) => "a token has this name; rename one of them",
                _ => "a fragment has this name; rename one of them",
            };
            let place = |part: &Option<String>| {
                part.as_ref().map_or("the grammar".into(), |part| format!("the part `{part}`"))
            };
            let mut message = format!("`{}` is defined twice", name.text);
            if *first_part != attributes.part {
                message +=
                    &format!(": in {}, and in {}", place(first_part), place(&attributes.part));
            }
            diagnostics.push(Diagnostic::error(name.span, message).help(help));
        }
        let mut aliases = HashSet::new();
        let by_literal = file
            .tokens
            .iter()
            .filter(|token| token.name.is_none())
            .filter_map(|token| token.terminal.as_ref());
        for alias in by_literal.filter(|alias| !aliases.insert(alias.key())) {
            diagnostics
                .push(Diagnostic::error(alias.span, format!("{:?} is defined twice", alias.text)));
        }
        let names = Self { file, declared };
        check_distinct(names.state(), diagnostics);
        file.rules.iter().for_each(|rule| names.check_head(rule, diagnostics));
        names
    }

    pub fn token(&self, name: &Name) -> Option<TokenId> {
        if let Target::Token(token) = self.declared.get(&*name.text)? { Some(*token) } else { None }
    }

    pub fn state(&self) -> impl Iterator<Item = &'a Name> + use<'a> {
        self.file.header.iter().flat_map(|header| &header.state).map(|state| &state.name)
    }

    fn check_head(&self, rule: &Rule, diagnostics: &mut Diagnostics) {
        check_distinct(rule.template_parameters.iter(), diagnostics);
        let parameters = rule.parameters.iter().map(|parameter| &parameter.name);
        check_distinct(parameters.clone(), diagnostics);
        self.check_variables(parameters, diagnostics);
        if rule.visibility.is_some() && rule.name.text == "GRAMMAR" && self.file.is_inspected() {
            let error = Diagnostic::error(rule.name.span, "#[inspect] needs the name `GRAMMAR`");
            diagnostics.push(error.help("rename this rule"));
        }
        if rule.visibility.is_some() && !rule.template_parameters.is_empty() {
            let name = &rule.name.text;
            let error =
                Diagnostic::error(rule.name.span, format!("the template `{name}` cannot be `pub`"));
            diagnostics.push(
                error.help(format!("make a start symbol that uses it: `pub start = {name}<...>;`")),
            );
        }
    }

    /// Checks those of one alternative. With `#[ast]`, the views say whether a name may repeat.
    pub fn check_bindings<'n>(
        &self,
        bindings: impl Iterator<Item = &'n Name> + Clone,
        diagnostics: &mut Diagnostics,
    ) {
        if !self.file.has_ast() {
            check_distinct(bindings.clone(), diagnostics);
        }
        self.check_variables(bindings, diagnostics);
    }

    fn check_variables<'n>(
        &self,
        variables: impl Iterator<Item = &'n Name>,
        diagnostics: &mut Diagnostics,
    ) {
        for name in variables.filter(|name| self.state().any(|state| state.text == name.text)) {
            let message = format!("`{}` is already the name of the grammar's state", name.text);
            diagnostics
                .push_once(name, Diagnostic::error(name.span, message).help("rename one of them"));
        }
    }

    /// What `reference` means inside the rule `within`.
    pub fn resolve(&self, reference: &Reference, within: &Rule) -> Result<Target, Diagnostic> {
        let name = &reference.name;
        let given = reference.template_arguments.len();
        let parameter = within.template_parameters.iter().position(|p| p.text == name.text);
        let declared =
            parameter.map(Target::TemplateParameter).or(self.declared.get(&*name.text).copied());
        let built_in = match &*name.text {
            "text" => Some(Target::Text),
            "spanned" => Some(Target::Spanned),
            _ => None,
        };
        // A plain rule named `text` does not hide `text<x>`.
        let mut meanings = declared.into_iter().chain(built_in);
        let fitting = meanings.clone().find(|&target| self.template_arity(target) == given);
        let target =
            fitting.or_else(|| meanings.next()).ok_or_else(|| self.undefined(name, within))?;

        let arity = self.template_arity(target);
        if arity != given {
            let takes = match arity {
                0 => "is not a template, so it takes no `<...>`".into(),
                _ => format!(
                    "takes {} in `<...>`, but has {given} here",
                    words::count(arity, "argument")
                ),
            };
            return Err(Diagnostic::error(name.span, format!("`{}` {takes}", name.text)));
        }
        if let Target::Rule(index) = target {
            check_arguments(reference, &self.file.rules[index])?;
        }
        Ok(target)
    }

    fn template_arity(&self, target: Target) -> usize {
        match target {
            Target::Rule(index) => self.file.rules[index].template_parameters.len(),
            Target::Text | Target::Spanned => 1,
            Target::Token(_) | Target::Fragment | Target::TemplateParameter(_) => 0,
        }
    }

    fn undefined(&self, name: &Name, within: &Rule) -> Diagnostic {
        let text = name.text.as_str();
        let parameters = within.template_parameters.iter().map(|p| p.text.as_str());
        let candidates = self
            .declared
            .keys()
            .copied()
            .chain(self.file.unreached.iter().map(String::as_str))
            .chain(parameters)
            .chain(["text", "spanned"]);
        let help = match text {
            _ if self.file.switched_off.iter().any(|off| off == text) => {
                "a #[cfg] has switched it off; put the same on the alternative that uses it".into()
            }
            "skip" | "token" | "fragment" | "use" => {
                format!("if a `{text}` declaration starts here, a `;` is missing before it")
            }
            "EOF" | "EOI" | "eof" => "leave it out: a start symbol always reads to the end; if the last line may lack its break, write `line* %% NEWLINE`".into(),
            "epsilon" | "empty" | "ϵ" | "λ" => "the empty sequence is written `()` or `ε`".into(),
            _ => words::did_you_mean(text, candidates).unwrap_or_else(|| {
                if text.contains(char::is_lowercase) {
                    format!(
                        "define it with `{text} = ...;`, or match the word itself with \"{text}\""
                    )
                } else {
                    format!("declare it with `token {text} = r\"...\";`")
                }
            }),
        };
        Diagnostic::error(name.span, format!("there is no rule or token named `{text}`")).help(help)
    }
}

pub fn fragment_in_rule(name: &Name) -> Diagnostic {
    Diagnostic::error(
        name.span,
        format!("`{}` is a fragment, which is only ever part of a token", name.text),
    )
    .help("declare it with `token` in place of `fragment`; other tokens can still be made of it")
}

fn check_arguments(reference: &Reference, rule: &Rule) -> Result<(), Diagnostic> {
    let wanted = rule.parameters.len();
    // When they cannot be counted here, rustc will.
    let given =
        reference.arguments.as_ref().map_or(0, |list| list.arguments().map_or(wanted, <[_]>::len));
    if given == wanted {
        return Ok(());
    }
    let name = &reference.name;
    let takes = words::count(wanted, "argument");
    let message = format!("`{}` takes {takes}, but has {given} here", name.text);
    let parameters: Vec<&str> = rule.parameters.iter().map(|p| p.name.text.as_str()).collect();
    Err(Diagnostic::error(name.span, message).help(format!(
        "call it as `{}({})`",
        name.text,
        parameters.join(", ")
    )))
}

fn check_distinct<'n>(names: impl Iterator<Item = &'n Name>, diagnostics: &mut Diagnostics) {
    let mut seen = HashSet::new();
    for name in names.filter(|name| !seen.insert(&name.text)) {
        let message = format!("the name `{}` is given twice here", name.text);
        diagnostics.push_once(name, Diagnostic::error(name.span, message));
    }
}
