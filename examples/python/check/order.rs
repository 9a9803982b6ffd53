//! The order of arguments, parameters and `except` clauses.

use super::{Checked, Kind, Node, ast, parent_kind, refuse, refuse_if};
use ll1::ast::Partial;

pub fn arguments(arguments: ast::Arguments<Partial>) -> Checked {
    let (mut has_keyword, mut has_double_star) = (false, false);
    for argument in arguments.items().map(|argument| argument.node()) {
        let span = argument.span();
        match argument.kind() {
            Kind::KeywordArgument => has_keyword = true,
            Kind::DoubleStarredArgument => has_double_star = true,
            Kind::StarredArgument => {
                refuse_if(has_double_star, span, "`*` cannot come after `**`")?
            }
            Kind::BareGenerator => {
                let list = arguments.node();
                let has_comma = list.children().any(|child| child.kind() == Kind::Comma);
                let is_sole = !has_comma && parent_kind(list) == Kind::Call;
                refuse_if(
                    !is_sole,
                    span,
                    "a generator needs parentheses unless it is all of a call's arguments",
                )?;
            }
            _ => {
                refuse_if(has_double_star, span, "a positional argument cannot come after `**`")?;
                refuse_if(
                    has_keyword,
                    span,
                    "a positional argument cannot come after a keyword argument",
                )?;
            }
        }
    }
    Ok(())
}

/// Of a function or a lambda.
pub fn parameters<'a>(parameters: impl Iterator<Item = Node<'a>>) -> Checked {
    let [mut has_default, mut has_slash, mut has_star, mut has_double_star] = [false; 4];
    let mut bare_star = None;
    for (index, parameter) in parameters.enumerate() {
        let span = parameter.span();
        refuse_if(has_double_star, span, "no parameter can come after that with `**`")?;
        if let Some(plain) = ast::Parameter::cast(parameter) {
            let lacks_default = has_default && !has_star && plain.default().is_none();
            refuse_if(
                lacks_default,
                span,
                "this parameter needs a default, since an earlier one has one",
            )?;
            has_default |= plain.default().is_some();
            bare_star = None;
        } else if let Some(star) = ast::StarParameter::cast(parameter) {
            refuse_if(has_star, span, "`*` can come only once")?;
            has_star = true;
            bare_star = star.name().is_none().then_some(span);
        } else if parameter.kind() == Kind::Slash {
            refuse_if(index == 0, span, "`/` needs a parameter before it")?;
            refuse_if(has_slash, span, "`/` can come only once")?;
            refuse_if(has_star, span, "`/` must come before `*`")?;
            has_slash = true;
        } else {
            has_double_star = true;
        }
    }
    bare_star.map_or(Ok(()), |span| refuse(span, "a bare `*` needs a named parameter after it"))
}

pub fn handlers(statement: ast::TryStatement<Partial>) -> Checked {
    let has_star = |handler: ast::ExceptClause<Partial>| handler.star().is_some();
    let first = statement.handlers().next().map(has_star);
    let odd = statement.handlers().find(|&handler| Some(has_star(handler)) != first);
    let keyword = odd.and_then(|handler| handler.node().children().next());
    keyword.map_or(Ok(()), |keyword| {
        refuse(keyword.span(), "one `try` cannot have both `except` and `except*`")
    })
}
