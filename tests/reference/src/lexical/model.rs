//! A set of declarations as data.

use crate::scanning::Mode;

#[derive(Default)]
pub struct Lexicon {
    /// Each names only earlier ones.
    pub declarations: Vec<Declaration>,
    pub ignores_case: bool,
    pub reads_bytes: bool,
    /// How many tokens the grammar reads, if not all.
    pub count: Option<usize>,
}

pub struct Declaration {
    pub role: Role,
    pub expr: Expr,
    pub mode: Mode,
    pub priority: usize,
    pub ignores_case: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Fragment,
    Token,
    Skip,
}

#[derive(Clone)]
pub enum Expr {
    Literal(String),
    Class(Class),
    LineStart,
    /// The index of a declaration.
    Named(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Not(Box<Expr>),
    Except(Box<[Expr; 2]>),
    /// Written as one raw string, so with only what the syntax of patterns has.
    Pattern(Box<Expr>),
}

#[derive(Clone)]
pub struct Repeat {
    pub body: Expr,
    pub at_least_one: bool,
    pub separator: Option<Expr>,
    pub may_trail: bool,
}

/// Over bytes, a byte stands for the character with its code.
#[derive(Clone, Copy)]
pub struct Class {
    pub written: &'static str,
    pub is_negated: bool,
    pub lists: fn(char) -> bool,
}

impl Lexicon {
    /// The indices of the declarations with this role.
    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.declarations.len()).filter(move |&id| self.declarations[id].role == role)
    }

    /// Of two tokens that match the same text, the higher wins.
    pub fn rank(&self, token: usize) -> impl Ord + use<> {
        let Declaration { expr, mode, priority, .. } = &self.declarations[token];
        let is_choosy = self.asserts(expr) && self.is_one_text(expr);
        let is_literal = is_choosy || matches!(expr, Expr::Literal(_));
        (matches!(mode, Mode::Contextual | Mode::Immediate), is_literal, *priority, is_choosy)
    }

    pub(super) fn asserts(&self, expr: &Expr) -> bool {
        self.has(expr, &|part| matches!(part, Expr::Not(_) | Expr::LineStart))
    }

    pub(super) fn is_one_text(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Literal(_) | Expr::LineStart | Expr::Not(_) => true,
            Expr::Named(_) | Expr::Sequence(_) | Expr::Pattern(_) => {
                self.parts(expr).into_iter().all(|part| self.is_one_text(part))
            }
            _ => false,
        }
    }

    /// Whether it can match the empty string if its assertions hold.
    pub(super) fn is_nullable(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Literal(_) | Expr::Class(_) | Expr::Except(_) => false,
            Expr::LineStart | Expr::Not(_) | Expr::Optional(_) => true,
            Expr::Repeat(repeat) => !repeat.at_least_one || self.is_nullable(&repeat.body),
            Expr::Choice(parts) => parts.iter().any(|part| self.is_nullable(part)),
            _ => self.parts(expr).into_iter().all(|part| self.is_nullable(part)),
        }
    }

    /// Whether `test` holds of it or of anything in it, with names written out.
    pub(super) fn has(&self, expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
        test(expr) || self.parts(expr).into_iter().any(|part| self.has(part, test))
    }

    fn parts<'a>(&'a self, expr: &'a Expr) -> Vec<&'a Expr> {
        match expr {
            Expr::Literal(_) | Expr::Class(_) | Expr::LineStart => Vec::new(),
            Expr::Named(id) => vec![&self.declarations[*id].expr],
            Expr::Sequence(parts) | Expr::Choice(parts) => parts.iter().collect(),
            Expr::Optional(inner) | Expr::Not(inner) | Expr::Pattern(inner) => vec![inner],
            Expr::Repeat(repeat) => [&repeat.body].into_iter().chain(&repeat.separator).collect(),
            Expr::Except(sides) => sides.iter().collect(),
        }
    }
}
