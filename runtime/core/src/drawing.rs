//! Escaping and layout for what the runtime prints.

use core::fmt::{self, Display, Formatter, Write};

/// Deeper lines give their depth as a number, which keeps the output linear.
const DEEPEST_INDENT: usize = 64;
/// In characters. Graphviz refuses a string of 16 KiB, and cannot lay out a node 65,535 points wide.
const LONGEST_LABEL: usize = 1000;

pub(crate) struct Indent(pub usize);

impl Display for Indent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:1$}", "", 2 * self.0.min(DEEPEST_INDENT))?;
        if self.0 > DEEPEST_INDENT { write!(f, "({}) ", self.0) } else { Ok(()) }
    }
}

/// As a Rust string, with `\x` for bytes that are not UTF-8.
pub(crate) struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            chunk.valid().chars().try_for_each(|c| {
                if c == '\'' { f.write_char(c) } else { write!(f, "{}", c.escape_debug()) }
            })?;
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    }
}

/// Text for a quoted label, in which Graphviz would read escapes and HTML entities.
pub(crate) struct DotText<T>(pub T);

impl<T: Display> Display for DotText<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = alloc::string::ToString::to_string(&self.0);
        let mut characters = text.chars();
        characters.by_ref().take(LONGEST_LABEL).try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '&' => f.write_str("&amp;"),
            // Graphviz stops at a NUL, and passes the others on to formats that forbid them.
            _ if c.is_control() => write!(f, "\\{}", c.escape_debug()),
            _ => f.write_char(c),
        })?;
        characters.next().map_or(Ok(()), |_| f.write_char('…'))
    }
}

#[cfg(feature = "unicode-width")]
pub(crate) fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text)
}

#[cfg(not(feature = "unicode-width"))]
pub(crate) fn width(text: &str) -> usize {
    text.chars().count()
}
