//! A grammar as data.

pub use super::code::*;
use super::features::Feature;
use super::lexicon::{Pattern, TokenId, is_layout, pattern};
use std::collections::{BTreeMap, BTreeSet};

pub type Name = &'static str;
pub type RuleId = usize;
pub type Choice = Vec<Alternative>;

#[derive(Default)]
pub struct Grammar {
    pub reads: Reads,
    pub tokens: BTreeMap<TokenId, Token>,
    pub skips: Vec<Skip>,
    /// The first is the start symbol.
    pub rules: Vec<Rule>,
    pub has_indentation: bool,
    pub has_tab_stops: bool,
    /// `#[continued_by]` with a backslash.
    pub has_continuation: bool,
    /// `flags`, which conditions read, and `tally`, which actions change.
    pub has_state: bool,
    /// `#[tree]` and `#[inspect]`.
    pub has_tree: bool,
    /// `#[ast]` in place of `#[tree]`.
    pub has_views: bool,
    pub rewrites_all: bool,
    /// Whether tokens and skips are written in EBNF where they have both forms.
    pub prefers_ebnf: bool,
    /// The `#[soft]` of `NAME`.
    pub soft: Option<Soft>,
    /// What stands after `NAME -`.
    pub word_lists: Vec<WordList>,
    /// The first is the grammar itself, and the others are parts. Each uses only later ones.
    pub units: Vec<Unit>,
    /// The index of the unit that holds each declaration, if that is not 0.
    pub homes: BTreeMap<Declaration, usize>,
    pub is_generic: bool,
    pub features: BTreeSet<Feature>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Reads {
    #[default]
    Text,
    Bytes,
    OwnTokens,
}

#[derive(Default)]
pub struct Token {
    pub label: Option<String>,
    pub conversion: Option<Probe>,
    /// Whether it stands nowhere but after `NAME -`.
    pub is_only_left_out: bool,
}

pub enum Soft {
    Bare,
    Listed(Vec<TokenId>),
}

pub struct WordList {
    pub words: Vec<TokenId>,
    pub form: ListForm,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ListForm {
    /// `- a - b`
    Chain,
    Group,
    Rule,
}

#[derive(Default)]
pub struct Unit {
    pub uses: Vec<usize>,
    /// Declarations that nothing reaches, and that would do harm if they counted.
    pub has_spares: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Declaration {
    Indentation,
    Skip(usize),
    Fragment(usize),
    Token(TokenId),
    WordList(usize),
    Rule(RuleId),
    /// The attribute that lists the contextual words.
    Contextual,
}

pub struct Skip {
    pub pattern: &'static Pattern,
    pub has_kind: bool,
}

#[derive(Default)]
pub struct Rule {
    pub parameters: Vec<(Name, Passing)>,
    pub ty: Type,
    pub body: Choice,
    pub is_template: bool,
    /// Then each of its arguments is a token.
    pub has_one_view: bool,
    pub is_hidden: bool,
    pub has_label: bool,
    pub is_rewritten: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Owned,
    Borrowed,
    Count,
    DynClosure,
    ImplClosure,
}

#[derive(Clone, Default, PartialEq)]
pub enum Type {
    /// That of a rule which is still being drawn.
    #[default]
    Unknown,
    Guard,
    /// What a token yields without a conversion.
    Token,
    Hole,
    Tuple(Vec<Type>),
    /// `Option`, `Vec` or `ll1::Spanned`.
    Generic(&'static str, Box<Type>),
}

pub const UNIT: Type = Type::Tuple(Vec::new());

#[derive(Clone, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub action: Option<Action>,
    pub resolver: Option<Resolver>,
    pub operator: Option<Operator>,
    pub kind: Option<String>,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Option<Binding>,
    pub expr: Expr,
}

#[derive(Clone, Copy)]
pub enum Binding {
    Plain(Name),
    Mutable(Name),
    Pair(Name, Name),
    /// One that no code uses, under `#[ast]`. It is no variable.
    Field(Name),
}

#[derive(Clone)]
pub enum Expr {
    Token(TokenId),
    /// `NAME`, but not the words of the list with this index.
    NameWithout(usize),
    Call(Call),
    Group(Choice),
    Repeat(Box<Repeat>),
    Text(Choice),
    Spanned(Choice),
    /// A template's parameter.
    Hole,
    /// The rule itself, at one end of an operator's alternative.
    Operand(RuleId),
}

#[derive(Clone)]
pub struct Call {
    pub rule: RuleId,
    /// What fills a template's hole.
    pub piece: Option<Choice>,
    pub arguments: Vec<Argument>,
}

#[derive(Clone)]
pub struct Repeat {
    pub body: Expr,
    pub times: Times,
    pub separator: Option<Expr>,
    pub may_trail: bool,
    pub is_greedy: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Times {
    Optional,
    Star,
    Plus,
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
    /// As `Postfix`, but with no attribute: it is left to `#[rewrite]`.
    LeftRecursive,
}

#[derive(Clone)]
pub enum Resolver {
    Greedy,
    Peek(Vec<TokenId>),
    When(Condition),
}

#[derive(Clone, Copy)]
pub enum Condition {
    Flag(u8),
    /// With whether it also checks that `text_ahead` starts with the token.
    TextIsOdd(bool),
    IsOdd(Name),
    CountIsZero(bool),
}

impl Grammar {
    pub fn has_rewriting(&self) -> bool {
        self.rewrites_all || self.rules.iter().any(|rule| rule.is_rewritten)
    }

    /// The token's name in `expected()`.
    pub fn token_name(&self, token: TokenId) -> &str {
        let label = self.tokens.get(&token).and_then(|token| token.label.as_deref());
        label.unwrap_or(pattern(token).written())
    }
}

impl Item {
    pub fn field(&self) -> Option<Name> {
        match self.binding? {
            Binding::Plain(name) | Binding::Mutable(name) | Binding::Field(name) => Some(name),
            Binding::Pair(..) => None,
        }
    }
}

impl Alternative {
    /// The indices of the items that make up its value if it has no action.
    pub fn yielded(&self) -> Vec<usize> {
        let is_literal = |index: usize| match self.items[index].expr {
            Expr::Token(token) => is_layout(token) || pattern(token).name.is_none(),
            _ => false,
        };
        (0..self.items.len()).filter(|&i| self.items.len() == 1 || !is_literal(i)).collect()
    }

    pub fn has_left_operand(&self) -> bool {
        self.operator.is_some_and(|operator| operator.fixity != Fixity::Prefix)
    }
}

pub fn rule_label(rule: RuleId) -> String {
    format!("<{}>", rule_name(rule))
}

pub fn rule_name(rule: RuleId) -> String {
    format!("r{rule}")
}
