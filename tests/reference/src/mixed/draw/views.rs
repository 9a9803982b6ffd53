//! Adds the kinds and bindings that `#[ast]` needs, such that every binding can be reached.

use super::Draw;
use crate::mixed::features::Feature;
use crate::mixed::model::*;
use std::collections::HashMap;

/// One rule's added names, by an item's depth, index and text. Items that are alike share a field.
type Added = HashMap<(usize, usize, String), Name>;

impl Draw {
    /// A field has one type, so each binding has a name of its own.
    pub(super) fn fresh_field(&mut self) -> Name {
        self.fields += 1;
        format!("v{}", self.fields).leak()
    }

    pub(super) fn views(&mut self) {
        self.note(Feature::Views);
        let rules = 0..self.grammar.rules.len();
        rules.clone().for_each(|id| self.add_kinds(id));
        for id in rules {
            let (mut body, mut added) = (self.grammar.rules[id].body.clone(), Added::new());
            let is_enum = self.is_enum(id);
            for alternative in &mut body {
                if is_enum && alternative.kind.is_none() {
                    self.note(Feature::LoneVariant);
                    alternative.items[0].binding = None;
                } else {
                    self.add_fields(alternative, false, 0, &mut added);
                }
            }
            self.grammar.rules[id].body = body;
        }
    }

    fn is_enum(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].body.iter().any(|alternative| alternative.kind.is_some())
    }

    /// In an enum, all alternatives get a kind, but for one that only calls a rule.
    fn add_kinds(&mut self, id: RuleId) {
        let mut body = self.grammar.rules[id].body.clone();
        if !self.is_enum(id) && (body.len() == 1 || body.iter().any(|one| one.items.len() != 1)) {
            return;
        }
        let lone = body.iter().position(|one| match &one.items[..] {
            [item @ Item { expr: Expr::Call(Call { piece: None, .. }), .. }] => {
                body.len() > 1 && !self.is_variable(item, one)
            }
            _ => false,
        });
        for (index, alternative) in body.iter_mut().enumerate() {
            let kind = alternative.kind.take().unwrap_or(format!("k{index}"));
            alternative.kind = (Some(index) != lone).then(|| format!("{kind}_of_r{id}"));
        }
        self.grammar.rules[id].body = body;
    }

    fn is_variable(&self, item: &Item, within: &Alternative) -> bool {
        let source = self.grammar.alternative(within);
        let words = source.split(|c: char| !c.is_alphanumeric());
        words.filter(|&word| Some(word) == item.field()).count() > 1
    }

    /// A group that `is_bound` gets all its items bound, and so is a struct.
    fn add_fields(
        &mut self,
        own: &mut Alternative,
        is_bound: bool,
        depth: usize,
        added: &mut Added,
    ) {
        for index in 0..own.items.len() {
            let is_variable = self.is_variable(&own.items[index], own);
            let item = &mut own.items[index];
            if item.binding.is_none() && (is_bound || self.needs_name(&item.expr)) {
                let key = (depth, index, self.grammar.expr(&item.expr));
                let name = *added.entry(key).or_insert_with(|| self.fresh_field());
                item.binding = Some(Binding::Field(name));
            } else if !is_variable {
                item.binding = item.field().map(Binding::Field);
            }
            self.add_inner_fields(&mut item.expr, item.binding.is_some(), depth + 1, added);
        }
    }

    fn add_inner_fields(
        &mut self,
        expr: &mut Expr,
        is_bound: bool,
        depth: usize,
        added: &mut Added,
    ) {
        let choice = match expr {
            Expr::Repeat(repeat) => {
                return self.add_inner_fields(&mut repeat.body, is_bound, depth, added);
            }
            Expr::Group(choice) | Expr::Text(choice) | Expr::Spanned(choice) => choice,
            Expr::Call(Call { piece: Some(piece), .. }) if !is_plain_token(piece) => piece,
            _ => return,
        };
        choice.iter_mut().for_each(|one| self.add_fields(one, is_bound, depth, added));
    }

    /// Only a hidden struct's fields can be reached without one. For tokens and groups it is chance.
    fn needs_name(&mut self, expr: &Expr) -> bool {
        match *expr {
            Expr::Repeat(ref repeat) => self.needs_name(&repeat.body),
            Expr::Call(Call { rule, piece: None, .. }) | Expr::Operand(rule) => {
                let can_lend = self.grammar.rules[rule].is_hidden && !self.is_enum(rule);
                !(can_lend && self.maybe(80, Feature::LentFields))
            }
            Expr::Call(_) | Expr::Hole => true,
            _ => self.chance(40),
        }
    }
}

fn is_plain_token(piece: &Choice) -> bool {
    let [only] = &piece[..] else { return false };
    matches!(only.items[..], [Item { binding: None, expr: Expr::Token(_) | Expr::NameWithout(_) }])
}
