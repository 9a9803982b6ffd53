//! Places the user's actions in generated code.

use crate::common::{code, rust};
use crate::emit::Plan;
use proc_macro2::{Group, Ident, Span, TokenStream};

/// A variable of ours. Hygiene hides it from the user's variables, and the prefix from their items.
pub fn local(name: &str, number: Option<usize>) -> Ident {
    let number = number.map(|number| number.to_string()).unwrap_or_default();
    Ident::new(&format!("__{name}{number}"), Span::mixed_site())
}

/// Where `action` uses `name`, unless a variable of the user's has that name.
fn built_in_use(action: &Group, scope: &[String], name: &str) -> Option<Span> {
    rust::mention(action.stream(), name).filter(|_| scope.iter().all(|variable| variable != name))
}

/// Defines `name` for an action that uses it.
pub fn provide(
    action: &Group,
    scope: &[String],
    name: &str,
    value: TokenStream,
) -> Option<TokenStream> {
    // It takes the hygiene of its use, which may come from another macro's caller.
    let name = Ident::new(name, built_in_use(action, scope, name)?);
    Some(code!(#[allow(unused_variables)] let #name = #value;))
}

pub struct Action<'a> {
    pub code: &'a Group,
    pub ty: Option<&'a TokenStream>,
    /// The user's variables that are visible.
    pub scope: &'a [String],
}

impl Action<'_> {
    pub fn needs_start(&self) -> bool {
        built_in_use(self.code, self.scope, "span").is_some()
            || rust::may_leave_early(self.code.stream())
    }

    /// Whether the code can be an argument as it is, which lets it borrow from temporaries.
    pub fn suits_argument(&self) -> bool {
        !rust::may_leave_early(self.code.stream())
            && built_in_use(self.code, self.scope, "span").is_none()
    }

    /// Statements, then the action's value. `span` is the code for its span.
    pub fn emit(&self, plan: &Plan, span: TokenStream) -> TokenStream {
        let named = provide(self.code, self.scope, "span", span.clone());
        // The braces are ours as far as lints go: the user cannot remove them.
        let mut block = self.code.clone();
        block.set_span(Span::mixed_site().located_at(self.code.span()));
        if !rust::may_leave_early(self.code.stream()) {
            let value = typed(code!(#block), self.ty);
            return code!(#named #value);
        }
        let (support, ty) = (&plan.support, self.ty.cloned().unwrap_or(code!(_)));
        // The action may borrow from the parser, as a condition's `token` does.
        code! {
            #named
            let __span = #span;
            let __outcome = #support::attempt::<#ty, _>(0, || #support::Ok(#block));
            __p.action(__span, __outcome)?
        }
    }

    /// The same in a rule without a type, where a value probably means that the type was forgotten.
    pub fn emit_untyped(&self, plan: &Plan, span: TokenStream) -> TokenStream {
        let last = self.code.stream().into_iter().last();
        if last.is_none_or(|last| rust::is_punct(&last, ';')) {
            return self.emit(plan, span);
        }
        let (support, value) = (&plan.support, Action { ty: None, ..*self }.emit(plan, span));
        let check = rust::located_at(code!(.require_unit()), self.code.span());
        code!({ let __value = { #value }; #support::Yielded(__value) } #check)
    }
}

/// Statements that give `value` the type `ty`, so that a mismatch is reported at the value.
pub fn typed(value: TokenStream, ty: Option<&TokenStream>) -> TokenStream {
    match ty {
        Some(ty) => code!(let __value: #ty = #value; __value),
        None => value,
    }
}
