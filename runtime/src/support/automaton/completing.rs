//! Finds what could be typed at a place: reads up to there with recovery, and then supposes each token.

use super::parse_tree::{Job, NO_LIMITS};
use super::recovery::{Phrases, Reader};
use super::repairs::Leaves;
use super::run::{OpenEnd, Reading};
use super::{Automaton, Configuration, INVISIBLE, Kinds, Log, Operation, Piece, Sink};
use crate::__private::text::backups::Backups;
use crate::__private::text::reading::Lexeme;
use crate::__private::text::{Input, Lexicon};
use crate::__private::vocabulary::{END, NO_TOKEN, contains};
use crate::{Completion, Completions, Node, NodeKind, Span, Tree};
use alloc::vec::Vec;

/// What completions are told in.
pub struct Names {
    /// For each token, its text if it is a literal.
    pub literals: &'static [Option<&'static str>],
    /// For each role, its name if it is a field's.
    pub fields: &'static [Option<&'static str>],
}

impl<L: Lexicon, const WORDS: usize> Job<'_, '_, L, WORDS> {
    pub fn completions<K: NodeKind>(
        &mut self,
        text: &K::Input,
        offset: usize,
        names: &Names,
    ) -> Completions<K> {
        let is_boundary = |&at: &usize| text.part(0..at).is_some();
        let offset = (0..=offset.min(text.as_ref().len())).rfind(is_boundary).unwrap_or(0);
        let word = self
            .tree_within::<K>(text, NO_LIMITS)
            .ok()
            .and_then(|tree| word_at::<L, K>(&tree, offset));
        let all = word.and_then(|word| self.completions_at(word.start, names));
        Completions {
            word: word.unwrap_or(Span::new(offset, offset)),
            all: all.unwrap_or_default(),
        }
    }

    fn completions_at<K: NodeKind>(
        &mut self,
        offset: usize,
        names: &Names,
    ) -> Option<Vec<Completion<K>>> {
        let Self { parsers, entry, mut between, .. } = *self;
        between.input =
            between.input.part(0..between.tokens.map_or(offset, |tokens| tokens.before(offset)))?;
        let mut automaton =
            Automaton::<L, WORDS>::new(parsers.tables, between.input, &mut *self.conditions);
        (automaton.tokens, automaton.open_end) =
            (between.tokens, Some(OpenEnd { token: None, is_hopeful: true }));
        let (start, mut phrases) =
            (automaton.start(entry), Phrases::new(between, parsers.descend, NO_LIMITS));
        let mut reader = Reader::new(&mut automaton, &mut phrases, true);
        // A peek among the last tokens may depend on the one that is supposed.
        let point = reader.plan(start).ok()?.end.pop_back()?;
        let (trail, mut log, mut at) =
            (reader.trail(&point), Log::default(), automaton.start(entry));
        automaton.follow(&mut at, (&trail, &phrases.passed), point.at.passed, &mut log)?;

        let (at, lengths, mut all) = (automaton.save(&at), log.lengths(), Vec::new());
        let is_typed = |&token: &u16| {
            L::INDENTATION.is_none_or(|lines| ![lines.indent, lines.dedent].contains(&token))
        };
        for token in (END + 1..parsers.tables.token_count as u16).filter(is_typed) {
            for is_hopeful in
                [false, true].into_iter().take(1 + usize::from(parsers.tables.has_guards()))
            {
                log.truncate(lengths);
                automaton.open_end = Some(OpenEnd { token: Some(token), is_hopeful });
                let found =
                    automaton.suppose(at.clone(), token, is_hopeful, &mut log).and_then(|()| {
                        let mut path =
                            Path::new(&parsers.shape.kinds, log.leaf_count(), names, token);
                        log.play(parsers.tables, entry, &mut path)?;
                        path.found.filter(|_| !path.is_renamed)
                    });
                let found = found.filter(|found| all.last() != Some(found));
                all.extend(found);
            }
        }
        Some(all)
    }
}

impl<'input, L: Lexicon, const WORDS: usize> Automaton<'_, 'input, L, WORDS> {
    /// Reads to the end, then `token`, and then leaves every rule.
    fn suppose(
        &mut self,
        mut at: Configuration<'input, L, WORDS>,
        token: u16,
        is_hopeful: bool,
        log: &mut Log,
    ) -> Option<()> {
        while at.text.lexeme(self.input).token != END {
            let lexeme = self.read(&mut at, log)?;
            log.token(lexeme);
        }
        let end = at.text.position();
        let lexeme = Lexeme { token, span: Span::new(end, end) };
        (contains(&self.accepted(&at.frame), token) && at.text.may_start_here(token))
            .then_some(())?;
        at.text.assume(token, end);
        (self.reading, self.forbidden) =
            (if is_hopeful { Reading::Supposed } else { Reading::Repair }, [0; WORDS]);
        let fits = self.feed(&mut at, lexeme, log);
        self.reading = Reading::Input;
        fits?;
        log.token(lexeme);
        while !at.frame.is_outermost() && self.skip_operation(&mut at.frame, log) {}
        Some(())
    }
}

/// The word that `offset` is in or just after. `None` inside a comment.
fn word_at<L: Lexicon, K: NodeKind>(tree: &Tree<K>, offset: usize) -> Option<Span> {
    let (text, nothing) = (tree.root().text().as_ref(), Span::new(offset, offset));
    let Some(leaf) = offset.checked_sub(1).and_then(|before| tree.leaf_at(before)) else {
        return Some(nothing);
    };
    let is_letter = |at: usize| {
        text.get(at)
            .is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii())
    };
    let is_token =
        |leaf: &Node<K>| !leaf.is_skipped() && !leaf.text().as_ref().trim_ascii().is_empty();
    let mut span = leaf.span();
    if !is_token(&leaf) {
        let goes_on = || {
            let longer = [&text[span.range()], b"a"].concat();
            let skip = L::one_skip(&longer, 0, &Backups::default());
            skip.token != NO_TOKEN && skip.end == longer.len()
        };
        let is_inside = leaf.is_comment() && (offset < span.end || (!L::IS_ENCODED && goes_on()));
        return (!is_inside).then_some(nothing);
    }
    let is_wrong = |leaf: Node<K>| leaf.own_kind() == leaf.storage().kinds.error;
    if offset == span.end && !is_letter(offset - 1) && !is_wrong(leaf) {
        return Some(nothing);
    }
    // A word that is no token yet may have been read as several.
    let joined = |boundary: usize, at: usize| {
        tree.leaf_at(at).filter(|other| {
            is_letter(boundary - 1)
                && is_letter(boundary)
                && is_token(other)
                && (is_wrong(leaf) || is_wrong(*other))
        })
    };
    while let Some(earlier) = span.start.checked_sub(1).and_then(|at| joined(span.start, at)) {
        span.start = earlier.span().start;
    }
    while let Some(later) = joined(span.end, span.end) {
        span.end = later.span().end;
    }
    Some(span)
}

/// Hears the moves of a parse, and notes the nodes and fields that hold its last token.
struct Path<'a, K> {
    kinds: &'static Kinds,
    names: &'a Names,
    /// How many leaves there have been, and will be.
    height: u32,
    total: u32,
    /// The heights at which the open fields start.
    fields: Vec<u32>,
    found: Option<Completion<K>>,
    /// Whether the token is a soft keyword that is read as a name.
    is_renamed: bool,
}

impl<'a, K: NodeKind> Path<'a, K> {
    fn new(kinds: &'static Kinds, total: usize, names: &'a Names, token: u16) -> Self {
        let (literal, (nodes, fields)) = (names.literals[usize::from(token)], Default::default());
        let found = Some(Completion {
            token: K::ALL[usize::from(token)],
            literal,
            nodes,
            begun: 0,
            fields,
        });
        Self {
            kinds,
            names,
            height: 0,
            total: total as u32,
            fields: Vec::new(),
            found,
            is_renamed: false,
        }
    }
}

impl<K: NodeKind> Sink for Path<'_, K> {
    fn start(&self) -> u32 {
        self.height
    }

    fn build(&mut self, operation: Operation, mark: u32) {
        let (start, kind, role) = match operation {
            Operation::Begin => return self.fields.push(self.height),
            Operation::Resume => return self.fields.push(mark),
            Operation::Close(kind) => (mark, Some(kind), 0),
            Operation::Name(role) | Operation::Group(_, role) => {
                (self.fields.pop().unwrap_or(mark), None, role)
            }
            _ => (self.fields.pop().unwrap_or(mark), None, 0),
        };
        let Some(found) =
            self.found.as_mut().filter(|_| self.height == self.total && start < self.total)
        else {
            return;
        };
        if found.begun == found.nodes.len() {
            found.fields.extend(self.names.fields.get(usize::from(role)).copied().flatten());
        }
        match kind.map(|kind| self.kinds.shown(kind)) {
            Some(kind) if kind < self.kinds.error => self.is_renamed = true,
            Some(INVISIBLE) | None => {}
            Some(kind) => {
                found.begun += usize::from(start + 1 == self.total);
                found.nodes.push(K::ALL[usize::from(kind)]);
            }
        }
    }
}

impl<K: NodeKind> Leaves for Path<'_, K> {
    fn token(&mut self, _: Lexeme) {
        self.height += 1;
    }

    fn wrong(&mut self, _: Lexeme, _: bool) {
        self.height += 1;
    }

    fn phrase(&mut self, _: &[Piece], _: bool) {
        self.height += 1;
    }
}
