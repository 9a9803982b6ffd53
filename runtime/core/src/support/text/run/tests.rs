use super::{Block, Native, past_blank, run_in_blocks, whole_run, word::Word};
use alloc::{boxed::Box, vec::Vec};
use core::cell::Cell;

/// Random classes, with a stop at every distance from the start and from the end of the text.
fn agrees_with_a_byte_loop<B: Block, const N: usize>() {
    let mut rng = fastrand::Rng::with_seed(N as u64);
    for round in 0..60 {
        let edges = [0, 1, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        let mut bound = || if rng.bool() { rng.u8(..) } else { edges[rng.usize(..8)] };
        let ranges: [(u8, u8); N] = core::array::from_fn(|_| {
            let (a, b) = (bound(), bound());
            if round % 3 == 0 { (a, a) } else { (a.min(b), a.max(b)) }
        });
        let inside = round % 2 == 0;
        let in_run = |byte: &u8| ranges.iter().any(|r| (r.0..=r.1).contains(byte)) == inside;
        let (members, stops): (Vec<u8>, Vec<u8>) = (0..=255).partition(in_run);
        for len in 0..40 {
            for stop in 0..=len {
                let pick = |at| if at == stop { &stops } else { &members };
                let text: Vec<u8> =
                    (0..len).filter_map(|at| rng.choice(pick(at)).copied()).collect();
                let from = rng.usize(..=text.len().min(3));
                let want = from + text[from..].iter().take_while(|byte| in_run(byte)).count();
                assert_eq!(
                    whole_run::<B, N>(&text, from, &ranges, inside),
                    want,
                    "{ranges:?} {text:?}"
                );
            }
        }
    }
}

/// Each text ends where its allocation does, so that valgrind sees any read past it.
fn stays_inside_the_text<B: Block>() {
    for offset in 0..2 * B::LEN {
        for len in 0..=3 * B::LEN + 1 {
            for stop in 0..=len {
                let byte = |at| if at == offset + stop { b'"' } else { b'a' };
                let buffer: Box<[u8]> = (0..offset + len).map(byte).collect();
                let text = &buffer[offset..];
                assert_eq!(whole_run::<B, 1>(text, 0, &[(b'a', b'z')], true), stop);
                assert_eq!(
                    whole_run::<B, 1>(&buffer, offset, &[(b'"', b'"')], false),
                    offset + stop
                );
            }
        }
    }
}

fn check<B: Block>() {
    agrees_with_a_byte_loop::<B, 0>();
    agrees_with_a_byte_loop::<B, 1>();
    agrees_with_a_byte_loop::<B, 3>();
    agrees_with_a_byte_loop::<B, 7>();
}

#[test]
fn native_blocks_find_the_end_of_a_run() {
    check::<Native>();
}

#[test]
fn blocks_stay_inside_the_text() {
    stays_inside_the_text::<Native>();
    stays_inside_the_text::<Word>();
}

#[test]
fn runs_in_blocks_and_blanks_stay_inside_the_text() {
    for len in 1..60 {
        for stop in 1..=len {
            let text: Box<[u8]> = (0..len).map(|at| if at == stop { b'"' } else { b' ' }).collect();
            let (narrow, wide) = (
                run_in_blocks(&text, 0, &[(b' ', b'!')], true),
                run_in_blocks(&text, 0, &[(b'"', b'"')], false),
            );
            let end = (stop / Native::LEN < len / Native::LEN).then_some(stop);
            assert_eq!((narrow, wide), (end, end));
            let passed = if len > Native::LEN { stop.min(1 + Native::LEN) } else { 1 };
            for guess in [0, 3, passed - 1] {
                assert_eq!(past_blank(&text, 0, &[(b' ', b' ')], &Cell::new(guess)), passed);
            }
        }
    }
}

#[test]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn vectors_agree_with_words_at_every_alignment_and_length() {
    assert_eq!(Native::LEN, 16);
    let (mut rng, ranges) =
        (fastrand::Rng::with_seed(0), [(b'_', b'_'), (b'a', b'z'), (0xC0, 0xFF)]);
    for inside in [false, true] {
        let (members, stops): (Vec<u8>, Vec<u8>) =
            (0..=255).partition(|&byte| super::contains(&ranges, byte) == inside);
        for (offset, len) in (0..16).flat_map(|offset| (0..50).map(move |len| (offset, len))) {
            for stop in 0..=len {
                let pick = |at| if at == offset + stop { &stops } else { &members };
                let text: Vec<u8> =
                    (0..offset + len).filter_map(|at| rng.choice(pick(at)).copied()).collect();
                let ends = [whole_run::<Native, 3>, whole_run::<Word, 3>]
                    .map(|run| run(&text, offset, &ranges, inside));
                assert_eq!(ends, [offset + stop; 2], "{text:?}");
            }
        }
    }
}

#[test]
fn portable_blocks_find_the_end_of_a_run() {
    check::<Word>();
}
