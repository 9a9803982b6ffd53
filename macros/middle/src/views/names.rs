//! Finds views that would have one name.

use super::model::{Model, Origin};
use crate::prelude::*;
use ll1_front::common::Diagnostic;
use std::collections::HashMap;

impl Model<'_, '_> {
    /// The later of two gets another name, so that the stubs mean what they would without the clash.
    pub fn check_names(&mut self) {
        let mut taken = HashMap::new();
        for id in 0..self.views.all.len() {
            let second = &self.views.all[id];
            let first = *taken.entry(second.name.text.clone()).or_insert(id);
            if first == id {
                continue;
            }
            let origins = [&self.views.all[first].origin, &second.origin];
            let [one, other] = origins.map(|origin| origin.describe(|name| format!("`{name}`")));
            let message =
                format!("{one} and {other} would both be the type `{}`", second.name.text);
            let help = match origins {
                [_, Origin::Group(field, _)] => format!("rename the binding `{field}`"),
                [_, Origin::Kind(kind)] => format!("give #[kind({kind})] another name"),
                _ => "rename one of them".into(),
            };
            self.diagnostics.push(Diagnostic::error(second.name.span, message).help(help));
            self.views.all[id].name.text += &format!("Clash{id}");
        }
    }
}
