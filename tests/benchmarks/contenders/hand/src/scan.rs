//! Run scanners. Each takes a position and returns the position after the run.
use std::arch::x86_64::*;

/// One byte at a time, with comparisons.
pub const CMP: u8 = 0;
/// One byte at a time, with a 256-byte class table.
pub const TABLE: u8 = 1;
/// Eight bytes at a time in a `u64`.
pub const SWAR: u8 = 2;
/// Sixteen bytes at a time.
pub const SSE2: u8 = 3;
/// Whitespace only: SSE2 straight away, without first testing a byte or two.
pub const SSE2_EAGER: u8 = 4;

const PLAIN: u8 = 1;
const SPACE: u8 = 2;
const DIGIT: u8 = 4;

#[inline(always)]
const fn is(class: u8, b: u8) -> bool {
    match class {
        PLAIN => b >= 0x20 && b != b'"' && b != b'\\',
        SPACE => matches!(b, b' ' | b'\t' | b'\r' | b'\n'),
        _ => b.is_ascii_digit(),
    }
}

static CLASSES: [u8; 256] = {
    let mut t = [0; 256];
    let mut i = 0;
    while i < 256 {
        let b = i as u8;
        t[i] = (is(PLAIN, b) as u8 * PLAIN)
            | (is(SPACE, b) as u8 * SPACE)
            | (is(DIGIT, b) as u8 * DIGIT);
        i += 1;
    }
    t
};

const fn splat(b: u8) -> u64 {
    b as u64 * 0x0101_0101_0101_0101
}

/// The top bit of each byte that is outside the class; exact up to the first such byte.
#[inline(always)]
fn stops_swar(class: u8, w: u64) -> u64 {
    let below = |w: u64, n: u8| w.wrapping_sub(splat(n)) & !w;
    let differs = |b: u8| {
        let x = w ^ splat(b);
        ((x & splat(0x7f)) + splat(0x7f)) | x
    };
    splat(0x80)
        & match class {
            PLAIN => below(w, 0x20) | below(w ^ splat(b'"'), 1) | below(w ^ splat(b'\\'), 1),
            SPACE => differs(b' ') & differs(b'\n') & differs(b'\t') & differs(b'\r'),
            _ => {
                let x = w ^ splat(b'0');
                x.wrapping_add(splat(0x76)) | x
            }
        }
}

/// One bit for each byte that is outside the class.
#[inline(always)]
fn stops_sse2(class: u8, chunk: &[u8]) -> u32 {
    assert!(chunk.len() == 16);
    // SAFETY: SSE2 is part of x86-64, and the chunk has 16 bytes.
    unsafe {
        let v = _mm_loadu_si128(chunk.as_ptr().cast());
        let eq = |b: u8| _mm_cmpeq_epi8(v, _mm_set1_epi8(b as i8));
        let at_most = |v, b: u8| _mm_cmpeq_epi8(_mm_min_epu8(v, _mm_set1_epi8(b as i8)), v);
        let or = |a, b| _mm_or_si128(a, b);
        let bits = |m| _mm_movemask_epi8(m) as u32;
        match class {
            PLAIN => bits(or(or(eq(b'"'), eq(b'\\')), at_most(v, 0x1f))),
            SPACE => bits(or(or(eq(b' '), eq(b'\n')), or(eq(b'\t'), eq(b'\r')))) ^ 0xffff,
            _ => bits(at_most(_mm_sub_epi8(v, _mm_set1_epi8(b'0' as i8)), 9)) ^ 0xffff,
        }
    }
}

#[inline(always)]
fn run<const HOW: u8>(class: u8, b: &[u8], mut i: usize) -> usize {
    if HOW >= SSE2 {
        while let Some(chunk) = b.get(i..i + 16) {
            match stops_sse2(class, chunk) {
                0 => i += 16,
                m => return i + m.trailing_zeros() as usize,
            }
        }
    } else if HOW == SWAR {
        while let Some(chunk) = b.get(i..i + 8) {
            match stops_swar(class, u64::from_le_bytes(chunk.try_into().unwrap())) {
                0 => i += 8,
                m => return i + m.trailing_zeros() as usize / 8,
            }
        }
    }
    while let Some(&c) = b.get(i) {
        if !(if HOW == CMP { is(class, c) } else { CLASSES[c as usize] & class != 0 }) {
            break;
        }
        i += 1;
    }
    i
}

#[inline(always)]
pub fn space<const HOW: u8>(b: &[u8], mut i: usize) -> usize {
    if HOW == SWAR || HOW == SSE2 {
        // Most gaps are empty or one space: settle those before going wide.
        match b.get(i) {
            Some(&c) if c > b' ' => return i,
            Some(b' ' | b'\n') => i += 1,
            _ => {}
        }
        if b.get(i).is_some_and(|&c| c > b' ') {
            return i;
        }
    }
    run::<HOW>(SPACE, b, i)
}

/// `i` is at the opening quote.
#[inline(always)]
pub fn string<const HOW: u8>(b: &[u8], mut i: usize) -> Option<usize> {
    i += 1;
    loop {
        i = run::<HOW>(PLAIN, b, i);
        match *b.get(i)? {
            b'"' => return Some(i + 1),
            b'\\' => i = escape(b, i)?,
            _ => return None,
        }
    }
}

#[cold]
fn escape(b: &[u8], i: usize) -> Option<usize> {
    match *b.get(i + 1)? {
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(i + 2),
        b'u' => b.get(i + 2..i + 6)?.iter().all(u8::is_ascii_hexdigit).then_some(i + 6),
        _ => None,
    }
}

#[inline(always)]
fn digits<const HOW: u8>(b: &[u8], i: usize) -> Option<usize> {
    let end = run::<HOW>(DIGIT, b, i);
    (end > i).then_some(end)
}

#[inline(always)]
pub fn number<const HOW: u8>(b: &[u8], mut i: usize) -> Option<usize> {
    if b.get(i) == Some(&b'-') {
        i += 1;
    }
    i = if *b.get(i)? == b'0' { i + 1 } else { digits::<HOW>(b, i)? };
    if b.get(i) == Some(&b'.') {
        i = digits::<HOW>(b, i + 1)?;
    }
    if matches!(b.get(i), Some(b'e' | b'E')) {
        i += 1 + matches!(b.get(i + 1), Some(b'+' | b'-')) as usize;
        i = digits::<HOW>(b, i)?;
    }
    Some(i)
}

#[inline(always)]
pub fn word<const N: usize>(b: &[u8], i: usize, w: &[u8; N]) -> Option<usize> {
    (b.get(i..i + N)? == w).then_some(i + N)
}
