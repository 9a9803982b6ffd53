//! Railroad diagrams.

use crate::prelude::*;
use ::railroad::{
    Choice, Diagram, Empty, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};
use ll1_front::grammar::print::Printer;
use ll1_front::grammar::{Grammar, Kind, NodeId};

/// In the colour of the text, so that it suits each of rustdoc's themes.
pub const STYLE: &str = "<style>\
    .ll1 { overflow-x: auto; margin-bottom: 0.75em } \
    .ll1 svg { max-width: none } \
    .ll1 path, .ll1 rect { stroke: currentColor; stroke-width: 1.5px; fill: none } \
    .ll1 .terminal rect { fill: currentColor; fill-opacity: 0.1 } \
    .ll1 rect.railroad_canvas { stroke: none } \
    .ll1 text { font: 13px monospace; text-anchor: middle; fill: currentColor; white-space: pre }\
    </style>";

type Part = Box<dyn Node>;

/// One line of HTML, since a blank one would end its block.
pub fn rule(grammar: &Grammar, alternatives: &[NodeId]) -> String {
    let diagram = Diagram::new(Sequence::<Part>::new(vec![
        Box::new(SimpleStart),
        choice(grammar, alternatives),
        Box::new(SimpleEnd),
    ]));
    let size = format!("<svg width=\"{}\" height=\"{}\"", diagram.width(), diagram.height());
    format!(
        "<div class=\"ll1\">{}</div>",
        diagram.to_string().replacen("<svg", &size, 1).replace(['\n', '\r'], "")
    )
}

fn choice(grammar: &Grammar, alternatives: &[NodeId]) -> Part {
    match *alternatives {
        [only] => part(grammar, only),
        _ => Box::new(Choice::new(alternatives.iter().map(|&node| part(grammar, node)).collect())),
    }
}

fn part(grammar: &Grammar, node: NodeId) -> Part {
    let label = || Printer::new(grammar).item(node);
    let optional = |part: Part| -> Part { Box::new(Optional::new(part)) };
    match grammar.kind(node) {
        Kind::Token { .. } => Box::new(Terminal::new(label())),
        Kind::Call { .. } if grammar.soft_at(node).is_some() => Box::new(Terminal::new(label())),
        Kind::Call { .. } | Kind::Operand { .. } => Box::new(NonTerminal::new(label())),
        Kind::Choice(alternatives) => choice(grammar, alternatives),
        Kind::Optional(body) => optional(part(grammar, *body)),
        Kind::Repeat(repeat) => {
            let separator = || {
                repeat
                    .separator
                    .map_or_else(|| Box::new(Empty) as Part, |separator| part(grammar, separator))
            };
            let mut list: Part = Box::new(Repeat::new(part(grammar, repeat.body), separator()));
            if repeat.allows_trailing {
                list = Box::new(Sequence::new(vec![list, optional(separator())]));
            }
            if repeat.at_least_one { list } else { optional(list) }
        }
        kind => match &kind.children()[..] {
            [] => Box::new(Empty),
            [only] => part(grammar, *only),
            items => {
                Box::new(Sequence::new(items.iter().map(|&item| part(grammar, item)).collect()))
            }
        },
    }
}
