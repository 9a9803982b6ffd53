//! The declarations of tokens: `skip`, `token`, `fragment` and `indentation`.

use super::attributes::Place;
use super::cursor::{Cursor, Parsed};
use super::declaration::FileParser;
use super::terminal::{self, Style};
use super::{
    Attributes, Conversion, Definition, Fragment, Indentation, Input, Skip, TokenDeclaration,
};
use super::{lexical, resolvers};
use crate::common::Diagnostic;
use crate::common::rust::{self, Snippet, patterns};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

impl FileParser<'_, '_> {
    fn reads_tokens(&self) -> bool {
        matches!(self.file.input(), Input::Tokens(_))
    }

    fn needs_text(&self, span: Span, what: &str) -> Parsed<()> {
        let error =
            Diagnostic::error(span, format!("{what} is for a grammar that scans its own input"));
        if self.reads_tokens() {
            Err(error.help("this one reads tokens, so that is the lexer's job"))
        } else {
            Ok(())
        }
    }

    pub fn skip(&mut self, cursor: &mut Cursor, attributes: &[&Group]) -> Parsed<()> {
        self.needs_text(cursor.span(), "`skip`")?;
        let attributes = self.attributes(attributes, Place::Skip);
        for terminal in
            lexical::alternatives(cursor, self.style().in_any_case_if(attributes.ignore_case))?
        {
            self.file.skips.push(Skip { attributes: attributes.clone(), terminal });
        }
        cursor.expect_end(Some("skipped text has no action"))
    }

    pub fn fragment(&mut self, cursor: &mut Cursor, attributes: &[&Group]) -> Parsed<()> {
        self.needs_text(cursor.span(), "`fragment`")?;
        let attributes = self.attributes(attributes, Place::Fragment);
        let name = cursor.name("a fragment's name")?;
        let style = self.style().in_any_case_if(attributes.ignore_case);
        let terminal = self.type_and_definer(cursor).and_then(|ty| {
            let terminal = lexical::parse(cursor, style, ty.is_some())?;
            if ty.is_some() || !cursor.is_at_end() {
                let error = Diagnostic::error(name.span, "a fragment has no type and no action");
                return Err(error.help("give them to the token that uses it"));
            }
            Ok(terminal)
        });
        self.file.fragments.push(Fragment {
            attributes,
            name,
            terminal: terminal.as_ref().ok().cloned(),
        });
        terminal.map(drop)
    }

    pub fn token(&mut self, cursor: &mut Cursor, attributes: &[&Group]) -> Parsed<()> {
        let span = cursor.span();
        let attributes = self.attributes(attributes, Place::Token);
        let mut token = TokenDeclaration::plain(attributes);
        if self.reads_tokens() && cursor.is_at_literal() {
            token.terminal = Some(terminal::parse(cursor, Style::default())?);
        } else {
            token.name = Some(cursor.name("a token's name")?);
        }
        let result = self.token_definition(cursor, &mut token, span);
        self.file.tokens.push(token);
        result
    }

    fn token_definition(
        &mut self,
        cursor: &mut Cursor,
        token: &mut TokenDeclaration,
        span: Span,
    ) -> Parsed<()> {
        let ty = self.type_and_definer(cursor)?;
        let action = if self.reads_tokens() {
            if let Some(attribute) = token.attributes.about_scanning() {
                self.needs_text(span, attribute)?;
            }
            let (definition, action) = rust_pattern(cursor, ty.is_some())?;
            token.definition = definition;
            action
        } else {
            let terminal = lexical::parse(
                cursor,
                self.style().in_any_case_if(token.attributes.ignore_case),
                ty.is_some(),
            )?;
            let action = cursor.eat_group(Delimiter::Brace).cloned();
            cursor.expect_end(Some("a token has one action, after all of its alternatives"))?;
            (token.terminal, token.definition) = (Some(terminal), Definition::Scanned);
            action
        };
        token.conversion = match (ty, action) {
            (Some(ty), Some(action)) => Some(Conversion { ty, action: Snippet::block(action) }),
            (None, None) => None,
            (Some(_), None) => {
                let example = if self.reads_tokens() {
                    "Token::Number(n) { n }"
                } else {
                    "r\"[0-9]+\" { text.parse()? }"
                };
                let error = Diagnostic::error(span, "this token has a type but no action");
                return Err(error.help(format!("give its value after the pattern: `{example}`")));
            }
            (None, Some(action)) => {
                let error =
                    Diagnostic::error(action.span(), "this token has an action but no type");
                return Err(error.help("write `token NAME -> Type = ...`"));
            }
        };
        Ok(())
    }

    /// `indentation NEWLINE, INDENT, DEDENT brackets "(" ")", "[" "]";`
    pub fn indentation(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Parsed<()> {
        const FORM: &str =
            "write `indentation NEWLINE, INDENT, DEDENT brackets \"(\" \")\", \"[\" \"]\";`";
        let span = cursor.span();
        self.needs_text(span, "`indentation`")?;
        if self.file.indentation.is_some() {
            return Err(Diagnostic::error(span, "this grammar already declares its indentation"));
        }
        cursor.advance();
        let first_token = self.file.tokens.len();
        for index in 0..3 {
            if index > 0 && !cursor.eat(",") {
                return Err(cursor.expected("`,` and the next of three names").help(FORM));
            }
            let name = Some(cursor.name("a token's name")?);
            self.file.tokens.push(TokenDeclaration {
                name,
                definition: Definition::Layout,
                ..TokenDeclaration::plain(Attributes::default())
            });
        }
        let style = self.style();
        let pair = |cursor: &mut Cursor| {
            Ok([resolvers::token(cursor, style)?, resolvers::token(cursor, style)?])
        };
        let brackets = if cursor.eat_word("brackets") {
            cursor.list(None, pair).map_err(|error| error.help(FORM))?
        } else {
            Vec::new()
        };
        self.file.indentation = Some(Indentation { attributes, first_token, brackets });
        cursor.expect_end(Some(FORM))
    }
}

/// The rest of a declaration as a Rust pattern, with any guard. With a type, a last block is the
/// action and not part of the pattern.
fn rust_pattern(cursor: &Cursor, has_type: bool) -> Parsed<(Definition, Option<Group>)> {
    let (tokens, action) = match cursor.rest() {
        [rest @ .., TokenTree::Group(last)] if last.delimiter() == Delimiter::Brace => {
            let follows_path = matches!(rest.last(), Some(TokenTree::Ident(_)));
            if has_type || !follows_path {
                (rest, Some(last.clone()))
            } else {
                (cursor.rest(), None)
            }
        }
        all => (all, None),
    };
    let (pattern, guard) = tokens.split_at(
        tokens.iter().position(|token| rust::is_word(token, "if")).unwrap_or(tokens.len()),
    );
    if pattern.is_empty()
        || matches!(&pattern[0], TokenTree::Literal(text) if text.to_string().starts_with('r'))
    {
        return Err(cursor.expected("a Rust pattern such as `Token::Plus`"));
    }
    let pattern: TokenStream = pattern.iter().cloned().collect();
    let variables = patterns::variables(pattern.clone()).unwrap_or_default();
    let guard = guard.split_first().map(|(_, condition)| {
        Snippet::block(Group::new(Delimiter::Brace, condition.iter().cloned().collect()))
    });
    Ok((Definition::Matched { pattern, variables, guard }, action))
}
