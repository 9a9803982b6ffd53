//! The word that is being typed.

use crate::__private::text::Lexicon;
use crate::__private::text::backups::Backups;
use crate::__private::vocabulary::NO_TOKEN;
use crate::{Node, NodeKind, Span, Tree};
use alloc::vec::Vec;

/// How many leaves on each side can be part of a word. Finding one takes a step for each level.
const MAX_PIECES: usize = 64;

/// The word that `offset` is in or just after. `None` inside a comment.
pub(super) fn word_at<L: Lexicon, K: NodeKind, const WORDS: usize>(
    tree: &Tree<K>,
    offset: usize,
) -> Option<Span> {
    let (text, nothing) = (tree.root().text().as_ref(), Span::new(offset, offset));
    let leaf = offset.checked_sub(1).and_then(|before| tree.leaf_at(before));
    let Some(leaf) = leaf.filter(|leaf| !is_blank(leaf.text().as_ref())) else {
        return Some(nothing);
    };
    if leaf.is_skipped() {
        let (before, after) = leaf.text().as_ref().split_at(offset - leaf.span().start);
        let is_inside = if L::IS_ENCODED {
            seems_inside(before, after, offset == text.len())
        } else {
            (!after.is_empty() && !is_skip::<L>(before)) || is_skip::<L>(&with_letter(before))
        };
        return (!is_inside).then_some(nothing);
    }
    let is_open = offset < leaf.span().end
        || ends_in_letter(&text[..offset])
        || is_no_token(leaf)
        || takes_letter::<L, K, WORDS>(leaf);
    Some(if is_open { joined(tree, leaf) } else { nothing })
}

/// A word that is no token yet may have been read as several, of which some are wrong.
fn joined<K: NodeKind>(tree: &Tree<K>, leaf: Node<K>) -> Span {
    let text = tree.root().text().as_ref();
    let across = |boundary: usize, at: usize| {
        let is_joint = ends_in_letter(&text[..boundary]) && starts_with_letter(&text[boundary..]);
        is_joint.then(|| tree.leaf_at(at)).flatten().filter(|other| !other.is_skipped())
    };
    let (mut span, mut is_wrong) = (leaf.span(), is_in_error(leaf));
    for _ in 0..MAX_PIECES {
        let earlier = across(span.start, span.start.saturating_sub(1));
        for piece in [earlier, across(span.end, span.end)].into_iter().flatten() {
            span = Span::new(span.start.min(piece.span().start), span.end.max(piece.span().end));
            is_wrong |= is_in_error(piece);
        }
    }
    if is_wrong { span } else { leaf.span() }
}

fn is_no_token<K: NodeKind>(node: Node<K>) -> bool {
    node.own_kind() == node.storage().kinds.error
}

fn is_in_error<K: NodeKind>(leaf: Node<K>) -> bool {
    is_no_token(leaf) || leaf.parent().is_some_and(is_no_token)
}

/// Whether a token would be the same with a letter after it, as the name `font-` would.
fn takes_letter<L: Lexicon, K: NodeKind, const WORDS: usize>(leaf: Node<K>) -> bool {
    let (token, longer) = (leaf.own_kind(), with_letter(leaf.text().as_ref()));
    let (index, backups) = (usize::from(token), &Backups::default());
    let own: [u64; WORDS] =
        core::array::from_fn(|word| u64::from(word == index / 64) << (index % 64));
    !L::IS_ENCODED && {
        let scan = L::contextual(&longer, 0, backups, &own, L::longest(&longer, 0, backups));
        (scan.token, scan.end) == (token, longer.len())
    }
}

fn is_skip<L: Lexicon>(text: &[u8]) -> bool {
    let skip = L::one_skip(text, 0, &Backups::default());
    skip.token != NO_TOKEN && skip.end == text.len()
}

/// What the user's own lexer skips is unknown, so any such text on the same line is taken for a comment.
fn seems_inside(before: &[u8], after: &[u8], is_at_end: bool) -> bool {
    let is_break = |byte: &u8| b"\r\n".contains(byte);
    let mut line = before.rsplit(is_break).take(1).chain(after.split(is_break).take(1));
    (is_at_end || !after.is_empty()) && !is_blank(before) && !line.all(is_blank)
}

fn with_letter(text: &[u8]) -> Vec<u8> {
    [text, b"a"].concat()
}

fn is_blank(text: &[u8]) -> bool {
    text.trim_ascii().is_empty()
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn ends_in_letter(text: &[u8]) -> bool {
    let last = text[text.len().saturating_sub(4)..].utf8_chunks().last();
    last.is_some_and(|last| last.invalid().is_empty() && last.valid().ends_with(is_letter))
}

fn starts_with_letter(text: &[u8]) -> bool {
    let first = text[..text.len().min(4)].utf8_chunks().next();
    first.is_some_and(|first| first.valid().starts_with(is_letter))
}
