//! Questions about the user's Rust code, which stays as token trees.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// Every token but the groups themselves, in source order.
pub fn leaves(code: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut stack = vec![code.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match stack.last_mut()?.next() {
                Some(TokenTree::Group(group)) => stack.push(group.stream().into_iter()),
                Some(leaf) => return Some(leaf),
                None => drop(stack.pop()),
            }
        }
    })
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == wanted)
}

/// An identifier's text, without `r#`.
pub fn name_of(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(String::from).unwrap_or(text)
}

/// An identifier for `name`, raw if it is a keyword.
pub fn ident(name: &str, span: Span) -> Ident {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    if KEYWORDS.split(' ').any(|keyword| keyword == name) {
        Ident::new_raw(name, span)
    } else {
        Ident::new(name, span)
    }
}

/// Where `code` may use the variable `name`, directly or in a format string.
pub fn mention(code: TokenStream, name: &str) -> Option<Span> {
    let found = leaves(code).find(|leaf| match leaf {
        TokenTree::Ident(ident) => name_of(ident) == name,
        TokenTree::Literal(literal) => formats(&literal.to_string(), name),
        _ => false,
    });
    found.map(|leaf| leaf.span())
}

/// Whether a format string has `{name}`, or takes a width or precision from `name$`.
fn formats(text: &str, name: &str) -> bool {
    text.split('{').skip(1).filter_map(|rest| rest.split('}').next()).any(|placeholder| {
        let (argument, options) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        argument.trim_end() == name || options.contains(&format!("{name}$"))
    })
}

/// Whether control might leave `code` early: by `?`, a jump, or a macro that could hide either.
pub fn may_leave_early(code: TokenStream) -> bool {
    const PLAIN_MACROS: [&str; 7] =
        ["format", "format_args", "vec", "matches", "concat", "stringify", "cfg"];
    let mut previous: Option<TokenTree> = None;
    leaves(code).any(|leaf| {
        let is_exit = match (&previous, &leaf) {
            (Some(TokenTree::Ident(name)), TokenTree::Punct(bang)) if bang.as_char() == '!' => {
                bang.spacing() == Spacing::Alone && !PLAIN_MACROS.iter().any(|plain| name == plain)
            }
            (_, TokenTree::Ident(word)) => {
                word == "return" || word == "break" || word == "continue"
            }
            _ => is_punct(&leaf, '?'),
        };
        previous = Some(leaf);
        is_exit
    })
}

/// The identifier that is all of `code`.
pub fn sole_ident(code: TokenStream) -> Option<Ident> {
    let mut tokens = code.into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(ident)), None) => Some(ident),
        _ => None,
    }
}

/// The arguments of a call. `None` if a comma may belong to a closure or to generic arguments.
pub fn split_arguments(arguments: TokenStream) -> Option<Vec<TokenStream>> {
    let tokens: Vec<TokenTree> = arguments.into_iter().collect();
    let mut parts: Vec<&[TokenTree]> = tokens.split(|token| is_punct(token, ',')).collect();
    if parts.last().is_some_and(|last| last.is_empty()) {
        parts.pop();
    }
    let opens_list = |part: &&[TokenTree]| {
        let starts_with = |wanted| part.first().is_some_and(|first| is_punct(first, wanted));
        let is_closure = starts_with('|') || part.first().is_some_and(|t| is_word(t, "move"));
        is_closure
            || (part.iter().any(|t| is_punct(t, '<')) && tokens.iter().any(|t| is_punct(t, '>')))
    };
    let ambiguous = parts.iter().rev().skip(1).any(opens_list);
    (!ambiguous).then(|| parts.iter().map(|part| part.iter().cloned().collect()).collect())
}

/// `group` with other contents.
pub fn regroup(group: &Group, contents: TokenStream) -> Group {
    let mut copy = Group::new(group.delimiter(), contents);
    copy.set_span(group.span());
    copy
}

/// Gives the uses of these variables the macro's hygiene, which parts them from the user's others.
pub fn hide(code: TokenStream, names: &[String]) -> TokenStream {
    let hide_one = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            return regroup(group, hide(group.stream(), names)).into();
        }
        if names.iter().any(|name| mention(token.clone().into(), name).is_some()) {
            token.set_span(token.span().resolved_at(Span::mixed_site()));
        }
        token
    };
    code.into_iter().map(hide_one).collect()
}

/// Replaces, at any depth, each identifier that starts a path and that `replacement` answers for.
pub fn replace_path_starts(
    code: TokenStream,
    replacement: &mut impl FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let inside_path = match &tokens[..index] {
            [.., a, b] if is_punct(a, ':') && is_punct(b, ':') => true,
            [.., last] => is_punct(last, '\''),
            [] => false,
        };
        match token {
            TokenTree::Group(group) => {
                output.extend([TokenTree::from(regroup(
                    group,
                    replace_path_starts(group.stream(), replacement),
                ))]);
            }
            TokenTree::Ident(ident) if !inside_path => {
                output.extend(replacement(ident).unwrap_or_else(|| token.clone().into()));
            }
            _ => output.extend([token.clone()]),
        }
    }
    output
}

/// The top-level tokens, without the invisible groups that `macro_rules!` puts around fragments.
pub fn flatten(code: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in code {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.extend(flatten(group.stream()));
            }
            token => tokens.push(token),
        }
    }
    tokens
}

pub fn without_last_comma(code: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = code.into_iter().collect();
    tokens.pop_if(|last| is_punct(last, ','));
    tokens.into_iter().collect()
}

/// The same tokens, which errors will point to at `place`.
pub fn located_at(code: TokenStream, place: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = regroup(group, located_at(group.stream(), place)).into();
        }
        token.set_span(token.span().located_at(place));
        token
    };
    code.into_iter().map(moved).collect()
}
