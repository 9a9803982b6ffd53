//! Turns each rule's syntax into nodes.

use super::names::{Names, Target, fragment_in_rule};
use super::scope::Scope;
use super::{
    Grammar, Item, Kind, Node, NodeId, Rule, RuleId, Sequence, TokenId, Wrapper, declared,
};
use crate::common::{BitSet, Diagnostic, Diagnostics, Location};
use crate::patterns;
use crate::prelude::*;
use crate::syntax::{
    self, Alternative, Definition, Expr, ExprKind, File, Reference, Repeat, TokenName,
};
use std::collections::HashMap;
use std::rc::Rc;

pub struct Lowering<'a, 'd> {
    pub grammar: Grammar<'a>,
    pub diagnostics: &'d mut Diagnostics,
    pub names: Names<'a>,
    pub tokens_by_text: HashMap<(bool, String), TokenId>,
    /// By the index of the rule's declaration and a key for its template arguments.
    pub instances: HashMap<(usize, String), RuleId>,
    /// For each rule so far, what its body is to be lowered in.
    pub scopes: Vec<Scope<'a>>,
    /// The nodes that stand for a template's parameter, and so hold its caller's code.
    pub substituted: BitSet,
    /// The templates that some rule uses.
    pub used_templates: Vec<bool>,
    /// Set when templates are no longer expanded, because one grew without end or none is in use.
    pub expansion_stopped: bool,
}

impl<'a, 'd> Lowering<'a, 'd> {
    pub fn run(file: &'a File, diagnostics: &'d mut Diagnostics) -> Grammar<'a> {
        let tokens = declared::tokens(file);
        let patterns = Rc::new(patterns::compile(file, diagnostics));
        let mut this = Self {
            tokens_by_text: declared::by_text(&tokens),
            grammar: Grammar {
                file,
                patterns,
                tokens,
                brackets: Vec::new(),
                rules: Vec::new(),
                nodes: Vec::new(),
                resolvers: Vec::new(),
            },
            names: Names::declare(file, diagnostics),
            diagnostics,
            instances: HashMap::new(),
            scopes: Vec::new(),
            substituted: BitSet::default(),
            used_templates: vec![false; file.rules.len()],
            expansion_stopped: false,
        };
        for (index, source) in file.rules.iter().enumerate() {
            if source.template_parameters.is_empty() {
                let rule = Rule::new(
                    source.name.text.clone(),
                    source,
                    source.parameters.clone(),
                    source.ty.clone(),
                );
                this.add_rule(
                    (index, String::new()),
                    rule,
                    Scope::new(file, source, Vec::new(), 0),
                );
            }
        }
        // Lowering a body may add instances, whose turn comes later.
        let mut next = 0;
        while let Some(scope) = this.scopes.get(next) {
            if this.grammar.rules[next].soft.is_none() {
                this.grammar.rules[next].body = this.body(&mut scope.clone());
            }
            next += 1;
        }
        this.check_unused_templates();
        let brackets = file.indentation.iter().flat_map(|indentation| &indentation.brackets);
        this.grammar.brackets =
            brackets.filter_map(|[a, b]| Some([this.bracket(a)?, this.bracket(b)?])).collect();
        this.add_soft_keywords();
        this.grammar
    }

    fn bracket(&mut self, bracket: &TokenName) -> Option<TokenId> {
        let name = match bracket {
            TokenName::Written(terminal) => return Some(self.written(terminal)),
            TokenName::Named(name) => name,
        };
        let message = format!("a bracket is a token, and `{}` is not one", name.text);
        let token = self.names.token(name).ok_or_else(|| Diagnostic::error(name.span, message));
        self.diagnostics.check(token)
    }

    pub fn add_rule(&mut self, key: (usize, String), rule: Rule<'a>, scope: Scope<'a>) -> RuleId {
        let id = self.grammar.rules.len();
        self.grammar.rules.push(rule);
        self.scopes.push(scope);
        self.instances.insert(key, id);
        id
    }

    pub fn add<T>(&mut self, kind: Kind, at: Location, source: &T) -> NodeId {
        self.grammar.add(Node {
            kind,
            at,
            origin: std::ptr::from_ref(source).addr(),
            greedy: None,
            guard: None,
            mark: None,
        })
    }

    pub fn body(&mut self, scope: &mut Scope<'a>) -> NodeId {
        let rule = scope.rule;
        let at = Location::from(rule.name.span);
        let alternatives = match &rule.body {
            Some(body) => {
                body.iter().map(|alternative| self.sequence(alternative, scope)).collect()
            }
            None => {
                let invalid = self.invalid(&rule.name);
                vec![self.add(invalid, at, rule)]
            }
        };
        self.add(Kind::Choice(alternatives), at, rule)
    }

    fn sequence(&mut self, alternative: &'a Alternative, scope: &mut Scope<'a>) -> NodeId {
        let bindings = alternative.items.iter().filter_map(|item| item.binding.as_ref());
        self.names.check_bindings(bindings.flat_map(|binding| &binding.names), self.diagnostics);

        let is_filler = |item: &&syntax::Item| {
            item.binding.is_none() && matches!(item.expr.kind, ExprKind::Empty)
        };
        let written: Vec<_> = alternative.items.iter().filter(|item| !is_filler(item)).collect();
        let outer_variables = scope.variables.len();
        let mut items = Vec::new();
        for item in &written {
            let node = self.expr(&item.expr, scope);
            self.resolve_item(node, item);
            let is_literal = matches!(&item.expr.kind, ExprKind::Terminal(t) if !t.is_pattern)
                || self.is_layout(node);
            let item = Item {
                binding: item.binding.as_ref().map(|binding| scope.own_binding(binding)),
                node,
                is_yielded: alternative.action.is_none() && (written.len() == 1 || !is_literal),
            };
            scope.variables.extend(item.names().iter().map(|name| name.text.clone()));
            items.push(item);
        }
        let (action, operator) =
            (scope.own(alternative.action.as_ref()), alternative.attributes.operator);
        scope.variables.truncate(outer_variables);
        let node = self.add(
            Kind::Sequence(Sequence {
                number: Some(alternative.number),
                items,
                action,
                operator,
                kind: alternative.attributes.kind.clone(),
                is_rest: false,
            }),
            alternative.at,
            alternative,
        );
        self.resolve_alternative(node, &alternative.attributes, scope);
        node
    }

    /// The tokens of the indentation say no more than a literal does.
    fn is_layout(&self, node: NodeId) -> bool {
        matches!(self.grammar.kind(node), Kind::Token { token, .. } if matches!(self.grammar.tokens[*token].definition, Definition::Layout))
    }

    fn expr(&mut self, expr: &'a Expr, scope: &mut Scope<'a>) -> NodeId {
        let kind = match &expr.kind {
            ExprKind::Empty => Kind::Sequence(Sequence::default()),
            ExprKind::Terminal(terminal) => {
                let token = self.written(terminal);
                // Among the user's own tokens, a literal is just a name.
                Kind::Token {
                    token,
                    by_name: matches!(
                        self.grammar.tokens[token].definition,
                        Definition::Matched { .. }
                    ),
                }
            }
            ExprKind::Reference(reference) => {
                let kind = self.reference(reference, scope);
                let node = self.add(kind, expr.at, expr);
                // A template's argument brings its attributes along.
                let parameter = scope
                    .rule
                    .template_parameters
                    .iter()
                    .position(|p| p.text == reference.name.text);
                if let Some(&argument) =
                    parameter.and_then(|index| scope.template_arguments.get(index))
                {
                    let Node { greedy, guard, .. } = self.grammar.nodes[argument];
                    (self.grammar.nodes[node].greedy, self.grammar.nodes[node].guard) =
                        (greedy, guard);
                    self.substituted.insert(node);
                }
                return node;
            }
            ExprKind::Group(alternatives) => match &alternatives[..] {
                [Alternative { attributes, items, action: None, .. }]
                    if items.len() == 1
                        && items[0].binding.is_none()
                        && !attributes.marks_alternative() =>
                {
                    return self.expr(&items[0].expr, scope);
                }
                [only] => {
                    let sequence = self.sequence(only, scope);
                    self.grammar.nodes[sequence].at = expr.at;
                    return sequence;
                }
                _ => Kind::Choice(alternatives.iter().map(|a| self.sequence(a, scope)).collect()),
            },
            ExprKind::Except(sides) => {
                let [name, words] = sides.each_ref().map(|side| self.expr(side, scope));
                self.without(name, words)
            }
            ExprKind::Optional(body) => Kind::Optional(self.expr(body, scope)),
            ExprKind::Repeat(repeat) => Kind::Repeat(Repeat {
                body: self.expr(&repeat.body, scope),
                separator: repeat.separator.as_ref().map(|separator| self.expr(separator, scope)),
                at_least_one: repeat.at_least_one,
                allows_trailing: repeat.allows_trailing,
            }),
        };
        self.add(kind, expr.at, expr)
    }

    fn reference(&mut self, reference: &'a Reference, scope: &mut Scope<'a>) -> Kind {
        let target = self.names.resolve(reference, scope.rule);
        let given: Vec<NodeId> =
            reference.template_arguments.iter().map(|a| self.expr(a, scope)).collect();
        match target {
            Ok(Target::Token(token)) => Kind::Token { token, by_name: true },
            Ok(Target::Text) if matches!(self.grammar.file.input(), syntax::Input::Tokens(_)) => {
                let error = Diagnostic::error(
                    reference.name.span,
                    "a grammar that reads tokens has no text",
                );
                self.diagnostics
                    .push_once(reference, error.help("use `spanned<...>`, and slice your source"));
                self.invalid(&reference.name)
            }
            Ok(Target::Text) => Kind::Wrap(Wrapper::Text, given[0]),
            Ok(Target::Spanned) => Kind::Wrap(Wrapper::Spanned, given[0]),
            Ok(Target::Fragment) => {
                self.diagnostics.push_once(reference, fragment_in_rule(&reference.name));
                self.invalid(&reference.name)
            }
            Ok(Target::TemplateParameter(index)) => match scope.template_arguments.get(index) {
                Some(&argument) if !self.expansion_stopped => {
                    let copy = self.grammar.copy(argument);
                    self.grammar.kind(copy).clone()
                }
                _ => self.invalid(&reference.name),
            },
            Ok(Target::Rule(index)) if given.is_empty() => {
                let rule = self.instances[&(index, String::new())];
                Kind::Call { rule, arguments: scope.own(reference.arguments.as_ref()) }
            }
            Ok(Target::Rule(index)) => self.instantiate(index, reference, given, scope),
            Err(error) => {
                self.diagnostics.push_once(reference, error);
                self.invalid(&reference.name)
            }
        }
    }
}
