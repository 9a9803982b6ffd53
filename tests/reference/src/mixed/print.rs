//! Writes a model as the contents of an `ll1!`, to be compiled where all of `probe` is in scope.

use super::lexicon::{BRACKETS, Pattern, TokenId, is_layout, pattern};
use super::model::*;
use super::print_rust as rust;
use crate::scanning::Mode;

impl Grammar {
    /// The module is called `g`.
    pub fn source(&self) -> String {
        let mut lines = vec![format!(
            "{}{}pub grammar g{}{};",
            only_if(self.has_tree, "#[tree] #[inspect] "),
            only_if(self.rewrites_all, "#[rewrite] "),
            only_if(self.has_state, "(flags: u8, tally: &mut u32)"),
            match self.reads {
                Reads::Text => "",
                Reads::Bytes => " for [u8]",
                Reads::OwnTokens => " for Word",
            }
        )];
        lines.extend(self.has_indentation.then(|| self.indentation()));
        lines.extend(self.skips.iter().map(|skip| {
            let kind = only_if(skip.has_kind, "#[kind(comment)] ");
            format!("{kind}{}skip {};", mode(skip.pattern), quoted(skip.pattern))
        }));
        lines.extend(self.tokens.iter().filter_map(|(&id, token)| self.token(id, token)));
        lines.extend((0..self.rules.len()).map(|rule| self.rule(rule)));
        lines.join("\n")
    }

    fn indentation(&self) -> String {
        let pairs = BRACKETS.iter().filter(|(opener, _)| self.tokens.contains_key(opener));
        let pairs = joined(pairs, ", ", |&(a, b)| format!("{} {}", mention(a), mention(b)));
        let keyword = only_if(!pairs.is_empty(), " brackets ");
        format!("indentation NEWLINE, INDENT, DEDENT{keyword}{pairs};")
    }

    fn token(&self, id: TokenId, token: &Token) -> Option<String> {
        let (mode, matched) = match (self.reads, &token.conversion) {
            (Reads::OwnTokens, Some(probe)) => {
                ("", format!("Word({id}, {}text)", only_if(probe.id % 8 == 0, "mut ")))
            }
            (Reads::OwnTokens, None) => ("", format!("Word({id}, _)")),
            _ if is_layout(id) || pattern(id).name.is_none() => return None,
            _ => (mode(pattern(id)), quoted(pattern(id))),
        };
        let label = joined(&token.label, "", |label| format!("#[label({label:?})] "));
        let ty = only_if(token.conversion.is_some(), " -> Guard");
        let action = joined(&token.conversion, "", |p| format!(" {{ {} }}", rust::probe(p)));
        Some(format!("{label}{mode}token {}{ty} = {matched}{action};", mention(id)))
    }

    fn rule(&self, id: RuleId) -> String {
        let (rule, name) = (&self.rules[id], rule_name(id));
        let head = [
            only_if(rule.has_label, &format!("#[label({:?})] ", rule_label(id))),
            only_if(rule.is_hidden, "#[hidden] "),
            only_if(rule.is_rewritten && !self.rewrites_all, "#[rewrite] "),
            only_if(id == 0, "pub "),
            &name,
            only_if(rule.is_template, "<X>"),
            &parenthesised(joined(&rule.parameters, ", ", rust::parameter)),
            only_if(rule.ty != UNIT, &format!(" -> {}", rust::ty(&rule.ty, self.reads))),
        ]
        .concat();
        format!("{head} =\n      {};", joined(&rule.body, "\n    | ", |a| self.alternative(a)))
    }

    fn choice(&self, choice: &Choice) -> String {
        joined(choice, " | ", |alternative| self.alternative(alternative))
    }

    fn alternative(&self, alternative: &Alternative) -> String {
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
            Some(Binding::Plain(name)) => format!("{name}:"),
            Some(Binding::Mutable(name)) => format!("mut {name}:"),
            Some(Binding::Pair(first, second)) => format!("({first}, {second}):"),
        };
        format!("{}{binding}{}", only_if(is_greedy, "#[greedy] "), self.expr(&item.expr))
    }

    fn expr(&self, expr: &Expr) -> String {
        match expr {
            Expr::Token(token) => mention(*token),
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
                format!("{}{suffix}{separator}", self.expr(&repeat.body))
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

fn mention(token: TokenId) -> String {
    pattern(token).name.map_or_else(|| quoted(pattern(token)), String::from)
}

fn quoted(pattern: &Pattern) -> String {
    let source = pattern.source;
    if pattern.is_literal { format!("{source:?}") } else { format!("r#\"{source}\"#") }
}

fn mode(pattern: &Pattern) -> &'static str {
    match pattern.mode {
        Mode::Ordinary => "",
        Mode::Contextual => "#[contextual] ",
        Mode::Immediate => "#[immediate] ",
        Mode::Custom => "#[scan(to_closer)] ",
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
