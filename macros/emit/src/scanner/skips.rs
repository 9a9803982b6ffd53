//! The functions that pass over skipped text.

use super::exits::run_over;
use super::{Scanner, dfa, is_small};
use crate::bytes_pattern;
use ll1_front::common::{BitSet, code};
use ll1_middle::lexer::Blanks;
use proc_macro2::{Literal, TokenStream};

impl Scanner<'_> {
    /// The body of `skip`, which is inlined after every token, and the function that it calls.
    pub(super) fn skip(&self) -> (TokenStream, TokenStream) {
        let skips = &self.lexer.skips;
        if skips.plain_bytes.is_empty() {
            return (code!(at), TokenStream::new());
        }
        let dfa = self.dfa(&skips.plain, &|_| code!(0));
        let opener = skips.opener_bytes.intersects(&skips.plain_bytes).then(|| {
            code!(if <Grammar as Lexicon>::custom_skip(text, start, backups).is_some() {
                return start;
            })
        });
        let helper = code! {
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
        };
        let Blanks { bytes: blanks, unsure } = skips.blanks(self.lexer.is_bytes);
        let (read, run) = (dfa::next_byte(self.lexer.is_bytes), run_over(&blanks));
        let arm = |bytes: &BitSet, then: TokenStream| {
            let pattern = bytes_pattern(bytes, self.lexer.is_bytes);
            (!bytes.is_empty()).then(|| code!(#pattern => #then,))
        };

        let again = arm(&unsure, code!(skip_some(text, start, backups)));
        let helper = code! {
            #helper

            #[inline(never)]
            fn skip_blanks(text: &[u8], start: usize, backups: &Backups) -> usize {
                let mut at = start + 1;
                #run
                match #read { #again _ => at }
            }
        };
        let more = arm(&blanks.union(&unsure), code!(skip_blanks(text, start, backups)));
        // Most gaps are one blank, or a line break and spaces. Those are inline if few tokens are read.
        let has_space = blanks.contains(b' '.into());
        let blank = arm(
            &blanks,
            match has_space && is_small(self.reads.iter().sum()) {
                true => {
                    code!({ let (start, at) = (at, past_spaces(text, at + 1)); match #read { #more _ => at } })
                }
                false => code!(skip_blanks(text, at, backups)),
            },
        );
        let other = arm(&skips.plain_bytes.without(&blanks), code!(skip_some(text, at, backups)));
        // Where all tokens go through one function, a branch on a space could not be predicted.
        let is_shared =
            self.plan.grammar.file.indentation.is_some() || !skips.opener_bytes.is_empty();
        if has_space && is_shared {
            let any = bytes_pattern(&blanks.union(&unsure), self.lexer.is_bytes);
            let quick = code! {
                let (start, at) = (at, at + usize::from(byte_at(text, at) == b' '));
                match #read { #any => skip_gap(text, start, backups), _ => at }
            };
            let gap = code! {
                #[inline(never)]
                fn skip_gap(text: &[u8], at: usize, backups: &Backups) -> usize { match #read { #blank #other _ => at } }
            };
            return (quick, code!(#helper #gap));
        }
        (code!(match #read { #blank #other _ => at }), helper)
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
