//! Numbers the tokens, declared or written out in rules.

use super::lower::Lowering;
use super::{Kind, Token, TokenId};
use crate::common::{Diagnostic, order};
use crate::syntax::{Attributes, Definition, File, Input, Name, Terminal};
use std::collections::HashMap;

/// The end of the input, then the file's token declarations in order.
pub fn declared(file: &File) -> Vec<Token> {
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

impl Lowering<'_, '_> {
    /// The token for a literal or pattern in a rule.
    pub fn written(&mut self, terminal: &Terminal) -> TokenId {
        let reads_tokens = matches!(self.grammar.file.input(), Input::Tokens(_));
        let tokens = &mut self.grammar.tokens;
        *self.tokens_by_text.entry(terminal.key()).or_insert_with(|| {
            let definition = if reads_tokens { Definition::None } else { Definition::Scanned };
            tokens.push(Token {
                terminal: Some(terminal.clone()),
                definition,
                ..Token::plain(Attributes::default())
            });
            if reads_tokens {
                let text = super::print::terminal(terminal);
                let error = Diagnostic::error(
                    terminal.span,
                    format!("this grammar reads tokens, and none is declared as {text}"),
                );
                self.diagnostics.push(
                    error.help(format!("say which one it means: `token {text} = Token::...;`")),
                );
            }
            tokens.len() - 1
        })
    }

    /// A token that stands in for a mistake and clashes with nothing.
    pub fn invalid(&mut self, name: &Name) -> Kind {
        let token = self.grammar.tokens.len();
        self.grammar
            .tokens
            .push(Token { name: Some(name.clone()), ..Token::plain(Attributes::default()) });
        Kind::Token { token, by_name: true }
    }
}
