//! Regular expressions over classes of characters.

use crate::common::BitSet;
use crate::prelude::*;
use crate::syntax::Style;
use ::regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::rc::Rc;

/// Ascending inclusive ranges of code points or, in a grammar over bytes, of bytes.
pub type CharSet = Rc<[(u32, u32)]>;

/// No class in it is empty.
pub enum Regex {
    Class(CharSet),
    Concat(Vec<Regex>),
    Alternation(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
    /// Reads nothing, and holds unless one of these is next.
    Not(CharSet),
    /// Reads nothing, and holds at the start of a line.
    LineStart,
    /// A part that may stand in several places, with its measure.
    Shared(Rc<Regex>, Measure),
}

/// Of a regex with each shared part written out.
#[derive(Clone, Copy)]
pub struct Measure {
    pub size: usize,
    pub depth: usize,
}

pub fn char_set(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| (range.start().into(), range.end().into())).collect::<Vec<_>>().into()
}

fn class_of(set: &CharSet) -> ClassUnicode {
    let character = |code| char::from_u32(code).unwrap_or_default();
    ClassUnicode::new(
        set.iter().map(|&(low, high)| ClassUnicodeRange::new(character(low), character(high))),
    )
}

impl Regex {
    fn parts(&self) -> &[Self] {
        match self {
            Self::Class(_) | Self::Not(_) | Self::LineStart => &[],
            Self::Concat(parts) | Self::Alternation(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
            Self::Shared(regex, _) => std::slice::from_ref(regex),
        }
    }

    pub fn measure(&self) -> Measure {
        let own = |size, depth: usize| Measure { size, depth: depth + 1 };
        if let Self::Shared(_, measure) = self {
            return own(measure.size, measure.depth);
        }
        let parts = self.parts().iter().map(Self::measure);
        parts.fold(own(1, 0), |all, part| own(all.size + part.size, part.depth.max(all.depth - 1)))
    }

    /// Whether it has a `!x` or a `^`.
    pub fn has_assertion(&self) -> bool {
        matches!(self, Self::Not(_) | Self::LineStart)
            || self.parts().iter().any(Self::has_assertion)
    }

    /// The text, if it matches just one, in each of its cases if the style ignores them.
    pub fn one_text(&self, style: Style) -> Option<String> {
        match self {
            Self::Class(ranges) => {
                let first = char::from_u32(ranges[0].0)?;
                let mut cases = ClassUnicode::new([ClassUnicodeRange::new(first, first)]);
                if style.ignores_case && (first.is_ascii() || !style.is_bytes) {
                    cases.case_fold_simple();
                }
                let mut others = class_of(ranges);
                others.difference(&cases);
                let mut own = ranges.iter().filter_map(|&(_, high)| char::from_u32(high));
                let shown = own.find(|c| c.is_lowercase()).unwrap_or(first);
                others.ranges().is_empty().then(|| shown.into())
            }
            Self::Alternation(_) | Self::Repeat { .. } => None,
            _ => self.parts().iter().map(|part| part.one_text(style)).collect(),
        }
    }

    /// The characters that it matches, if every match is one character.
    pub fn as_class(&self) -> Option<ClassUnicode> {
        match self {
            Self::Class(set) => Some(class_of(set)),
            Self::Shared(regex, _) => regex.as_class(),
            Self::Concat(parts) if parts.len() == 1 => parts[0].as_class(),
            Self::Alternation(parts) => {
                parts.iter().try_fold(ClassUnicode::empty(), |mut all, part| {
                    all.union(&part.as_class()?);
                    Some(all)
                })
            }
            _ => None,
        }
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Class(_) => false,
            Self::Concat(_) | Self::Shared(..) | Self::Not(_) | Self::LineStart => {
                self.parts().iter().all(Self::is_nullable)
            }
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
        }
    }

    /// The bytes, up to `last`, that are a whole match by themselves if its assertions hold.
    pub fn single_bytes(&self, last: u32) -> BitSet {
        let parts: Vec<&Self> = match self {
            Self::Class(ranges) => {
                return ranges
                    .iter()
                    .flat_map(|&(low, high)| low as usize..=high.min(last) as usize)
                    .collect();
            }
            Self::Concat(parts) => {
                match parts.iter().filter(|part| !part.is_nullable()).collect::<Vec<_>>() {
                    solid if solid.is_empty() => parts.iter().collect(),
                    solid => solid.iter().copied().filter(|_| solid.len() == 1).collect(),
                }
            }
            Self::Repeat { min: 2.., .. } => Vec::new(),
            _ => self.parts().iter().collect(),
        };
        parts
            .into_iter()
            .fold(BitSet::default(), |bytes, part| bytes.union(&part.single_bytes(last)))
    }

    /// The bytes that a match can start with if its assertions hold.
    pub(super) fn first_bytes(&self, is_bytes: bool) -> BitSet {
        let mut bytes = BitSet::default();
        let starts: &[Self] = match self {
            Self::Class(_) if is_bytes => return self.single_bytes(0xFF),
            Self::Class(ranges) => {
                let leads = ranges.iter().flat_map(|&(low, high)| lead_byte(low)..=lead_byte(high));
                return leads.filter(|byte| !(0x80..0xC2).contains(byte)).collect();
            }
            Self::Concat(parts) => {
                parts.split_inclusive(|part| !part.is_nullable()).next().unwrap_or(&[])
            }
            _ => self.parts(),
        };
        for part in starts {
            bytes.add_all(&part.first_bytes(is_bytes));
        }
        bytes
    }
}

fn lead_byte(code: u32) -> usize {
    char::from_u32(code).unwrap_or_default().encode_utf8(&mut [0; 4]).as_bytes()[0].into()
}
