//! The functions that pass over skipped text.

use super::exits::run_over;
use super::{Scanner, dfa};
use crate::bytes_pattern;
use crate::prelude::*;
use ll1_front::common::{BitSet, code};
use ll1_middle::lexer::Blanks;
use proc_macro2::{Literal, TokenStream};

impl Scanner<'_> {
    /// The body of `skip`, which is inlined after every token, and the functions that it calls.
    pub(super) fn skip(&self) -> (TokenStream, TokenStream) {
        let (skips, is_bytes) = (&self.lexer.skips, self.lexer.is_bytes);
        if skips.plain_bytes.is_empty() {
            return (code!(at), TokenStream::new());
        }
        let Blanks { bytes: blanks, unsure } = skips.blanks(is_bytes);
        let (read, has_space) = (dfa::next_byte(is_bytes), blanks.contains(b' '.into()));
        let arm = |bytes: &BitSet, then: TokenStream| {
            let pattern = bytes_pattern(bytes, is_bytes);
            (!bytes.is_empty()).then(|| code!(#pattern => #then,))
        };
        let (mut helpers, again) =
            (self.skip_some(), arm(&unsure, code!(skip_some(text, start, backups))));

        // Most gaps are one blank, or a line break and an indent. Those are inline if few tokens are read.
        if has_space && !self.is_shared() && self.plan.copies.skips_inline {
            let blank = bytes_pattern(&blanks, is_bytes);
            let tab = blanks.contains(b'\t'.into()).then(|| code!(, (b'\t', b'\t')));
            let body = code! {
                let (start, mut at) = (at, at);
                // A `while` would have its constants loaded even where there is no blank.
                if let #blank = #read {
                    loop {
                        at = past_blank(text, at, &[(b' ', b' ') #tab], &backups.indent);
                        let (#blank) = #read else { break };
                    }
                }
                match #read { #again _ => at }
            };
            return (body, helpers);
        }
        let run = run_over(&blanks);
        helpers.extend(code! {
            #[inline(never)]
            fn skip_blanks(text: &[u8], start: usize, backups: &Backups) -> usize {
                let mut at = start + 1;
                #run
                match #read { #again _ => at }
            }
        });
        let blank = arm(&blanks, code!(skip_blanks(text, at, backups)));
        let other = arm(&skips.plain_bytes.without(&blanks), code!(skip_some(text, at, backups)));
        let gap = code!(match #read { #blank #other _ => at });
        // With a custom skip, the runtime has tried `simple_gap` already.
        if !has_space || !self.is_shared() || !skips.opener_bytes.is_empty() {
            return (gap, helpers);
        }
        helpers.extend(code! {
            #[inline(never)]
            fn skip_gap(text: &[u8], at: usize, backups: &Backups) -> usize { #gap }
        });
        (code!(Self::simple_gap(text, at).unwrap_or_else(|| skip_gap(text, at, backups))), helpers)
    }

    /// The function that takes any skips by their DFA.
    fn skip_some(&self) -> TokenStream {
        let skips = &self.lexer.skips;
        let dfa = self.dfa(&skips.plain, &|_| code!(0));
        let opener = skips.opener_bytes.intersects(&skips.plain_bytes).then(|| {
            code!(if <Grammar as Lexicon>::custom_skip(text, start, backups).is_some() {
                return start;
            })
        });
        code! {
            #[inline(never)]
            fn skip_some(text: &[u8], mut start: usize, backups: &Backups) -> usize {
                loop {
                    #opener
                    let skipped = { #dfa };
                    if skipped.token == NO_TOKEN {
                        return start;
                    }
                    start = skipped.end;
                }
            }
        }
    }

    /// Where all tokens go through one function, a branch on a space could not be predicted, so this has none.
    pub(super) fn simple_gap(&self) -> Option<TokenStream> {
        let (skips, is_bytes) = (&self.lexer.skips, self.lexer.is_bytes);
        let Blanks { bytes: blanks, unsure } = self.is_shared().then(|| skips.blanks(is_bytes))?;
        let (read, more) = (
            dfa::next_byte(is_bytes),
            bytes_pattern(&blanks.union(&unsure).union(&skips.opener_bytes), is_bytes),
        );
        blanks.contains(b' '.into()).then(|| {
            code! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn simple_gap(text: &[u8], at: usize) -> Option<usize> {
                    let at = at + usize::from(byte_at(text, at) == b' ');
                    match #read { #more => None, _ => Some(at) }
                }
            }
        })
    }

    fn is_shared(&self) -> bool {
        self.plan.grammar.file.indentation.is_some() || !self.lexer.skips.opener_bytes.is_empty()
    }

    pub(super) fn blank_run(&self) -> Option<TokenStream> {
        let bytes = self
            .plan
            .grammar
            .file
            .has_tree()
            .then(|| self.lexer.skips.one_run(self.lexer.is_bytes));
        let run = run_over(&bytes.filter(|bytes| !bytes.is_empty())?);
        Some(code!(#[inline] fn blank_run(text: &[u8], mut at: usize) -> usize { #run at }))
    }

    /// For trees, which keep each piece of skipped text, and for errors in an unfinished one.
    pub(super) fn one_skip(&self) -> Option<TokenStream> {
        let can_be_unfinished =
            self.lexer.skips.plain.states.iter().skip(1).any(|state| !state.is_match());
        (can_be_unfinished || self.plan.kinds.is_some() || self.lexer.has_assertions())
            .then_some(())?;
        let dfa = self.dfa(&self.lexer.skips.plain, &|index| {
            proc_macro2::TokenTree::from(Literal::usize_unsuffixed(index)).into()
        });
        Some(code!(fn one_skip(text: &[u8], start: usize, backups: &Backups) -> Scan { #dfa }))
    }
}
