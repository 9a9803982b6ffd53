//! The first declaration: `grammar name;` or `part name;`.

use super::attributes::{self, Place};
use super::cursor::{Cursor, Parsed};
use super::{Attributes, Generics, Header, Input, Name, Style, signature};
use crate::common::{Diagnostic, Diagnostics, Lint};
use crate::prelude::*;
use proc_macro2::{Delimiter, Group, TokenStream};

/// What follows a grammar's name. After a mistake the header has all that came before it.
pub fn grammar(
    cursor: &mut Cursor,
    (attributes, visibility, name): (&[&Group], TokenStream, Name),
    diagnostics: &mut Diagnostics,
) -> (Header, Parsed<()>) {
    let (generics, state, input) = (Generics::default(), Vec::new(), Input::Text);
    let mut header =
        Header { attributes: Attributes::default(), visibility, name, generics, state, input };
    let result = signature(cursor, &mut header);
    let style = Style { is_bytes: matches!(header.input, Input::Bytes), ignores_case: false };
    header.attributes = attributes::read_in(style, attributes, Place::Grammar, diagnostics);
    if let (Some(word), Input::Tokens(_)) =
        (header.attributes.contextual_words.first(), &header.input)
    {
        let error =
            Diagnostic::error(word.span, "#[contextual] is for a grammar that scans its own input");
        diagnostics.push(error.help("list these words in a #[soft(...)] on the token for names"));
    }
    (header, result)
}

fn signature(cursor: &mut Cursor, header: &mut Header) -> Parsed<()> {
    header.generics = Generics::parse(cursor)?;
    header.state = signature::parameters(cursor)?;
    if cursor.eat_word("for") {
        let ty = signature::result_type(cursor, ";")?;
        header.input = match &*ty.to_string().replace([' ', '&'], "").replace("'input", "") {
            "str" => Input::Text,
            "[u8]" => Input::Bytes,
            _ => Input::Tokens(ty),
        };
    }
    header.generics.parse_predicates(cursor)?;
    no_braces(cursor, "grammar", &header.name)?;
    if let Some(state) = header.state.iter().find(|state| state.is_mut) {
        let error =
            Diagnostic::error(state.name.span, "each rule would change its own copy of this state");
        return Err(error.help(format!("share it: `{}: &mut {}`", state.name.text, state.ty)));
    }
    cursor.expect_end(None)
}

fn no_braces(cursor: &mut Cursor, what: &str, name: &Name) -> Parsed<()> {
    let Some(braces) = cursor.eat_group(Delimiter::Brace) else { return Ok(()) };
    let error = Diagnostic::error(braces.span_open(), format!("a {what} has no braces of its own"));
    Err(error.help(format!("write `{what} {};` and put the rules after it", name.text)))
}

pub struct PartHeader {
    /// Those that its declarations inherit.
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Name,
}

/// A whole `part name`. `style` is that of the grammar that uses it.
pub fn part(
    cursor: &mut Cursor,
    style: Style,
    diagnostics: &mut Diagnostics,
) -> Option<PartHeader> {
    let mut attributes =
        attributes::read_in(style, &attributes::take(cursor), Place::Part, diagnostics);
    let visibility = signature::visibility(cursor).unwrap_or_default();
    cursor.advance();
    let name = diagnostics.check(cursor.name("the part's name"))?;
    let help =
        "a part has the input, the state and the type parameters of each grammar that uses it";
    diagnostics
        .check(no_braces(cursor, "part", &name).and_then(|()| cursor.expect_end(Some(help))));
    // What is idle in one grammar may be needed in another.
    attributes.allowed.extend([Lint::UnusedResolver, Lint::UnreachableToken]);
    attributes.part = Some(name.text.clone());
    Some(PartHeader { attributes, visibility, name })
}
