//! The top level: which declaration is which, and the heads of rules.

use super::attributes::{self, Place};
use super::body::BodyParser;
use super::boundaries::{
    OTHER_DEFINERS, is_at_definer, is_at_keyword, is_at_use, starts_header, starts_part,
    take_declaration,
};
use super::cursor::{Cursor, Parsed};
use super::parts::{self, Gathered, Unit};
use super::{Attributes, File, Rule, Style, TokenDeclaration, configuration, header, signature};
use crate::common::{BitSet, Diagnostic, Diagnostics, rust, words};
use crate::prelude::*;
use proc_macro2::{Group, TokenStream};

pub fn parse_file(
    runtime: TokenStream,
    gathered: &Gathered,
    diagnostics: &mut Diagnostics,
) -> File {
    let (units, cursor) = (&gathered.units, Cursor::over(&gathered.units[0].tokens));
    let tokens = units.iter().flat_map(|unit| unit.tokens.iter().cloned());
    let file = File {
        runtime,
        header: None,
        skips: Vec::new(),
        tokens: Vec::new(),
        fragments: Vec::new(),
        rules: Vec::new(),
        soft_rules: Vec::new(),
        indentation: None,
        switched_off: Vec::new(),
        parts: Vec::new(),
        unreached: Vec::new(),
        is_incomplete: false,
        uses_epsilon: rust::leaves(tokens.collect()).any(|leaf| rust::is_word(&leaf, "ε")),
    };
    let (bodies, open, included) = Default::default();
    let mut parser = FileParser { file, bodies, units, open, included, diagnostics };
    if !starts_header(cursor) {
        let error = Diagnostic::error(cursor.span(), "a grammar starts with `grammar name;`");
        parser.diagnostics.push(error.help("the name is that of the module to generate"));
    }
    if !(starts_header(cursor) && configuration::is_off(&attributes::take(&mut { cursor }))) {
        parser.unit(0, cursor, Attributes::default());
    }
    parser.finish()
}

pub struct FileParser<'a, 'd> {
    pub file: File,
    /// For each rule. They are read last: `a (b)` is a call only if `a` has parameters.
    bodies: Vec<Option<(Cursor<'a>, Style)>>,
    units: &'a [Unit],
    /// The grammar, and the parts that lead from it to the one being read.
    open: Vec<Open>,
    included: BitSet,
    pub diagnostics: &'d mut Diagnostics,
}

struct Open {
    unit: usize,
    /// What its declarations inherit.
    attributes: Attributes,
    uses_read: usize,
}

impl<'a> FileParser<'a, '_> {
    fn unit(&mut self, unit: usize, mut cursor: Cursor<'a>, attributes: Attributes) {
        self.open.push(Open { unit, attributes, uses_read: 0 });
        while !cursor.is_at_end() {
            let mut declaration = take_declaration(&mut cursor, self.diagnostics);
            if let Err(error) = self.declaration(&mut declaration) {
                self.diagnostics.push(error);
                self.file.is_incomplete = true;
            }
        }
        self.open.pop();
    }

    pub fn style(&self) -> Style {
        let ignores_case = self.open.last().is_some_and(|open| open.attributes.ignore_case);
        self.file.style().in_any_case_if(ignores_case)
    }

    pub fn attributes(&mut self, groups: &[&Group], place: Place) -> Attributes {
        let mut attributes = attributes::read_in(self.style(), groups, place, self.diagnostics);
        self.open.last().into_iter().for_each(|open| attributes.inherit(&open.attributes));
        attributes
    }

    fn declaration(&mut self, cursor: &mut Cursor<'a>) -> Parsed<()> {
        let (is_header, is_part) = (starts_header(*cursor), starts_part(*cursor));
        let attributes = attributes::take(cursor);
        let start = *cursor;
        let visibility = signature::visibility(cursor);
        let visibility_at = cursor.location_since(start);
        let is_skip = cursor.is_at_word("skip") && !is_at_definer(cursor.ahead());
        let is_token = cursor.is_at_word("token") && !is_at_definer(cursor.ahead());
        let (is_fragment, is_use) = (is_at_keyword(*cursor, "fragment"), is_at_use(*cursor));
        if !is_header && configuration::is_off(&attributes) {
            let name =
                if is_token || is_fragment { cursor.ahead() } else { *cursor }.name("a name");
            self.file.switched_off.extend(name.ok().map(|name| name.text));
            return Ok(());
        }
        if visibility.is_some() && (is_skip || is_token || is_fragment || is_use) {
            let error = Diagnostic::error(visibility_at, "only the grammar and rules can be `pub`");
            let is_in_part = self.open.len() > 1;
            self.diagnostics
                .push(error.help_if(is_in_part.then_some("a part shares all that it declares")));
        }
        if is_header || is_part {
            self.header(&mut cursor.ahead(), &attributes, visibility.unwrap_or_default(), is_part)
        } else if is_use {
            self.attributes(&attributes, Place::Use);
            self.include(&mut cursor.ahead())
        } else if is_skip {
            self.skip(&mut cursor.ahead(), &attributes)
        } else if is_token {
            self.token(&mut cursor.ahead(), &attributes)
        } else if is_fragment {
            self.fragment(&mut cursor.ahead(), &attributes)
        } else if is_at_keyword(*cursor, "indentation") {
            let attributes = self.attributes(&attributes, Place::Indentation);
            self.indentation(cursor, attributes)
        } else if ["fn", "struct", "enum", "const", "impl"]
            .iter()
            .any(|word| is_at_keyword(*cursor, word))
        {
            Err(parts::rust_item(cursor.span()))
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
        visibility: TokenStream,
        is_part: bool,
    ) -> Parsed<()> {
        let name = cursor.name("the grammar's name")?;
        if is_part || self.open.len() > 1 {
            let error = Diagnostic::error(name.span, "an `ll1!` holds one grammar or one part");
            return Err(
                error.help("put each in an `ll1!` of its own, and bring a part in with `use`")
            );
        } else if self.file.header.is_some() {
            let error = Diagnostic::error(name.span, "this `ll1!` already has a grammar");
            return Err(error.help("put each grammar in an `ll1!` of its own"));
        }
        let (header, result) =
            header::grammar(cursor, (attributes, visibility, name), self.diagnostics);
        self.file.header = Some(header);
        result
    }

    /// Reads the parts that a `use` names, unless they have been read.
    fn include(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        for path in parts::paths(cursor)? {
            let Some(open) = self.open.last_mut() else { continue };
            let Some(&unit) = self.units[open.unit].uses.get(open.uses_read) else { continue };
            open.uses_read += 1;
            self.file.parts.extend((open.unit == 0).then_some(path.tokens));
            if let Some(first) = self.open.iter().position(|open| open.unit == unit) {
                let mut names = self.open[first..]
                    .iter()
                    .flat_map(|open| &open.attributes.part)
                    .map(|name| format!("`{name}`"));
                let mut message =
                    format!("the part {} uses itself", names.next().unwrap_or_default());
                if first + 1 < self.open.len() {
                    message += &format!(", by way of {}", words::list(names, "and"));
                }
                let help =
                    "leave this `use` out: a part can name whatever its grammar has, from any part";
                self.diagnostics.push(Diagnostic::error(path.at, message).help(help));
            } else if self.included.insert(unit) {
                // The mistakes in its header have been reported where it stands.
                let (mut cursor, ignored) =
                    (Cursor::over(&self.units[unit].tokens), &mut Diagnostics::default());
                let head = &mut take_declaration(&mut cursor, ignored);
                let Some(part) = header::part(head, self.file.style(), ignored) else { continue };
                if let Some(header) = &mut self.file.header {
                    header.attributes.part_words.extend(part.attributes.contextual_words.clone());
                }
                self.unit(unit, cursor, part.attributes);
            }
        }
        Ok(())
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
            attributes: self.attributes(attributes, Place::Rule),
            visibility,
            template_parameters: Vec::new(),
            parameters: Vec::new(),
            ty: None,
            body: None,
        };
        let result = self.rule_head(cursor, &mut rule);
        if result.is_ok() && rule.attributes.one_view && rule.template_parameters.is_empty() {
            let message =
                format!("`{}` is no template, so it has one view already", rule.name.text);
            self.diagnostics
                .push(Diagnostic::error(rule.name.span, message).help("remove #[one_view]"));
        }
        self.bodies.push(result.is_ok().then_some((*cursor, self.style())));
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
        for (rule, body) in self.file.rules.iter_mut().zip(self.bodies) {
            let Some((mut cursor, style)) = body else { continue };
            let body = BodyParser::new(&callable, style, self.diagnostics).rule_body(&mut cursor);
            rule.body = self.diagnostics.check(body);
            self.file.is_incomplete |= rule.body.is_none();
        }
        parts::drop_unused(&mut self.file);
        self.file.soft_rules = self.file.tokens.iter().map(soft_rule).collect();
        self.file
    }
}

fn soft_rule(token: &TokenDeclaration) -> Option<Rule> {
    let name = token.name.clone()?;
    let attributes = Attributes {
        label: Some(token.attributes.label.clone().unwrap_or(name.text.clone())),
        rust_allows: token.attributes.rust_allows.clone(),
        hidden: true,
        ..Attributes::default()
    };
    let (template_parameters, parameters) = Default::default();
    Some(Rule {
        attributes,
        visibility: None,
        name,
        template_parameters,
        parameters,
        ty: None,
        body: None,
    })
}
