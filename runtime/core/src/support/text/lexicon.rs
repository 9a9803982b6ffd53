//! What the generated scanner provides. Each constant that is off removes the code for its feature.

use super::backups::Backups;
use super::growth::Growth;
use super::layout::Indentation;
use super::scan::Scan;
use crate::__private::vocabulary::Vocabulary;
use crate::ScanError;
use crate::input::Input;

pub type CustomScanner<I> = fn(&I) -> Result<usize, ScanError>;

/// The keywords that a pattern matches too.
pub struct Reserved {
    pub name: u16,
    pub words: &'static [u64],
    /// Those of them that can be the name somewhere.
    pub soft: &'static [u64],
}

/// The tokens of one grammar.
pub trait Lexicon {
    type Input: Input + ?Sized;

    const VOCABULARY: Vocabulary;
    const HAS_SKIP: bool;
    /// Whether any rule calls `peek`. If none does, there is no lookahead to forget.
    const PEEKS: bool;
    /// Whether a `#[peek]` or `#[nonassoc]` needs the tokens counted.
    const COUNTS: bool;
    const GROWTH: Option<&'static Growth> = None;
    const RESERVED: &'static [Reserved] = &[];
    /// Whether any token or skip has a `!x` or a `^`.
    const HAS_ASSERTIONS: bool = false;
    const HAS_CONTEXT: bool = false;
    /// How many words of a set it takes to hold the tokens that a context has.
    const CONTEXT_WORDS: usize = 1;
    const IMMEDIATE: &'static [u64] = &[];
    const HAS_CUSTOM_SKIP: bool = false;
    const HAS_CUSTOM_TOKEN: bool = false;
    /// Whether the input is the numbers of the user's own tokens.
    const IS_ENCODED: bool = false;
    const INDENTATION: Option<&'static Indentation> = None;
    /// Whether scanning can fail with an error of its own.
    const CAN_FAIL: bool =
        Self::HAS_CUSTOM_SKIP || Self::HAS_CUSTOM_TOKEN || Self::INDENTATION.is_some();

    /// The end of the skipped text at `at`. It stops before the opener of a custom skip.
    fn skip(text: &[u8], at: usize, backups: &Backups) -> usize;

    /// The same, if there is at most a space to skip. It spares most tokens the look for a custom skip.
    #[inline]
    fn simple_gap(_text: &[u8], _at: usize) -> Option<usize> {
        None
    }

    /// The longest match among the tokens that are not contextual.
    fn longest(text: &[u8], at: usize, backups: &Backups) -> Scan;

    /// `best`, unless a contextual token in `accepted` matches at least as much.
    fn contextual(
        _text: &[u8],
        _at: usize,
        _backups: &Backups,
        _accepted: &[u64],
        best: Scan,
    ) -> Scan {
        best
    }

    /// The tokens that can start with a byte, unless a skip or a line break can too. Peeks need it.
    fn starting_with(_byte: u8) -> Option<&'static [u64]> {
        None
    }

    fn custom_token(_token: u16) -> Option<CustomScanner<Self::Input>> {
        None
    }

    /// The custom skip that opens at `at`, and its opener, whose token is the skip's index.
    fn custom_skip(
        _text: &[u8],
        _at: usize,
        _backups: &Backups,
    ) -> Option<(CustomScanner<Self::Input>, Scan)> {
        None
    }

    /// The end of a run of blanks that is one match of a skip. Trees need it.
    fn blank_run(_text: &[u8], at: usize) -> usize {
        at
    }

    /// One match of a skip without `#[scan]`, whose token is its index. Trees and errors need it.
    fn one_skip(_text: &[u8], _at: usize, _backups: &Backups) -> Scan {
        Scan::NOTHING
    }
}
