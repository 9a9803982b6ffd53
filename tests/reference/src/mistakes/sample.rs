//! Draws mistakes in valid texts.

use super::edits::Site;
use super::lines::{Line, are_on_one_line, line_end, line_start};
use super::{Kind, Span};
use fastrand::Rng;

/// Draws for each mistake that is wanted, after which a language is taken to have no more.
const PATIENCE: usize = 200;

/// All that the mistakes know of a language.
pub struct Punctuation {
    /// Those that it is an error to leave out at the end of a line.
    pub terminators: &'static [&'static str],
    pub line_ends_terminate: bool,
    pub closers: &'static [&'static str],
}

/// A valid text.
pub struct Sample {
    pub text: String,
    pub definitions: Vec<Span>,
    /// Without comments and line breaks.
    pub tokens: Vec<Span>,
}

pub struct Mistake {
    /// The index of the sample that it was made in.
    pub sample: usize,
    /// The definition that it was made in, and the span that was replaced, in the valid text.
    pub definition: Span,
    pub old: Span,
    /// The edited text, and the span of what is new in it.
    pub text: String,
    pub new: Span,
    /// Where a parser without recovery stops.
    pub stop: usize,
}

impl Mistake {
    /// The whole lines around what is new.
    pub fn lines(&self) -> Span {
        let is_whole = self.text[self.new.clone()].ends_with('\n');
        let end = if is_whole { self.new.end } else { line_end(&self.text, self.new.end) };
        line_start(&self.text, self.new.start)..end
    }

    /// Where an offset of the valid text, outside the edit, has moved to.
    pub fn shifted(&self, at: usize) -> usize {
        if at < self.old.end { at } else { at - self.old.end + self.new.end }
    }
}

/// Up to `count` mistakes. `stop` gives the offset of a text's first syntax error, if it has one.
pub fn draw(
    samples: &[Sample],
    punctuation: &Punctuation,
    kind: Kind,
    seed: u64,
    count: usize,
    stop: impl Fn(&str) -> Option<usize>,
) -> Vec<Mistake> {
    // Each kind has a stream of its own, so that running it alone gives the same trials.
    let mut rng = Rng::with_seed(seed.wrapping_mul(16).wrapping_add(kind as u64));
    let attempt = |_| {
        let sample = rng.usize(..samples.len());
        let (definition, site) = samples[sample].site(punctuation, &mut rng)?;
        let (old, new) = site.edit(kind, &mut rng)?;
        let text = [&site.text[..old.start], &new, &site.text[old.end..]].concat();
        let new = old.start..old.start + new.len();
        Some(Mistake { sample, definition, old, new, stop: stop(&text)?, text })
    };
    (0..count * PATIENCE).filter_map(attempt).take(count).collect()
}

impl Sample {
    /// The definition around a random token, since a longer one is edited more often.
    fn site<'a>(&'a self, punctuation: &'a Punctuation, rng: &mut Rng) -> Option<(Span, Site<'a>)> {
        let (text, tokens) = (self.text.as_str(), &self.tokens);
        let at = rng.choice(tokens)?.start;
        let definition = self.definitions.iter().find(|span| span.contains(&at))?;
        let index = |at| tokens.partition_point(|token| token.start < at);
        let (first, mut end) = (index(definition.start), index(definition.end));
        // A separator, such as JSON's comma, goes with the definition before it.
        let is_terminator = |token: &Span| punctuation.terminators.contains(&&text[token.clone()]);
        end += usize::from(tokens.get(end).is_some_and(is_terminator));

        let pair = |at: usize| Some((tokens.get(at.checked_sub(1)?)?, tokens.get(at)?));
        let shares_line = |at| pair(at).is_some_and(|(a, b)| are_on_one_line(text, a, b));
        if shares_line(first) || shares_line(end) {
            return None;
        }
        let gap = |at| pair(at).map(|(before, after)| before.end..after.start);
        let gaps = gap(first).zip(gap(end)).map(Into::into);
        let lines = Line::all(text, &tokens[first..end]);
        Some((definition.clone(), Site { text, lines, punctuation, gaps }))
    }
}
