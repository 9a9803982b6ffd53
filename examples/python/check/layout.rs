//! The limits of CPython's tokenizer, and the end of a file.

use super::{Checked, Kind, Node, refuse_if};

const MOST_BRACKETS: usize = 200;
const MOST_BLOCKS: usize = 99;

/// How many are open.
#[derive(Default)]
pub struct Depths {
    brackets: usize,
    blocks: usize,
}

impl Depths {
    /// Takes each node in turn.
    pub fn pass(&mut self, node: Node) -> Checked {
        match node.kind() {
            Kind::Lparen | Kind::Lbracket | Kind::Lbrace | Kind::FieldStart => {
                self.brackets += 1;
                refuse_if(
                    self.brackets == MOST_BRACKETS + 1,
                    node.span(),
                    "too many nested brackets",
                )?;
            }
            Kind::Indent => {
                self.blocks += 1;
                refuse_if(
                    self.blocks == MOST_BLOCKS + 1,
                    node.span(),
                    "too many levels of indentation",
                )?;
            }
            Kind::Rparen | Kind::Rbracket | Kind::Rbrace | Kind::FormatEnd => {
                self.brackets = self.brackets.saturating_sub(1);
            }
            Kind::Dedent => self.blocks = self.blocks.saturating_sub(1),
            _ => {}
        }
        Ok(())
    }
}

/// After a last `\r\n`, CPython adds an empty line, so a backslash before that is no error.
pub fn end_of_file(tree: &ll1::Tree<'_, Kind>) -> Checked {
    let Some(last) = tree.leaf_at(tree.root().span().end.wrapping_sub(1)) else { return Ok(()) };
    let is_continued = last.kind() == Kind::Skipped && matches!(last.text(), "\\\n" | "\\\r");
    refuse_if(is_continued, last.span(), "the file ends where this line should go on")
}
