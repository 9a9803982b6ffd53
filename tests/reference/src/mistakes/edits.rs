//! How each kind of mistake is made.

use super::lines::Line;
use super::{Kind, Punctuation, Span};
use fastrand::Rng;

const PROSE: [&str; 12] = [
    "this needs more thought before the next release",
    "TODO: remove once the old clients are gone",
    "Don't change this without asking the team.",
    "It's not clear that we're handling the empty case",
    "see the \"Getting started\" page for details",
    "The default (if there is one) comes from the caller.",
    "1) check the type, 2) return the value",
    "if the message is optional then skip to the end",
    "FIXME [urgent] the interface and the enum disagree!",
    "Why does this function take a string, and not a query?",
    "values look like {name: value}; order is not kept",
    "kept for version 2.1 (see the notes below",
];

/// The text that takes the place of a span.
pub type Edit = (Span, String);

/// One definition, which has its lines to itself.
pub struct Site<'a> {
    pub text: &'a str,
    pub lines: Vec<Line<'a>>,
    pub punctuation: &'a Punctuation,
    /// The gaps between it and the tokens on either side.
    pub gaps: Option<[Span; 2]>,
}

impl<'a> Site<'a> {
    /// `None` if this kind cannot be made here.
    pub fn edit(&self, kind: Kind, rng: &mut Rng) -> Option<Edit> {
        match kind {
            Kind::Terminators => self.forget_terminators(rng).or_else(|| self.join_lines()),
            Kind::Prose => Some(self.insert_line(rng.choice(PROSE)?, rng)),
            Kind::Merge => self.merge(rng),
            Kind::HalfTyped => self.half_type(rng),
            Kind::StrayCloser => self.add_closer(rng),
            Kind::UnclosedString => self.open_string(rng),
            Kind::MissingCloser => {
                let closer = self.token(rng, |text| self.punctuation.closers.contains(&text))?;
                Some((closer, String::new()))
            }
        }
    }

    fn token(&self, rng: &mut Rng, fits: impl Fn(&str) -> bool) -> Option<Span> {
        let tokens = self.lines.iter().flat_map(|line| line.tokens).cloned();
        rng.choice(tokens.filter(|token| fits(&self.text[token.clone()])).collect::<Vec<_>>())
    }

    /// Before a line other than the first, if there is one.
    fn insert_line(&self, new: &str, rng: &mut Rng) -> Edit {
        let line = self.lines[rng.usize(usize::from(self.lines.len() > 1)..self.lines.len())];
        let at = line.whole().start;
        (at..at, format!("{}{new}\n", line.indentation()))
    }

    fn forget_terminators(&self, rng: &mut Rng) -> Option<Edit> {
        let is_terminator =
            |token: &&Span| self.punctuation.terminators.contains(&&self.text[(*token).clone()]);
        let all: Vec<_> = self.lines.iter().map(|line| line.last()).filter(is_terminator).collect();
        let at = rng.choice(0..all.len().saturating_sub(1))?;
        // Neighbours are the likelier slip, and a uniform pair would seldom be that.
        let next = if rng.bool() { at + 1 } else { rng.usize(at + 1..all.len()) };
        let (first, second) = (all[at], all[next]);
        Some((first.start..second.end, self.text[first.end..second.start].into()))
    }

    /// Forgets the line ends before and after the definition.
    fn join_lines(&self) -> Option<Edit> {
        let [before, after] = self.gaps.clone().filter(|_| self.punctuation.line_ends_terminate)?;
        let is_bare = |gap: &Span| self.text[gap.clone()].trim_matches([' ', '\t']) == "\n";
        (is_bare(&before) && is_bare(&after)).then(|| {
            (before.start..after.end, format!(" {} ", &self.text[before.end..after.start]))
        })
    }

    fn merge(&self, rng: &mut Rng) -> Option<Edit> {
        let count = rng.usize(1..=self.lines.len().min(3));
        let lines = rng.choice(self.lines.windows(count))?;
        let span = lines[0].whole().start..lines[count - 1].whole().end;
        let ours = &self.text[span.clone()];
        let mut theirs = ours.to_owned();
        let ends = lines.iter().flat_map(|line| line.tokens).map(|token| token.end - span.start);
        let is_word = |end: &usize| ours[..*end].ends_with(|last: char| last.is_alphanumeric());
        if let Some(end) = rng.choice(ends.filter(is_word).collect::<Vec<_>>())
            && rng.bool()
        {
            theirs.insert(end, '2');
        }
        let branch = rng.choice(["main", "feature/new-names", "4f2a9c1 (Tidy up)"])?;
        let new = format!("<<<<<<< HEAD\n{ours}=======\n{theirs}>>>>>>> {branch}\n");
        ours.ends_with('\n').then_some((span, new))
    }

    fn half_type(&self, rng: &mut Rng) -> Option<Edit> {
        let line = *rng.choice(&self.lines)?;
        let (code, whole) = (line.code(), line.whole());
        // Cutting into a string of several lines is the other kind, an unclosed string.
        let typed = Some(&self.text[code.clone()]).filter(|typed| !typed.contains('\n'))?;
        let cuts: Vec<usize> = typed.char_indices().skip(1).map(|(at, _)| at).collect();
        let new = format!("{}\n", &self.text[whole.start..code.start + rng.choice(cuts)?]);
        Some((if rng.bool() { whole } else { whole.start..whole.start }, new))
    }

    fn add_closer(&self, rng: &mut Rng) -> Option<Edit> {
        let closer = *rng.choice(self.punctuation.closers)?;
        if rng.bool() {
            return Some(self.insert_line(closer, rng));
        }
        let at = self.token(rng, |_| true)?.end;
        let is_word = closer.starts_with(char::is_alphabetic);
        Some((at..at, if is_word { format!(" {closer} ") } else { closer.into() }))
    }

    fn open_string(&self, rng: &mut Rng) -> Option<Edit> {
        let string = self.token(rng, |text| closing_quote(text).is_some())?;
        let quote = closing_quote(&self.text[string.clone()])?;
        Some((string.end - quote.len()..string.end, String::new()))
    }
}

fn closing_quote(token: &str) -> Option<&'static str> {
    let quotes = [("\"\"\"", "\"\"\""), ("'''", "'''"), ("\"", "\""), ("'", "'"), ("[[", "]]")];
    let encloses = |(open, close): &(&str, &str)| {
        token.strip_prefix(open).is_some_and(|rest| rest.ends_with(close))
    };
    quotes.into_iter().find(encloses).map(|(_, close)| close)
}
