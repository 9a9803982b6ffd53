//! The views of `#[ast]` as the data that the runtime finds fields by.

use crate::automaton::kinds::Kinds;
use crate::prelude::*;
use ll1_front::common::code;
use ll1_middle::views::{Field, Shape, Top, Type, Variant, View, ViewId, Views};
use proc_macro2::{Literal, TokenStream};
use std::collections::BTreeMap;

/// The value of a `schema::Schema`, where that module's names are in scope.
pub fn schema(views: &Views, kinds: &Kinds) -> TokenStream {
    let layouts = views.all.iter().enumerate().map(|(id, view)| layout(views, kinds, id, view));
    code!(&[#(#layouts),*])
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

fn layout(views: &Views, kinds: &Kinds, id: ViewId, view: &View) -> TokenStream {
    let (name, kind) = (&view.name.text, number(kinds.of_view(Some(id))));
    let variants = match &view.shape {
        Shape::Enum(variants) => variants,
        Shape::Struct(fields) => {
            let fields = fields.iter().map(field);
            return code!(Layout::Struct { name: #name, kind: #kind, fields: &[#(#fields),*] });
        }
    };
    // A node of the rule's own kinds is that variant, even if another could hold it too.
    let table = |wanted: &[bool]| {
        let mut owners = BTreeMap::new();
        for (index, variant) in wanted.iter().flat_map(|&is_kind| {
            variants.iter().enumerate().filter(move |(_, own)| own.is_kind == is_kind)
        }) {
            for top in views.tops(variant) {
                let kind = match top {
                    Top::Token(token) => token,
                    Top::View(view) => kinds.of_view(Some(view)),
                };
                owners.entry(kind).or_insert(index);
            }
        }
        let (kinds, indices): (Vec<_>, Vec<_>) =
            owners.into_iter().map(|(kind, index)| (number(kind), number(index))).unzip();
        code!(&[#((#kinds, #indices)),*])
    };
    let (wrapper, wrapped) = if view.kind.is_some() {
        (code!(Some(#kind)), table(&[false, true]))
    } else {
        (code!(None), table(&[]))
    };
    let alone = table(&[true, false]);
    let variants = variants.iter().map(|Variant { name, view, .. }| {
        let (name, ty) = (&name.text, ty(&view.map_or(Type::Token, Type::View)));
        code!((#name, #ty))
    });
    code!(Layout::Enum { name: #name, wrapper: #wrapper, variants: &[#(#variants),*], kinds: [#alone, #wrapped] })
}

fn field(field: &Field) -> TokenStream {
    let count = match (field.is_repeated, field.is_required) {
        (true, _) => code!(Many),
        (_, true) => code!(One),
        _ => code!(Optional),
    };
    let (name, role, through, ty) =
        (&field.name.text, number(field.role), field.through.iter().map(number), ty(&field.ty));
    code!(Field { name: #name, role: #role, through: &[#(#through),*], count: Count::#count, ty: #ty })
}

fn ty(own: &Type) -> TokenStream {
    let (variant, inner) = match own {
        Type::Token => return code!(Type::Token),
        Type::Phrase => return code!(Type::Phrase),
        Type::View(view) => {
            let view = number(*view);
            return code!(Type::View(#view));
        }
        Type::Option(inner) => (code!(Option), ty(inner)),
        Type::List(inner) => (code!(List), ty(inner)),
    };
    code!(Type::#variant(&#inner))
}
