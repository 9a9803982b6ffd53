//! Writes a lexicon as the contents of an `ll1!`.

use super::model::{Expr, Lexicon, Repeat, Role};
use crate::scanning::Mode;

impl Lexicon {
    pub fn name(&self, id: usize) -> String {
        format!("{}{id}", if self.declarations[id].role == Role::Token { 'T' } else { 'F' })
    }

    /// Its start symbol `all` logs each token.
    pub fn source(&self, name: &str) -> String {
        let case = if self.ignores_case { "#[ignore_case] " } else { "" };
        let input = if self.reads_bytes { "[u8]" } else { "str" };
        let mut lines = vec![format!(
            "#[allow(unreachable_token, unused, pattern_like_literal)] {case}\
             pub grammar {name}(log: &mut Vec<Lexeme>) for {input};"
        )];
        lines.extend((0..self.declarations.len()).map(|id| self.declaration(id)));
        let logged = self.all(Role::Token).map(|id| self.name(id)).map(|name| {
            format!(
                "{name} {{ log.push(Lexeme {{ token: {name:?}.into(), span: span.range() }}) }}"
            )
        });
        lines.push(format!("any = {};", logged.collect::<Vec<_>>().join(" | ")));
        let all = self.count.map_or("any*".into(), |count| vec!["any"; count].join(" "));
        format!("{}\npub all = {all};", lines.join("\n"))
    }

    fn declaration(&self, id: usize) -> String {
        let own = &self.declarations[id];
        let mut text = String::from(match own.mode {
            Mode::Ordinary => "",
            Mode::Contextual => "#[contextual] ",
            Mode::Immediate => "#[immediate] ",
            Mode::Custom => "#[scan(scanning::two_characters)] ",
        });
        text.extend(own.ignores_case.then_some("#[ignore_case] "));
        text.extend((own.priority > 0).then(|| format!("#[priority({})] ", own.priority)));
        let head = match own.role {
            Role::Fragment => format!("fragment {} =", self.name(id)),
            Role::Token => format!("token {} =", self.name(id)),
            Role::Skip => "skip".into(),
        };
        format!("{text}{head} {};", self.bare(&own.expr))
    }

    fn bare(&self, expr: &Expr) -> String {
        match expr {
            Expr::Sequence(parts) => joined(parts, " ", |part| self.item(part)),
            Expr::Choice(parts) => joined(parts, " | ", |part| self.item(part)),
            _ => self.item(expr),
        }
    }

    fn item(&self, expr: &Expr) -> String {
        match expr {
            Expr::Optional(body) => format!("{}?", self.atom(body)),
            Expr::Repeat(repeat) => {
                let sign = if repeat.may_trail { "%%" } else { "%" };
                let separator = repeat.separator.as_slice();
                let separator = joined(separator, "", |own| format!(" {sign} {}", self.atom(own)));
                format!("{}{}{separator}", self.atom(&repeat.body), suffix(repeat))
            }
            Expr::Not(next) => format!("!{}", self.atom(next)),
            Expr::Except(sides) => joined(&sides[..], " - ", |side| self.atom(side)),
            _ => self.atom(expr),
        }
    }

    fn atom(&self, expr: &Expr) -> String {
        match expr {
            Expr::Literal(text) => format!("{text:?}"),
            Expr::Named(id) => self.name(*id),
            Expr::Class(_) | Expr::LineStart | Expr::Pattern(_) => {
                format!("r\"{}\"", self.pattern(expr))
            }
            _ => format!("({})", self.bare(expr)),
        }
    }

    fn pattern(&self, expr: &Expr) -> String {
        match expr {
            Expr::Literal(text) if self.reads_bytes => {
                text.bytes().map(|byte| format!(r"\x{byte:02X}")).collect()
            }
            Expr::Literal(text) => text.replace('\n', r"\n").replace('\r', r"\r"),
            Expr::Class(class) => class.written.into(),
            Expr::LineStart => "(?m)^".into(),
            Expr::Sequence(parts) => joined(parts, "", |part| self.pattern(part)),
            Expr::Choice(parts) => format!("({})", joined(parts, "|", |part| self.pattern(part))),
            Expr::Optional(body) => format!("({})?", self.pattern(body)),
            Expr::Repeat(repeat) => format!("({}){}", self.pattern(&repeat.body), suffix(repeat)),
            Expr::Pattern(inner) => self.pattern(inner),
            Expr::Named(_) | Expr::Not(_) | Expr::Except(_) => unreachable!("no pattern has these"),
        }
    }
}

fn suffix(repeat: &Repeat) -> char {
    if repeat.at_least_one { '+' } else { '*' }
}

fn joined(parts: &[Expr], separator: &str, print: impl Fn(&Expr) -> String) -> String {
    parts.iter().map(print).collect::<Vec<_>>().join(separator)
}
