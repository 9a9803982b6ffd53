//! Lua's abstract syntax. Expressions are kept in one list, so that a chain of a million
//! operators can be dropped and printed without recursion.
// The example only prints it, and `Debug` does not count as a use.
#![allow(dead_code)]

use ll1::{Span, Spanned};
use std::borrow::Cow;
use std::fmt;

pub type Name<'a> = Spanned<&'a str>;

#[derive(Debug)]
pub struct Block<'a> {
    pub stats: Vec<Spanned<Stat<'a>>>,
    pub returned: Option<Spanned<Vec<ExpId>>>,
}

#[derive(Debug)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<ExpId>, Vec<ExpId>),
    Call(ExpId),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(ExpId, Block<'a>),
    Repeat(Block<'a>, ExpId),
    If(Vec<(ExpId, Block<'a>)>, Option<Block<'a>>),
    ForRange { name: Name<'a>, from: ExpId, to: ExpId, step: Option<ExpId>, body: Block<'a> },
    ForIn(Vec<Name<'a>>, Vec<ExpId>, Block<'a>),
    Function { path: Vec<Name<'a>>, method: Option<Name<'a>>, function: Box<Function<'a>> },
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local(Vec<(Name<'a>, Option<Attribute>)>, Vec<ExpId>),
}

#[derive(Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub enum Exp<'a> {
    Nil,
    Boolean(bool),
    Numeral(&'a str),
    /// Lua's strings are bytes.
    String(Cow<'a, [u8]>),
    Varargs,
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Name(&'a str),
    Index(ExpId, ExpId),
    Member(ExpId, Name<'a>),
    Call {
        callee: ExpId,
        method: Option<Name<'a>>,
        arguments: Vec<ExpId>,
    },
    Parenthesised(ExpId),
    Unary(&'a str, ExpId),
    Binary(ExpId, &'a str, ExpId),
}

#[derive(Debug)]
pub enum Field<'a> {
    Keyed(ExpId, ExpId),
    Named(Name<'a>, ExpId),
    Positional(ExpId),
}

/// An index into `Exps`.
#[derive(Clone, Copy)]
pub struct ExpId(pub usize);

#[derive(Default)]
pub struct Exps<'a>(pub Vec<Spanned<Exp<'a>>>);

impl<'a> Exps<'a> {
    pub fn add(&mut self, span: Span, exp: Exp<'a>) -> ExpId {
        self.0.push(span.around(exp));
        ExpId(self.0.len() - 1)
    }
}

impl fmt::Debug for ExpId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

impl fmt::Debug for Exps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |(id, exp): (usize, &Spanned<Exp>)| {
            writeln!(f, "#{id} at {:?} = {:?}", exp.span.range(), exp.value)
        };
        self.0.iter().enumerate().try_for_each(line)
    }
}
