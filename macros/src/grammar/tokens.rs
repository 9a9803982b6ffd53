//! Numbers the tokens, declared or written out in rules.

use super::lower::Lowering;
use super::{Kind, Token, TokenId};
use crate::syntax::{Attributes, File, Name, Terminal};

/// The end of the input, then the file's token declarations in order.
pub fn declared(file: &File) -> Vec<Token> {
    let declared = file.tokens.iter().map(|declaration| Token {
        name: Some(declaration.name.clone()),
        terminal: declaration.terminal.clone(),
        attributes: declaration.attributes.clone(),
        conversion: declaration.conversion.clone(),
    });
    std::iter::once(plain(None, None)).chain(declared).collect()
}

fn plain(name: Option<Name>, terminal: Option<Terminal>) -> Token {
    Token { name, terminal, attributes: Attributes::default(), conversion: None }
}

impl Lowering<'_, '_> {
    /// A literal or pattern in a rule. It is the declared token with that text, if there is one.
    pub fn written(&mut self, terminal: &Terminal) -> Kind {
        let tokens = &mut self.grammar.tokens;
        let token = *self.tokens_by_text.entry(terminal.key()).or_insert_with(|| {
            tokens.push(plain(None, Some(terminal.clone())));
            tokens.len() - 1
        });
        Kind::Token { token, by_name: false }
    }

    /// A token that stands in for a mistake and clashes with nothing.
    pub fn invalid(&mut self, name: &Name) -> Kind {
        let token: TokenId = self.grammar.tokens.len();
        self.grammar.tokens.push(plain(Some(name.clone()), None));
        Kind::Token { token, by_name: true }
    }
}
