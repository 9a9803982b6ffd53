//! The shift-reduce parser, and what actions would make of its trees.

use super::table::{Action, Table};
use super::{Grammar, print};
use crate::cfg::END;
use crate::earley::Rejection;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(String),
    Node { production: usize, tokens: Range<usize>, children: Vec<Tree> },
}

impl Table<'_> {
    /// A rejection is exact without precedence. With it, a token may lead into a dead end.
    pub fn parse(&self, tokens: &[String]) -> Result<Tree, Rejection> {
        let (mut stack, mut read) = (vec![0], 0);
        // Each with the index of its first token.
        let mut trees: Vec<(usize, Tree)> = Vec::new();
        loop {
            let token = tokens.get(read).map_or(END, String::as_str);
            let actions = &self.states[stack[stack.len() - 1]].actions;
            match actions.get(token) {
                Some(&Action::Shift(target)) => {
                    stack.push(target);
                    trees.push((read, Tree::Leaf(token.into())));
                    read += 1;
                }
                Some(&Action::Reduce(production)) => {
                    self.reduce(&mut stack, production).unwrap();
                    let parts = trees.split_off(stack.len() - 2);
                    let first = parts.first().map_or(read, |part| part.0);
                    let children = parts.into_iter().map(|part| part.1).collect();
                    trees.push((first, Tree::Node { production, tokens: first..read, children }));
                }
                Some(Action::Accept) => return Ok(trees.remove(0).1),
                None => {
                    return Err(Rejection {
                        viable: read,
                        expected: actions.keys().cloned().collect(),
                    });
                }
            }
        }
    }
}

impl Tree {
    /// Such as `[r0 a [r1] b]`.
    pub fn outline(&self, grammar: &Grammar) -> String {
        match self {
            Self::Leaf(text) => text.clone(),
            Self::Node { production, children, .. } => {
                let name = &grammar.rule_names[grammar.productions[*production].rule];
                let children = children.iter().map(|child| format!(" {}", child.outline(grammar)));
                format!("[{name}{}]", children.collect::<String>())
            }
        }
    }

    /// Calls `action` for each node after its children, with its production, its tokens and the
    /// values of its rules. A leaf has no value.
    pub fn evaluate<T>(
        &self,
        action: &mut impl FnMut(usize, Range<usize>, &[T]) -> T,
    ) -> Option<T> {
        let Self::Node { production, tokens, children } = self else { return None };
        let values: Vec<T> = children.iter().filter_map(|child| child.evaluate(action)).collect();
        Some(action(*production, tokens.clone(), &values))
    }

    /// The value under the actions of [`print::FOLD`].
    pub fn folded(&self) -> Option<u32> {
        self.evaluate(&mut |production, _, parts: &[u32]| {
            let step = |hash: u32, part: &u32| hash.wrapping_mul(print::FACTOR).wrapping_add(*part);
            parts.iter().fold(production as u32, step)
        })
    }
}
