//! Recognises separated lists that are written out by hand.

use crate::prelude::*;
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Grammar, Item, Kind, NodeId, RuleId};
use ll1_front::syntax::Repeat;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct List {
    pub allows_trailing: bool,
    /// `x* % s s?` accepts `s` alone, and `x* %% s` does not.
    pub loses_lone_separator: bool,
}

/// If the loop `node` of `rule` is part of such a list, replaces the list with `%` or `%%`.
pub fn mend(grammar: &mut Grammar, rule: RuleId, node: NodeId) -> Option<List> {
    matches!(grammar.kind(node), Kind::Repeat(_)).then_some(())?;
    let (parent, items) =
        grammar.descendants(grammar.rules[rule].body).into_iter().find_map(|parent| {
            let items = grammar.kind(parent).children();
            (matches!(grammar.kind(parent), Kind::Sequence(_)) && items.contains(&node))
                .then_some((parent, items))
        })?;
    let (range, repeat, loses_lone_separator) =
        recognise(grammar, &items, items.iter().position(|&item| item == node)?)?;
    let list = grammar.add_like(node, Kind::Repeat(repeat));
    if let Kind::Sequence(sequence) = &mut grammar.nodes[parent].kind {
        sequence.items.splice(range, [Item::unbound(list)]);
    }
    Some(List { allows_trailing: repeat.allows_trailing, loses_lone_separator })
}

/// The items around the loop at `index` that make a list, and that list.
fn recognise(
    grammar: &Grammar,
    items: &[NodeId],
    index: usize,
) -> Option<(Range<usize>, Repeat<NodeId>, bool)> {
    let Kind::Repeat(repeat) = *grammar.kind(items[index]) else { return None };
    let printer = Printer::new(grammar);
    let same = |a: NodeId, b: NodeId| printer.bare(a) == printer.bare(b);
    let next = *items.get(index + 1)?;
    let is_next_optional =
        |wanted| matches!(grammar.kind(next), Kind::Optional(body) if same(*body, wanted));
    let list = |body, separator, at_least_one, allows_trailing| Repeat {
        body,
        separator: Some(separator),
        at_least_one,
        allows_trailing,
    };

    if let Some(separator) = repeat.separator {
        // x+ % s s?
        let is_list = !repeat.allows_trailing && is_next_optional(separator);
        return is_list.then_some((
            index..index + 2,
            Repeat { allows_trailing: true, ..repeat },
            !repeat.at_least_one,
        ));
    }
    let (Kind::Sequence(round), false) = (grammar.kind(repeat.body), repeat.at_least_one) else {
        return None;
    };
    let [Item { node: first, .. }, Item { node: second, .. }] = round.items[..] else {
        return None;
    };
    if index > 0 && same(items[index - 1], second) && is_next_optional(first) {
        // x (s x)* s?
        Some((index - 1..index + 2, list(second, first, true, true), false))
    } else if is_next_optional(first) {
        // (x s)* x?
        Some((index..index + 2, list(first, second, false, true), false))
    } else {
        // (x s)* x
        same(next, first).then_some((index..index + 2, list(first, second, true, false), false))
    }
}
