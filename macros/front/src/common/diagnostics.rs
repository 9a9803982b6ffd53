//! Errors and warnings as data, and the tokens that make a stable compiler print them.

use super::{code, words};
use crate::prelude::*;
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use std::collections::HashSet;

/// A range of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy)]
pub struct Location {
    pub first: Span,
    pub last: Span,
}

impl Location {
    pub fn to(self, end: impl Into<Self>) -> Self {
        Self { first: self.first, last: end.into().last }
    }
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// A kind of warning, which `#[allow(...)]` can silence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lint {
    Unused,
    UnreachableToken,
    PatternLikeLiteral,
    UnusedResolver,
}

impl Lint {
    pub const ALL: [Self; 4] =
        [Self::Unused, Self::UnreachableToken, Self::PatternLikeLiteral, Self::UnusedResolver];

    pub fn name(self) -> &'static str {
        match self {
            Self::Unused => "unused",
            Self::UnreachableToken => "unreachable_token",
            Self::UnusedResolver => "unused_resolver",
            Self::PatternLikeLiteral => "pattern_like_literal",
        }
    }
}

#[must_use]
pub struct Diagnostic {
    pub at: Location,
    pub message: String,
    /// Set for a warning.
    pub lint: Option<Lint>,
    pub offers_choices: bool,
}

impl Diagnostic {
    pub fn error(at: impl Into<Location>, headline: impl Into<String>) -> Self {
        Self { at: at.into(), message: headline.into(), lint: None, offers_choices: false }
    }

    pub fn warning(lint: Lint, at: impl Into<Location>, headline: impl Into<String>) -> Self {
        Self { lint: Some(lint), ..Self::error(at, headline) }
    }

    /// Adds text under the headline.
    pub fn line(mut self, text: impl AsRef<str>) -> Self {
        for line in text.as_ref().lines() {
            self.message += if line.is_empty() { "\n" } else { "\n  " };
            self.message += line;
        }
        self
    }

    pub fn help(self, text: impl AsRef<str>) -> Self {
        // A second help offers another way.
        let or =
            if self.message.contains("\n  help: ") && self.offers_choices { "or " } else { "" };
        self.line(format!("help: {or}{}", text.as_ref()))
    }

    pub fn help_if(self, text: Option<impl AsRef<str>>) -> Self {
        match text {
            Some(text) => self.help(text),
            None => self,
        }
    }

    fn into_tokens(self) -> TokenStream {
        let Self { at, message, lint, .. } = self;
        let Some(lint) = lint else {
            let message = quote_spanned!(at.last=> { #message });
            return quote_spanned!(at.first=> ::core::compile_error! #message);
        };
        // Using something deprecated is the only warning that a macro can raise.
        let note = format!("{message}\n  note: #[allow({})] silences this", lint.name());
        let warning = quote_spanned!(at.first=> ll1_warning);
        code! {
            const _: () = {
                #[deprecated = #note]
                macro_rules! #warning { () => {} }
                #warning!();
            };
        }
    }
}

#[derive(Default)]
pub struct Diagnostics {
    pub list: Vec<Diagnostic>,
    reported: HashSet<(usize, String)>,
}

impl Diagnostics {
    /// Errors shown for one grammar, before a count of the rest.
    pub const SHOWN_ERRORS: usize = 50;

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    /// For code that is visited once per instance of a template: `subject` identifies its source.
    pub fn push_once<T>(&mut self, subject: &T, diagnostic: Diagnostic) {
        self.push_once_at(std::ptr::from_ref(subject).addr(), diagnostic);
    }

    pub fn push_once_at(&mut self, address: usize, diagnostic: Diagnostic) {
        if self.reported.insert((address, diagnostic.message.clone())) {
            self.push(diagnostic);
        }
    }

    pub fn warn_unless(&mut self, allowed: &[Lint], warning: Diagnostic) {
        if !warning.lint.is_some_and(|lint| allowed.contains(&lint)) {
            self.push(warning);
        }
    }

    /// The value, or `None` once the error is recorded.
    pub fn check<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.lint.is_none())
    }

    pub fn into_tokens(self) -> TokenStream {
        let (mut errors, mut warnings): (Vec<_>, Vec<_>) =
            self.list.into_iter().partition(|diagnostic| diagnostic.lint.is_none());
        // What looks unused in a broken grammar may be in use once it is mended.
        warnings.retain(|warning| {
            errors.is_empty() || !matches!(warning.lint, Some(Lint::Unused | Lint::UnusedResolver))
        });
        if errors.len() > Self::SHOWN_ERRORS + 1 {
            let rest = words::count(errors.len() - Self::SHOWN_ERRORS, "more error");
            let summary = format!("this grammar has {rest}, starting here");
            let summary = Diagnostic::error(errors[Self::SHOWN_ERRORS].at, summary);
            errors.truncate(Self::SHOWN_ERRORS);
            errors.push(summary);
        }
        errors.into_iter().chain(warnings).flat_map(Diagnostic::into_tokens).collect()
    }
}
