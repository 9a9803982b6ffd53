//! Numbers the tokens that are declared.

use super::{Token, TokenId};
use crate::common::order;
use crate::syntax::{Attributes, File};
use std::collections::HashMap;

/// The end of the input, then the file's token declarations in order.
pub fn tokens(file: &File) -> Vec<Token> {
    std::iter::once(Token::plain(Attributes::default()))
        .chain(file.tokens.iter().cloned())
        .collect()
}

/// The declared token that each literal or pattern means when a rule writes it out.
pub fn by_text(tokens: &[Token]) -> HashMap<(bool, String), TokenId> {
    // Whoever writes the quote that opens a string does not mean the immediate one that closes it.
    let mut meant: Vec<_> =
        tokens.iter().enumerate().filter(|(_, token)| !token.attributes.immediate).collect();
    // The last entry for a key is kept.
    order::sort_by_key(&mut meant, |&(id, token)| std::cmp::Reverse((token.is_contextual(), id)));
    meant.into_iter().filter_map(|(id, token)| Some((token.terminal.as_ref()?.key(), id))).collect()
}
