//! Writes rules.

use super::model::*;
use super::print_rust as rust;
use super::print_tokens::mention;

impl Grammar {
    /// `is_covered` by a `#[rewrite]` on its grammar or part.
    pub(super) fn rule(&self, id: RuleId, is_covered: bool) -> String {
        let (rule, name) = (&self.rules[id], rule_name(id));
        let head = [
            only_if(rule.has_label, &format!("#[label({:?})] ", rule_label(id))),
            only_if(rule.is_hidden, "#[hidden] "),
            only_if(rule.has_one_view, "#[one_view] "),
            only_if(rule.is_rewritten && !is_covered, "#[rewrite] "),
            only_if(id == 0, "pub "),
            &name,
            only_if(rule.is_template, "<X>"),
            &parenthesised(joined(&rule.parameters, ", ", rust::parameter)),
            only_if(rule.ty != UNIT, &format!(" -> {}", rust::ty(&rule.ty, self.reads))),
        ]
        .concat();
        format!("{head} =\n      {};", joined(&rule.body, "\n    | ", |a| self.alternative(a)))
    }

    pub(super) fn words(&self, list: usize, separator: &str) -> String {
        joined(&self.word_lists[list].words, separator, |&word| mention(word))
    }

    fn choice(&self, choice: &Choice) -> String {
        joined(choice, " | ", |alternative| self.alternative(alternative))
    }

    pub(super) fn alternative(&self, alternative: &Alternative) -> String {
        let mut parts = Vec::new();
        parts.extend(alternative.kind.iter().map(|kind| format!("#[kind({kind})]")));
        parts.extend(
            alternative
                .operator
                .filter(|o| o.fixity != Fixity::LeftRecursive)
                .map(|Operator { fixity, level }| format!("#[{fixity:?}({level})]").to_lowercase()),
        );
        parts.extend(alternative.resolver.iter().map(|resolver| match resolver {
            Resolver::Greedy => "#[greedy]".into(),
            Resolver::Peek(tokens) => format!("#[peek({})]", joined(tokens, " ", |&t| mention(t))),
            Resolver::When(test) => format!("#[when({})]", rust::condition(*test, self.reads)),
        }));
        parts.extend(alternative.items.iter().map(|item| self.item(item)));
        parts.extend(alternative.items.is_empty().then(|| "()".into()));
        parts.extend(alternative.action.iter().map(rust::action));
        parts.join(" ")
    }

    fn item(&self, item: &Item) -> String {
        let is_greedy = matches!(&item.expr, Expr::Repeat(repeat) if repeat.is_greedy);
        let binding = match item.binding {
            None => String::new(),
            Some(Binding::Plain(name) | Binding::Field(name)) => format!("{name}:"),
            Some(Binding::Mutable(name)) => format!("mut {name}:"),
            Some(Binding::Pair(first, second)) => format!("({first}, {second}):"),
        };
        format!("{}{binding}{}", only_if(is_greedy, "#[greedy] "), self.expr(&item.expr))
    }

    pub(super) fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Token(token) => mention(*token),
            Expr::NameWithout(list) => match &self.word_lists[*list] {
                WordList { form: ListForm::Rule, .. } => format!("NAME - w{list}"),
                WordList { form: ListForm::Group, .. } => {
                    format!("NAME - ({})", self.words(*list, " | "))
                }
                WordList { form: ListForm::Chain, .. } => {
                    format!("NAME - {}", self.words(*list, " - "))
                }
            },
            Expr::Call(Call { rule, piece, arguments }) => {
                let piece = joined(piece, "", |piece| format!("<{}>", self.choice(piece)));
                let arguments = parenthesised(joined(arguments, ", ", rust::argument));
                format!("{}{piece}{arguments}", rule_name(*rule))
            }
            Expr::Group(choice) => format!("({})", self.choice(choice)),
            Expr::Repeat(repeat) => {
                let suffix = match repeat.times {
                    Times::Optional => "?",
                    Times::Star => "*",
                    Times::Plus => "+",
                };
                let sign = if repeat.may_trail { "%%" } else { "%" };
                let separator =
                    joined(&repeat.separator, "", |s| format!(" {sign} {}", self.expr(s)));
                match &repeat.body {
                    body @ Expr::NameWithout(_) => {
                        format!("({}){suffix}{separator}", self.expr(body))
                    }
                    body => format!("{}{suffix}{separator}", self.expr(body)),
                }
            }
            Expr::Text(choice) => format!("text<{}>", self.choice(choice)),
            Expr::Spanned(choice) => format!("spanned<{}>", self.choice(choice)),
            Expr::Hole => "X".into(),
            Expr::Operand(rule) => {
                let own = joined(&self.rules[*rule].parameters, ", ", |own| own.0.into());
                rule_name(*rule) + &parenthesised(own)
            }
        }
    }
}

fn parenthesised(list: String) -> String {
    if list.is_empty() { list } else { format!("({list})") }
}

pub(super) fn only_if(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

pub(super) fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    print: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(print).collect::<Vec<_>>().join(separator)
}
