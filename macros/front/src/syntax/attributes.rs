//! `#[...]` and doc comments.

use super::cursor::{Cursor, Parsed};
use super::resolvers::{self, Fixity, Guard, Operator, Test, TokenName};
use super::terminal::{self, Terminal};
use super::{Name, Style};
use crate::common::{Diagnostic, Diagnostics, Lint, rust, words};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use std::num::NonZeroU8;
use syn::{parse::Parser, punctuated::Punctuated};

#[derive(Clone, Default)]
pub struct Attributes {
    pub docs: TokenStream,
    /// Lints of rustc and clippy to allow in the actions.
    pub rust_allows: TokenStream,
    pub allowed: Vec<Lint>,
    pub label: Option<String>,
    pub priority: Option<i64>,
    pub contextual: bool,
    /// On a grammar or a part, the literals that are contextual.
    pub contextual_words: Vec<Terminal>,
    /// On a grammar, those of its parts.
    pub part_words: Vec<Terminal>,
    pub soft: Option<Soft>,
    pub immediate: bool,
    pub ignore_case: bool,
    /// The function of `#[scan]`.
    pub scan: Option<TokenStream>,
    /// On the indentation, the columns from one tab stop to the next.
    pub tab_stops: Option<NonZeroU8>,
    /// On the indentation, what joins a line to the next.
    pub continued_by: Option<String>,
    pub rewrite: Option<Span>,
    pub tree: Option<Span>,
    pub ast: bool,
    pub inspect: bool,
    /// Texts for a token in generated sentences.
    pub examples: Vec<Vec<u8>>,
    pub hidden: bool,
    /// Whether the instances of a template share their views.
    pub one_view: bool,
    pub kind: Option<Name>,
    pub operator: Option<Operator>,
    pub greedy: Option<Span>,
    pub guard: Option<Guard>,
    /// The name of the part that the declaration comes from.
    pub part: Option<String>,
}

#[derive(Clone)]
pub struct Soft {
    /// `None` for every keyword that the token matches.
    pub words: Option<Vec<TokenName>>,
    pub span: Span,
}

/// What an attribute is written on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Grammar,
    Part,
    Use,
    Skip,
    Token,
    Fragment,
    Indentation,
    Rule,
    Alternative,
    Item,
}

impl Place {
    fn name(self) -> &'static str {
        match self {
            Self::Grammar => "the grammar",
            Self::Part => "a part",
            Self::Use => "a `use`",
            Self::Fragment => "a fragment",
            Self::Skip => "a skip",
            Self::Token => "a token",
            Self::Indentation => "the indentation",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Item => "an item",
        }
    }
}

struct Known {
    name: &'static str,
    example: &'static str,
    places: &'static [Place],
}

const KNOWN: &[Known] = {
    use Place::{Alternative, Fragment, Grammar, Indentation, Item, Part, Rule, Skip, Token, Use};
    &[
        Known {
            name: "doc",
            example: " = \"text\"",
            places: &[
                Grammar,
                Part,
                Use,
                Skip,
                Token,
                Fragment,
                Indentation,
                Rule,
                Alternative,
                Item,
            ],
        },
        // These reach here only if they are malformed or misplaced.
        Known {
            name: "cfg",
            example: "(feature = \"name\")",
            places: &[Grammar, Part, Use, Skip, Token, Fragment, Indentation, Rule, Alternative],
        },
        Known {
            name: "cfg_attr",
            example: "(test, attribute)",
            places: &[
                Grammar,
                Part,
                Use,
                Skip,
                Token,
                Fragment,
                Indentation,
                Rule,
                Alternative,
                Item,
            ],
        },
        Known {
            name: "allow",
            example: "(unused)",
            places: &[Grammar, Part, Skip, Token, Fragment, Rule],
        },
        Known { name: "label", example: "(\"an expression\")", places: &[Token, Rule] },
        Known { name: "priority", example: "(1)", places: &[Token] },
        Known { name: "contextual", example: "", places: &[Token] },
        Known { name: "contextual", example: "(\"get\", \"set\")", places: &[Grammar, Part] },
        Known { name: "soft", example: "(\"get\", \"set\")", places: &[Token] },
        Known { name: "immediate", example: "", places: &[Token] },
        Known { name: "ignore_case", example: "", places: &[Grammar, Part, Token, Fragment, Skip] },
        Known { name: "scan", example: "(function)", places: &[Token, Skip] },
        Known { name: "tab_stops", example: "(8)", places: &[Indentation] },
        Known { name: "continued_by", example: r#"("\\")"#, places: &[Indentation] },
        Known { name: "tree", example: "", places: &[Grammar] },
        Known { name: "ast", example: "", places: &[Grammar] },
        Known { name: "inspect", example: "", places: &[Grammar] },
        Known { name: "example", example: "(\"some text\")", places: &[Token] },
        Known { name: "hidden", example: "", places: &[Rule] },
        Known { name: "one_view", example: "", places: &[Rule] },
        Known { name: "kind", example: "(name)", places: &[Alternative, Skip] },
        Known { name: "rewrite", example: "", places: &[Grammar, Part, Rule] },
        Known { name: "left", example: "(1)", places: &[Alternative, Token] },
        Known { name: "right", example: "(1)", places: &[Alternative, Token] },
        Known { name: "nonassoc", example: "(1)", places: &[Alternative, Token] },
        Known { name: "prefix", example: "(1)", places: &[Alternative] },
        Known { name: "postfix", example: "(1)", places: &[Alternative] },
        Known { name: "greedy", example: "", places: &[Alternative, Item] },
        Known { name: "peek", example: "(NAME \"=\")", places: &[Alternative] },
        Known { name: "when", example: "(condition)", places: &[Alternative] },
    ]
};

/// Takes the attributes at the cursor without reading them, since what they are on comes later.
pub fn take<'a>(cursor: &mut Cursor<'a>) -> Vec<&'a Group> {
    let mut groups = Vec::new();
    while cursor.is_at("#") {
        let mut after = cursor.ahead();
        let Some(group) = after.eat_group(Delimiter::Bracket) else { break };
        groups.push(group);
        *cursor = after;
    }
    groups
}

pub fn read(groups: &[&Group], place: Place, diagnostics: &mut Diagnostics) -> Attributes {
    read_in(Style::default(), groups, place, diagnostics)
}

/// `style` is for the literals in them.
pub fn read_in(
    style: Style,
    groups: &[&Group],
    place: Place,
    diagnostics: &mut Diagnostics,
) -> Attributes {
    let mut attributes = Attributes::default();
    let mut seen = Vec::new();
    for group in groups {
        diagnostics.check(Cursor::inside(group, |cursor| {
            let known = identify(cursor, place)?;
            let takes_words = known.name == "contextual" && place != Place::Token;
            if seen.contains(&known.name) && !matches!(known.name, "doc" | "allow") && !takes_words
            {
                let message = format!("#[{}] is given twice", known.name);
                return Err(Diagnostic::error(group.span(), message));
            }
            let is_operator = Fixity::ALL.iter().any(|fixity| fixity.name() == known.name);
            let is_guard = matches!(known.name, "peek" | "when");
            if (is_operator && attributes.operator.is_some())
                || (is_guard && attributes.guard.is_some())
            {
                let what =
                    if is_guard { "one of #[peek] and #[when]" } else { "one operator attribute" };
                let message = format!("{} takes only {what}", place.name());
                return Err(Diagnostic::error(group.span(), message));
            }
            seen.push(known.name);
            let is_valid = match takes_words {
                true => attributes.add_contextual_words(cursor.rest(), style),
                false => attributes.set(known.name, cursor.rest(), group, style),
            }
            .is_some();
            while !cursor.is_at_end() {
                cursor.advance();
            }
            let Known { name, example, .. } = known;
            let malformed = Diagnostic::error(group.span(), format!("malformed #[{name}]"));
            if is_valid { Ok(()) } else { Err(malformed.help(format!("write #[{name}{example}]"))) }
        }));
    }
    attributes
}

fn identify(cursor: &mut Cursor, place: Place) -> Parsed<&'static Known> {
    let name = cursor.name("an attribute")?;
    let named = || KNOWN.iter().filter(|known| known.name == name.text);
    if let Some(known) = named().find(|known| known.places.contains(&place)) {
        return Ok(known);
    }
    if named().next().is_none() {
        let fitting = KNOWN.iter().filter(|known| known.places.contains(&place));
        let fitting: Vec<String> = fitting
            .filter(|known| !matches!(known.name, "doc" | "cfg" | "cfg_attr"))
            .map(|k| format!("#[{}]", k.name))
            .collect();
        let help =
            words::did_you_mean(&name.text, KNOWN.iter().map(|known| known.name)).or_else(|| {
                (!fitting.is_empty())
                    .then(|| format!("{} takes {}", place.name(), fitting.join(", ")))
            });
        let message = format!("unknown attribute `{}`", name.text);
        return Err(Diagnostic::error(name.span, message).help_if(help));
    }
    let places = named().flat_map(|known| known.places).map(|place| place.name().into());
    let message =
        format!("#[{}] goes on {}, not on {}", name.text, words::list(places, "or"), place.name());
    Err(Diagnostic::error(name.span, message))
}

/// `(a, b)`, which must not be empty.
fn list<T>(rest: &[TokenTree], item: impl Fn(&mut Cursor) -> Parsed<T>) -> Option<Vec<T>> {
    let [TokenTree::Group(group)] = rest else { return None };
    Cursor::inside(group, |cursor| cursor.list(None, |cursor| item(cursor)))
        .ok()
        .filter(|all| !all.is_empty())
}

impl Attributes {
    pub fn marks_alternative(&self) -> bool {
        self.kind.is_some()
            || self.operator.is_some()
            || self.greedy.is_some()
            || self.guard.is_some()
    }

    /// One of those given that only a scanner could obey.
    pub fn about_scanning(&self) -> Option<&'static str> {
        let given = [
            (self.priority.is_some(), "#[priority]"),
            (self.contextual, "#[contextual]"),
            (self.immediate, "#[immediate]"),
            (self.ignore_case, "#[ignore_case]"),
            (self.scan.is_some(), "#[scan]"),
        ];
        given.into_iter().find(|(is_given, _)| *is_given).map(|(_, name)| name)
    }

    /// Takes over what the header of its part says of all its declarations.
    pub fn inherit(&mut self, part: &Self) {
        self.allowed.extend_from_slice(&part.allowed);
        self.rust_allows =
            part.rust_allows.clone().into_iter().chain(self.rust_allows.clone()).collect();
        self.rewrite = self.rewrite.or(part.rewrite);
        self.part.clone_from(&part.part);
    }

    fn add_contextual_words(&mut self, rest: &[TokenTree], style: Style) -> Option<()> {
        let words = list(rest, |cursor| terminal::parse(cursor, style))?;
        words.iter().all(|word| !word.is_pattern).then(|| self.contextual_words.extend(words))
    }

    /// `None` if what follows the attribute's name is malformed.
    fn set(&mut self, name: &str, rest: &[TokenTree], whole: &Group, style: Style) -> Option<()> {
        let arguments = match rest {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(group.stream())
            }
            _ => None,
        };
        let (span, number) = (whole.span(), || {
            syn::parse2::<syn::LitInt>(arguments.clone()?).ok()?.base10_parse().ok()
        });
        if let Some(fixity) = Fixity::ALL.into_iter().find(|fixity| fixity.name() == name) {
            self.operator =
                Some(Operator { fixity, precedence: number()?, span, is_implied: false });
            return Some(());
        }
        match name {
            "doc" => self.docs.extend(quote!(# #whole)),
            "allow" => rust::split_at_commas(arguments?).into_iter().for_each(|l| self.allow(l)),
            "label" => self.label = Some(syn::parse2::<syn::LitStr>(arguments?).ok()?.value()),
            "priority" => self.priority = Some(number()?),
            "tab_stops" => self.tab_stops = Some(NonZeroU8::new(u8::try_from(number()?).ok()?)?),
            "continued_by" => {
                let text = syn::parse2::<syn::LitStr>(arguments?).ok()?.value();
                self.continued_by = Some((!text.is_empty()).then_some(text)?);
            }
            "scan" => self.scan = Some(arguments.filter(|function| !function.is_empty())?),
            "example" => {
                let texts = Punctuated::<syn::Lit, syn::Token![,]>::parse_terminated
                    .parse2(arguments?)
                    .ok()?;
                let bytes = |text| match text {
                    syn::Lit::Str(text) => Some(text.value().into()),
                    syn::Lit::ByteStr(bytes) => Some(bytes.value()),
                    _ => None,
                };
                self.examples = texts.into_iter().map(bytes).collect::<Option<_>>()?;
            }
            "soft" if rest.is_empty() => self.soft = Some(Soft { words: None, span }),
            "soft" => {
                let words = Some(list(rest, |cursor| resolvers::token(cursor, style))?);
                self.soft = Some(Soft { words, span });
            }
            "kind" => self.kind = Some(Name::of(&rust::sole_ident(arguments?)?)),
            "peek" => {
                let tokens = Group::new(Delimiter::Parenthesis, arguments?);
                self.guard = Some(Guard {
                    test: Cursor::inside(&tokens, |cursor| resolvers::peek(cursor, style)).ok()?,
                    span,
                });
            }
            "when" => {
                let mut condition = Group::new(
                    Delimiter::Brace,
                    arguments.filter(|condition| !condition.is_empty())?,
                );
                condition.set_span(span);
                self.guard =
                    Some(Guard { test: Test::When(rust::Snippet::block(condition)), span });
            }
            "cfg" | "cfg_attr" => return None,
            _ if !rest.is_empty() => return None,
            "contextual" => self.contextual = true,
            "tree" => self.tree = Some(span),
            "ast" => (self.tree, self.ast) = (Some(span), true),
            "inspect" => self.inspect = true,
            "hidden" => self.hidden = true,
            "one_view" => self.one_view = true,
            "rewrite" => self.rewrite = Some(span),
            "greedy" => self.greedy = Some(span),
            "immediate" => self.immediate = true,
            _ => self.ignore_case = true,
        }
        Some(())
    }

    fn allow(&mut self, lint: TokenStream) {
        let name = lint.to_string();
        let name = if name == "dead_code" { "unused" } else { &name };
        let ours = Lint::ALL.into_iter().find(|lint| lint.name() == name);
        self.allowed.extend(ours);
        // `unused` is also a group of rustc's.
        if matches!(ours, None | Some(Lint::Unused)) && !name.starts_with("reason") {
            self.rust_allows.extend(quote!(#[allow(#lint)]));
        }
    }
}
