//! Numbers the tokens that rules write out.

use super::lower::Lowering;
use super::{Kind, Token, TokenId, declared};
use crate::common::Diagnostic;
use crate::prelude::*;
use crate::syntax::{Attributes, Definition, Input, Name, Terminal};

impl Lowering<'_, '_> {
    /// The token for a literal or pattern in a rule.
    pub fn written(&mut self, terminal: &Terminal) -> TokenId {
        let reads_tokens = matches!(self.grammar.file.input(), Input::Tokens(_));
        let (file, tokens) = (self.grammar.file, &mut self.grammar.tokens);
        let id = *self.tokens_by_text.entry(terminal.key()).or_insert_with(|| {
            let definition = if reads_tokens { Definition::None } else { Definition::Scanned };
            let token = Token {
                terminal: Some(terminal.clone()),
                definition,
                ..Token::plain(Attributes::default())
            };
            tokens.push(declared::in_context(file, token));
            if reads_tokens {
                let error = Diagnostic::error(
                    terminal.span,
                    format!("this grammar reads tokens, and none is declared as {terminal}"),
                );
                self.diagnostics.push(
                    error.help(format!("say which one it means: `token {terminal} = Token::...;`")),
                );
            }
            tokens.len() - 1
        });
        // It is one token, whichever rule is the first to write it.
        if let Token { name: None, terminal: Some(own), .. } = &mut tokens[id] {
            own.style.ignores_case |= terminal.style.ignores_case && !reads_tokens;
        }
        id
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
