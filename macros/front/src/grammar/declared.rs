//! Numbers the tokens that are declared.

use super::{Token, TokenId};
use crate::common::order;
use crate::prelude::*;
use crate::syntax::{Attributes, Definition, File};
use std::collections::HashMap;

/// The end of the input, then the file's token declarations in order.
pub fn tokens(file: &File) -> Vec<Token> {
    let declared = file.tokens.iter().map(|token| in_context(file, token.clone()));
    std::iter::once(Token::plain(Attributes::default())).chain(declared).collect()
}

/// The token, made contextual if the grammar or a part lists its literal.
pub fn in_context(file: &File, mut token: Token) -> Token {
    let attributes = file.header.iter().map(|header| &header.attributes);
    let mut words = attributes.flat_map(|own| own.contextual_words.iter().chain(&own.part_words));
    let terminal =
        token.terminal.as_ref().filter(|_| matches!(token.definition, Definition::Scanned));
    token.attributes.contextual |= terminal.is_some_and(|own| words.any(|word| own.spells(word)));
    token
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
