//! The top level: the header, the heads of rules, and which declaration is which.

use super::attributes::{self, Place};
use super::body::BodyParser;
use super::boundaries::{OTHER_DEFINERS, is_at_definer, starts_header, take_declaration};
use super::cursor::{Cursor, Parsed};
use super::{File, Header, Input, Rule, configuration, signature};
use crate::common::{Diagnostic, Diagnostics, rust};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub fn parse_file(
    runtime: TokenStream,
    tokens: &[TokenTree],
    diagnostics: &mut Diagnostics,
) -> File {
    let last = tokens.last().map_or_else(Span::call_site, TokenTree::span);
    let mut cursor = Cursor::new(tokens, last, "the end of the grammar");
    let file = File {
        runtime,
        header: None,
        skips: Vec::new(),
        tokens: Vec::new(),
        rules: Vec::new(),
        indentation: None,
        switched_off: Vec::new(),
        is_incomplete: false,
        uses_epsilon: rust::leaves(tokens.iter().cloned().collect())
            .any(|leaf| rust::is_word(&leaf, "ε")),
    };
    let mut parser = FileParser { file, bodies: Vec::new(), diagnostics };
    if !starts_header(cursor) {
        let error = Diagnostic::error(cursor.span(), "a grammar starts with `grammar name;`");
        parser.diagnostics.push(error.help("the name is that of the module to generate"));
    }
    if starts_header(cursor) && configuration::is_off(&attributes::take(&mut { cursor })) {
        return parser.finish();
    }
    while !cursor.is_at_end() {
        let mut declaration = take_declaration(&mut cursor, parser.diagnostics);
        if let Err(error) = parser.declaration(&mut declaration) {
            parser.diagnostics.push(error);
            parser.file.is_incomplete = true;
        }
    }
    parser.finish()
}

pub struct FileParser<'a, 'd> {
    pub file: File,
    /// For each rule. They are read last: `a (b)` is a call only if `a` has parameters.
    bodies: Vec<Option<Cursor<'a>>>,
    pub diagnostics: &'d mut Diagnostics,
}

impl<'a> FileParser<'a, '_> {
    fn declaration(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let is_header = starts_header(*cursor);
        let attributes = attributes::take(cursor);
        let start = *cursor;
        let visibility = signature::visibility(cursor);
        let visibility_at = cursor.location_since(start);
        let is_skip = cursor.is_at_word("skip") && !is_at_definer(cursor.ahead());
        let is_token = cursor.is_at_word("token") && !is_at_definer(cursor.ahead());
        if !is_header && configuration::is_off(&attributes) {
            let name = if is_token { cursor.ahead() } else { *cursor }.name("a name");
            self.file.switched_off.extend(name.ok().map(|name| name.text));
            return Ok(());
        }
        if visibility.is_some() && (is_skip || is_token) {
            let error = Diagnostic::error(visibility_at, "only the grammar and rules can be `pub`");
            self.diagnostics.push(error);
        }
        if is_header {
            self.header(&mut cursor.ahead(), &attributes, visibility)
        } else if is_skip {
            self.skip(&mut cursor.ahead(), &attributes)
        } else if is_token {
            self.token(&mut cursor.ahead(), &attributes)
        } else if cursor.is_at_word("indentation") && cursor.ahead().is_at_name() {
            attributes::read(&attributes, Place::Indentation, self.diagnostics);
            self.indentation(cursor)
        } else if ["use", "fn", "struct", "enum", "const", "impl"]
            .iter()
            .any(|word| cursor.is_at_word(word))
            && cursor.ahead().is_at_name()
        {
            let error = Diagnostic::error(cursor.span(), "Rust items go outside the macro");
            Err(error.help("actions and types see every name around it"))
        } else {
            let spelling = visibility.as_ref().map(|v| v.to_string().replace(' ', ""));
            if spelling.is_some_and(|spelling| spelling != "pub" && spelling != "pub(crate)") {
                let message = "a start symbol is `pub` or `pub(crate)`";
                self.diagnostics.push(Diagnostic::error(visibility_at, message));
            }
            self.rule(cursor, &attributes, visibility)
        }
    }

    fn header(
        &mut self,
        cursor: &mut Cursor,
        attributes: &[&Group],
        visibility: Option<TokenStream>,
    ) -> Parsed<()> {
        let name = cursor.name("the grammar's name")?;
        if self.file.header.is_some() {
            let error = Diagnostic::error(name.span, "this `ll1!` already has a grammar");
            return Err(error.help("put each grammar in an `ll1!` of its own"));
        }
        let header = self.file.header.insert(Header {
            attributes: attributes::read(attributes, Place::Grammar, self.diagnostics),
            visibility: visibility.unwrap_or_default(),
            name,
            lifetimes: vec![quote::quote!('input)],
            state: Vec::new(),
            input: Input::Text,
        });
        header.lifetimes = signature::lifetimes(cursor)?;
        header.state = signature::parameters(cursor)?;
        if cursor.eat_word("for") {
            let ty = signature::result_type(cursor, ";")?;
            header.input = match &*ty.to_string().replace([' ', '&'], "").replace("'input", "") {
                "str" => Input::Text,
                "[u8]" => Input::Bytes,
                _ => Input::Tokens(ty),
            };
        }
        if let Some(braces) = cursor.eat_group(Delimiter::Brace) {
            let error = Diagnostic::error(braces.span_open(), "a grammar has no braces of its own");
            return Err(error.help(format!(
                "write `grammar {};` and put the rules after it",
                header.name.text
            )));
        }
        if let Some(state) = header.state.iter().find(|state| state.is_mut) {
            let error = Diagnostic::error(
                state.name.span,
                "each rule would change its own copy of this state",
            );
            return Err(error.help(format!("share it: `{}: &mut {}`", state.name.text, state.ty)));
        }
        expect_end(cursor, None)
    }

    fn rule(
        &mut self,
        cursor: &mut Cursor<'a>,
        attributes: &[&Group],
        visibility: Option<TokenStream>,
    ) -> Parsed<()> {
        if cursor.is_at_word("rule") && cursor.ahead().is_at_name() {
            let error = Diagnostic::error(cursor.span(), "a rule needs no keyword");
            self.diagnostics.push(error.help("write `name = ...;`"));
            cursor.advance();
        }
        let mut rule = Rule {
            name: cursor.name("a rule's name")?,
            attributes: attributes::read(attributes, Place::Rule, self.diagnostics),
            visibility,
            template_parameters: Vec::new(),
            parameters: Vec::new(),
            ty: None,
            body: None,
        };
        let result = self.rule_head(cursor, &mut rule);
        self.bodies.push(result.is_ok().then_some(*cursor));
        self.file.rules.push(rule);
        result
    }

    fn rule_head(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Parsed<()> {
        if !cursor.is_at("<-") && cursor.eat("<") {
            rule.template_parameters =
                cursor.list(Some(">"), |c| c.name("a template parameter"))?;
        }
        rule.parameters = signature::parameters(cursor)?;
        rule.ty = self.type_and_definer(cursor)?;
        Ok(())
    }

    /// `-> T =` or `=`.
    pub fn type_and_definer(&mut self, cursor: &mut Cursor) -> Parsed<Option<TokenStream>> {
        let start = *cursor;
        let has_equals = cursor.rest().iter().any(|t| rust::is_punct(t, '='));
        let mut ty = None;
        if has_equals
            && (cursor.eat("->")
                || (!cursor.is_at("::=") && !cursor.is_at(":=") && cursor.eat(":")))
        {
            if start.is_at(":") {
                let error = Diagnostic::error(start.span(), "a type comes after `->`, not `:`");
                self.diagnostics.push(error.help("write `name -> Type = ...;`"));
            }
            ty = Some(signature::result_type(cursor, "=")?);
        }
        let start = *cursor;
        if let Some(definer) = OTHER_DEFINERS.iter().find(|definer| cursor.eat(definer)) {
            let message = format!("a definition is written with `=`, not `{definer}`");
            let error = Diagnostic::error(cursor.location_since(start), message);
            self.diagnostics.push(
                error.help("write `name = ...;`, or `name -> Type = ...;` to give it a type"),
            );
        } else if !cursor.eat("=") {
            return Err(cursor.expected("`=` or `->`"));
        }
        Ok(ty)
    }

    fn finish(mut self) -> File {
        let with_parameters = self.file.rules.iter().filter(|rule| !rule.parameters.is_empty());
        let callable = with_parameters.map(|rule| rule.name.text.clone()).collect();
        let style = self.file.style();
        for (rule, cursor) in self.file.rules.iter_mut().zip(self.bodies) {
            let Some(mut cursor) = cursor else { continue };
            let body = BodyParser::new(&callable, style, self.diagnostics).rule_body(&mut cursor);
            rule.body = self.diagnostics.check(body);
            self.file.is_incomplete |= rule.body.is_none();
        }
        self.file
    }
}

pub fn expect_end(cursor: &Cursor, help: Option<&str>) -> Parsed<()> {
    if cursor.is_at_end() { Ok(()) } else { Err(cursor.expected("`;`").help_if(help)) }
}
