//! The grammar's names as Rust items, which only rust-analyzer sees.
//!
//! It follows a name through the tokens that have its span, and the parser has none for a token or
//! an inlined rule. This needs only the syntax, so it also serves a grammar that has errors.

use crate::common::{code, rust};
use crate::syntax::{Alternative, Attributes, Expr, ExprKind, File, Name, Peeked, Test};
use proc_macro2::{Span, TokenStream};

pub fn outline(file: &File) -> TokenStream {
    let declare = |name: &Name, attributes: &Attributes, ty: TokenStream, what: &str| {
        // The user's types already lead to the right place, through the parser.
        let (name, docs, ty) =
            (name.ident(), &attributes.docs, rust::located_at(ty, Span::mixed_site()));
        // Without docs of its own, it would be shown with those of the type.
        code!(#[doc = #what] #[doc = ""] #docs pub type #name = #ty;)
    };
    let tokens = file.tokens.iter().filter_map(|token| {
        let ty = token.conversion.as_ref().map_or_else(|| file.token_type(), |c| c.ty.clone());
        Some(declare(token.name.as_ref()?, &token.attributes, ty, "A token."))
    });
    let (mut rules, mut uses) = (Vec::new(), Vec::new());
    for rule in &file.rules {
        let ty = rule.ty.clone().unwrap_or(code!(()));
        rules.push(declare(&rule.name, &rule.attributes, ty, "A rule."));
        let mut names = Vec::new();
        in_alternatives(rule.body.as_deref().unwrap_or_default(), &mut names);
        names.retain(|name| rule.template_parameters.iter().all(|own| own.text != name.text));
        uses.extend(names.into_iter().map(Name::ident));
    }
    code! {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(rust_analyzer)]
            #[allow(nonstandard_style)]
            mod outline {
                mod names { #(#tokens)* #(#rules)* }
                type Uses = (#(names::#uses,)*);
            }
        };
    }
}

fn in_alternatives<'a>(alternatives: &'a [Alternative], names: &mut Vec<&'a Name>) {
    for alternative in alternatives {
        in_guard(&alternative.attributes, names);
        alternative.items.iter().for_each(|item| in_expr(&item.expr, names));
    }
}

fn in_guard<'a>(attributes: &'a Attributes, names: &mut Vec<&'a Name>) {
    let test = attributes.guard.as_ref().map(|guard| &guard.test);
    let Some(Test::Peek(positions)) = test else { return };
    for peeked in positions.iter().flatten() {
        if let Peeked::Named(name) = peeked {
            names.push(name);
        }
    }
}

fn in_expr<'a>(expr: &'a Expr, names: &mut Vec<&'a Name>) {
    match &expr.kind {
        ExprKind::Empty | ExprKind::Terminal(_) => {}
        ExprKind::Reference(reference) => {
            names.push(&reference.name);
            reference.template_arguments.iter().for_each(|argument| in_expr(argument, names));
        }
        ExprKind::Group(alternatives) => in_alternatives(alternatives, names),
        ExprKind::Optional(body) => in_expr(body, names),
        ExprKind::Repeat(repeat) => {
            in_expr(&repeat.body, names);
            repeat.separator.iter().for_each(|separator| in_expr(separator, names));
        }
    }
}
