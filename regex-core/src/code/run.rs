//! Leaves a state's loop on itself, many bytes at a time.
//!
//! Most runs are short, so their first vectors are tested in place, where the optimiser folds the class
//! into the instructions. What is rare takes the class as data, and all patterns share its code.
//!
//! A `class` has [`RANGE_BYTES`] for each range: its first byte sixteen times, and then its length
//! sixteen times. A range may wrap around, so `[^"]` is one. A last zero makes most classes C strings,
//! of which a linker keeps one copy.

use super::wide::{self, SureBytes};
use crate::alphabet::Alphabet;
use crate::cells::byte;
use crate::simd::{BASELINE, Baseline, Kernel, Shuffle, Simd, first_bits, run_best, word};

/// The most ranges in a class.
pub const MAX_RANGES: usize = 8;
pub const RANGE_BYTES: usize = 32;
/// The bytes of a run that are tested sixteen at a time, before wider vectors are called in.
pub const INLINE_RUN: usize = 128;

/// The end of the run from `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(class: &[u8; N], text: &[u8], at: usize) -> usize {
    match near(class, text, at, INLINE_RUN) {
        Ok(end) => end,
        Err(at) => rest(class, text, at),
    }
}

/// The end of the run from `at`, and how many fewer than `most` bytes it has. It is cut at `most`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_at_most<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    most: usize,
) -> (usize, usize) {
    let enough = at.saturating_add(most);
    let end = match near(class, text, at, most.min(INLINE_RUN)) {
        Err(at) if at < enough => rest(class, &text[..enough.min(text.len())], at),
        Ok(end) | Err(end) => end.min(enough),
    };
    (end, most - (end - at))
}

/// [`skip`] for a class that also has characters past ASCII: those whose symbols are in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_wide<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    alphabet: &Alphabet<'_>,
    set: &WideSet,
) -> usize {
    match near(class, text, at, INLINE_RUN) {
        Ok(end) if byte(text, end) < 0x80 => end,
        Ok(at) | Err(at) => rest_wide(class, text, at, alphabet, set),
    }
}

/// A bit for each symbol of a class, and then its [`SureBytes`], which are zero if it has none.
pub type WideSet = [u8; 64];

/// [`skip_at_most`] for a class that also has the symbols in `set`, and counts characters.
#[inline]
pub fn skip_wide_at_most<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    most: usize,
) -> (usize, usize) {
    let (at, left) = skip_at_most(class, text, at, most);
    match byte(text, at) {
        ..0x80 => (at, left),
        _ => alternate(class, text, at, alphabet, set, left),
    }
}

/// The end of the run from `at` of the bytes up to a space that have a bit in `blanks`. A run of white space
/// is usually empty or a byte long, so a vector would not pay.
#[inline]
pub fn step(blanks: u64, text: &[u8], mut at: usize) -> usize {
    while at < text.len() && text[at] <= b' ' && blanks >> text[at] & 1 != 0 {
        at += 1;
    }
    at
}

/// [`step`] for a class that also has the symbols in `set`.
#[inline]
pub fn step_wide(
    blanks: u64,
    text: &[u8],
    at: usize,
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
) -> usize {
    let at = step(blanks, text, at);
    if at < text.len() && text[at] >= 0x80 {
        return wide::end_of_symbols(alphabet, set, text, at);
    }
    at
}

/// The end of the run from `at` if the next `reach` bytes show it, or else where to go on.
#[inline(always)]
fn near<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    mut at: usize,
    reach: usize,
) -> Result<usize, usize> {
    let (Some(simd), Some(last)) = (BASELINE, text.len().checked_sub(16)) else { return Err(at) };
    let far = at + reach;
    while at <= last {
        let outside = outside(simd, class, simd.load(&text[at..]));
        if outside != 0 {
            return Ok(at + outside.trailing_zeros() as usize);
        }
        at += 16;
        if at >= far {
            return Err(at);
        }
    }
    let outside = outside(simd, class, simd.load(&text[last..])) | 1 << 16;
    Ok(at + (outside >> (at - last)).trailing_zeros() as usize)
}

/// The end of a run that is long, or in a text of less than a vector.
#[inline(never)]
fn rest<const N: usize>(class: &[u8; N], text: &[u8], at: usize) -> usize {
    match BASELINE {
        Some(simd) if text.len() < 16 => {
            let outside = outside(simd, class, simd.load_short(text)) | 1 << text.len();
            at + (outside >> at).trailing_zeros() as usize
        }
        _ => long(class, text, at),
    }
}

#[inline(never)]
fn long(class: &[u8], text: &[u8], at: usize) -> usize {
    run_best::<Long>(&class, text, at)
}

#[inline(never)]
fn rest_wide<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    mut at: usize,
    alphabet: &Alphabet<'_>,
    set: &WideSet,
) -> usize {
    if byte(text, at) < 0x80 {
        at = rest(class, text, at);
        if byte(text, at) < 0x80 {
            return at;
        }
    }
    let (Some(symbols), ([_, _, low, high], _)) = (set.first_chunk(), set.as_chunks()) else {
        return at;
    };
    if *high != [0; 16] {
        let sure: SureBytes = [*low, *high];
        at = wide::skip_sure(&sure, text, at);
        if byte(text, at) < 0x80 {
            return at;
        }
    }
    alternate(class, text, at, alphabet, symbols, usize::MAX).0
}

/// Decodes where it must and skips where it can, so that one `é` does not slow the rest of a file.
#[inline(never)]
fn alternate<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    mut at: usize,
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    mut left: usize,
) -> (usize, usize) {
    loop {
        let ended;
        (at, left, ended) = wide::past_ascii(alphabet, set, text, at, left);
        if ended {
            return (at, left);
        }
        (at, left) = skip_at_most(class, text, at, left);
        if byte(text, at) < 0x80 {
            return (at, left);
        }
    }
}

/// A bit for each of sixteen `bytes` that is not in `class`.
#[inline(always)]
fn outside<S: Baseline, const N: usize>(simd: S, class: &[u8; N], bytes: S::Vector) -> u32 {
    let (mut outside, mut at) = (simd.splat(u8::MAX), 0);
    while at + RANGE_BYTES <= N {
        let (first, length) = (simd.load(&class[at..]), simd.load(&class[at + 16..]));
        outside = simd.and(outside, beyond(simd, bytes, first, length));
        at += RANGE_BYTES;
    }
    simd.mask(outside) as u32
}

/// The lanes of `bytes` that are not in a range.
#[inline(always)]
fn beyond<S: Simd>(simd: S, bytes: S::Vector, first: S::Vector, length: S::Vector) -> S::Vector {
    simd.eq(simd.min(simd.wrapping_sub(bytes, first), length), length)
}

/// The rest of a long run.
pub(super) struct Long;

impl Long {
    #[inline(always)]
    fn skip<S: Shuffle>(simd: S, ranges: &[[[u8; 16]; 2]], text: &[u8], mut at: usize) -> usize {
        while let Some(bytes) = text.get(at..at + S::LANES) {
            let outside = Self::outside(simd, ranges, simd.load(bytes));
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += S::LANES;
        }
        let rest = text.get(at..).unwrap_or_default();
        let outside = Self::outside(simd, ranges, simd.load_partial(rest));
        at + rest.len().min(outside.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn outside<S: Shuffle>(simd: S, ranges: &[[[u8; 16]; 2]], bytes: S::Vector) -> u64 {
        let mut outside = u64::MAX;
        for [first, length] in ranges {
            outside &= simd.mask(beyond(simd, bytes, simd.table(first), simd.table(length)));
        }
        outside & first_bits(S::LANES)
    }
}

impl Kernel for Long {
    type Data<'a> = &'a [u8];
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, class: &&[u8], text: &[u8], at: usize) -> usize {
        // Most long runs are of classes like `.` and `[^"\\]`, whose ranges then stay in registers.
        match class.as_chunks::<16>().0.as_chunks::<2>().0 {
            [only] => Self::skip(simd, &[*only], text, at),
            [first, second] => Self::skip(simd, &[*first, *second], text, at),
            ranges => Self::skip(simd, ranges, text, at),
        }
    }

    fn portable(class: &&[u8], text: &[u8], at: usize) -> usize {
        let ranges = class.as_chunks::<RANGE_BYTES>().0;
        // Where a class lacks only a few bytes, each lies just before one of its ranges.
        let lacking = 256 - ranges.iter().map(|range| usize::from(range[16])).sum::<usize>();
        let stop = |range: &[u8; RANGE_BYTES]| (range[0].wrapping_sub(1), 0);
        match ranges {
            [a] if lacking == 1 => word::find(text, at, &[stop(a)]),
            [a, b] if lacking == 2 => word::find(text, at, &[stop(a), stop(b)]),
            _ => {
                let is_member =
                    |byte: &&u8| ranges.iter().any(|range| byte.wrapping_sub(range[0]) < range[16]);
                at + text.iter().skip(at).take_while(is_member).count()
            }
        }
    }
}
