//! The types of what has been drawn.

use super::Draw;
use crate::mixed::lexicon::{NAME, is_layout};
use crate::mixed::model::*;

impl Draw {
    pub(super) fn type_of(&self, expr: &Expr) -> Type {
        let generic = |name, inner| Type::Generic(name, Box::new(inner));
        match expr {
            // The manual gives these no value.
            Expr::Token(token) if is_layout(*token) => Type::Unknown,
            Expr::Token(token) if self.grammar.tokens[token].conversion.is_some() => Type::Guard,
            Expr::NameWithout(_) => self.type_of(&Expr::Token(NAME)),
            Expr::Token(_) | Expr::Text(_) => Type::Token,
            Expr::Call(Call { rule, piece: Some(piece), .. }) => {
                self.grammar.rules[*rule].ty.filled(&self.type_of_alternative(&piece[0]))
            }
            Expr::Call(Call { rule, .. }) | Expr::Operand(rule) => {
                self.grammar.rules[*rule].ty.clone()
            }
            Expr::Group(choice) => self.type_of_alternative(&choice[0]),
            Expr::Repeat(repeat) => {
                let name = if repeat.times == Times::Optional { "Option" } else { "Vec" };
                generic(name, self.type_of(&repeat.body))
            }
            Expr::Spanned(choice) => generic("ll1::Spanned", self.type_of_alternative(&choice[0])),
            Expr::Hole => Type::Hole,
        }
    }

    pub(super) fn type_of_alternative(&self, alternative: &Alternative) -> Type {
        let item = |index: usize| self.type_of(&alternative.items[index].expr);
        match (alternative.action.as_ref().map(|action| &action.ending), &*alternative.yielded()) {
            (Some(Ending::Yield(_) | Ending::Variable(_)), _) => Type::Guard,
            (Some(Ending::Discard(_) | Ending::Assign(..)), _) => UNIT,
            (None, &[only]) => item(only),
            (None, yielded) => Type::Tuple(yielded.iter().copied().map(item).collect()),
        }
    }
}

impl Type {
    pub(super) fn is_known(&self) -> bool {
        match self {
            Self::Unknown => false,
            Self::Guard | Self::Token | Self::Hole => true,
            Self::Tuple(parts) => parts.iter().all(Self::is_known),
            Self::Generic(_, inner) => inner.is_known(),
        }
    }

    fn filled(&self, piece: &Self) -> Self {
        match self {
            Self::Hole => piece.clone(),
            Self::Unknown | Self::Guard | Self::Token => self.clone(),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(|p| p.filled(piece)).collect()),
            Self::Generic(name, inner) => Self::Generic(name, Box::new(inner.filled(piece))),
        }
    }
}
