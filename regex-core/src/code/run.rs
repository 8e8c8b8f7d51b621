//! Leaves a state's loop on itself, many bytes at a time.
//!
//! A skip in place lets the optimiser fold the class into its instructions, but takes it long. So a
//! class is data, and only the automata that run most have their first vectors `inline`. All other runs
//! whose classes have as many ranges call one function.
//!
//! A `class` has [`RANGE_BYTES`] for each range: its first byte sixteen times, and then its length
//! sixteen times. A range may wrap around. If [`NEGATION`] follows them, the class is all other bytes,
//! so that `[^"\\]` folds into two comparisons. A last zero makes most classes C strings, of which a
//! linker keeps one copy.

use super::wide::{self, SureBytes};
use crate::alphabet::Alphabet;
use crate::cells::byte;
use crate::simd::{BASELINE, Baseline, Kernel, Shuffle, Simd, run_best, word};

/// The most ranges in a class.
pub const MAX_RANGES: usize = 8;
pub const RANGE_BYTES: usize = 32;
pub const NEGATION: u8 = b'^';
/// The bytes of a run that are tested sixteen at a time, before wider vectors are called in.
pub const INLINE_RUN: usize = 128;

/// The end of the run from `at`.
#[inline(never)]
pub fn skip<const N: usize>(class: &[u8; N], text: &[u8], at: usize) -> usize {
    skip_inline(class, text, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_inline<const N: usize>(class: &[u8; N], text: &[u8], at: usize) -> usize {
    near(class, text, at, INLINE_RUN).unwrap_or_else(|at| rest(class, text, at))
}

/// The end of the run from `at`, and how many fewer than `most` bytes it has. It is cut at `most`.
#[inline(never)]
pub fn skip_at_most<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    most: usize,
) -> (usize, usize) {
    skip_at_most_inline(class, text, at, most)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_at_most_inline<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    most: usize,
) -> (usize, usize) {
    let enough = at.saturating_add(most);
    let end = match near(class, text, at, most.saturating_sub(1).min(INLINE_RUN)) {
        Err(at) if at < enough => rest(class, &text[..enough.min(text.len())], at),
        Ok(end) | Err(end) => end.min(enough),
    };
    (end, most - (end - at))
}

/// [`skip`] for a class that also has characters past ASCII: those whose symbols are in `set`.
#[inline(never)]
pub fn skip_wide<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    alphabet: &Alphabet<'_>,
    set: &WideSet,
) -> usize {
    skip_wide_inline(class, text, at, alphabet, set)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_wide_inline<const N: usize>(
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
#[inline(never)]
pub fn skip_wide_at_most<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    at: usize,
    alphabet: &Alphabet<'_>,
    set: &[u8; 32],
    most: usize,
) -> (usize, usize) {
    let (at, left) = match byte(text, at) {
        ..0x80 => skip_at_most_inline(class, text, at, most),
        _ => (at, most),
    };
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

/// The end of the run from `at` if the vectors for the next so many `bytes` show it, or else where to go on.
#[cfg_attr(not(debug_assertions), inline(always))]
fn near<const N: usize>(
    class: &[u8; N],
    text: &[u8],
    mut at: usize,
    bytes: usize,
) -> Result<usize, usize> {
    let Some(simd) = BASELINE else { return Err(at) };
    let (vector, from) = match text.len().checked_sub(16) {
        Some(last) => {
            let far = at + bytes;
            while at <= last {
                match outside(simd, class, simd.load(&text[at..])) {
                    0 => at += 16,
                    outside => return Ok(at + outside.trailing_zeros() as usize),
                }
                if at > far {
                    return Err(at);
                }
            }
            (simd.load(&text[last..]), last)
        }
        None if text.len() >= 8 => (simd.load_short(text), 0),
        // A shorter load takes so many values that the optimiser would work them out ahead of every attempt.
        None => return Err(at),
    };
    Ok(end_in(simd, class, vector, text.len() - from, at - from) + from)
}

/// The end of the run from `at` in the first so many `lanes` of a `vector`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn end_in<S: Baseline, const N: usize>(
    simd: S,
    class: &[u8; N],
    vector: S::Vector,
    lanes: usize,
    at: usize,
) -> usize {
    at + ((outside(simd, class, vector) | 1 << lanes) >> at).trailing_zeros() as usize
}

/// The end of a run that is long, or in a very short text.
#[inline(never)]
fn rest<const N: usize>(class: &[u8; N], text: &[u8], at: usize) -> usize {
    match BASELINE {
        Some(simd) if text.len() < 16 => end_in(simd, class, simd.load_short(text), text.len(), at),
        _ => near(class, text, at, 16).unwrap_or_else(|at| long(class, text, at)),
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
        at = skip_inline(class, text, at);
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
    simd.mask(outside) as u32 ^ if is_negated(N) { 0xFFFF } else { 0 }
}

/// Whether a class of so many `bytes` is negated.
#[inline(always)]
const fn is_negated(bytes: usize) -> bool {
    bytes % RANGE_BYTES == 2
}

/// The lanes of `bytes` that are not in a range.
#[inline(always)]
fn beyond<S: Simd>(simd: S, bytes: S::Vector, first: S::Vector, length: S::Vector) -> S::Vector {
    simd.eq(simd.min(simd.wrapping_sub(bytes, first), length), length)
}

/// The rest of a long run.
pub(super) struct Long;

/// The ranges of a class, and a vector with all bits if it is negated.
type Class<'a, S> = (&'a [[[u8; 16]; 2]], <S as Simd>::Vector);

impl Long {
    #[inline(always)]
    fn skip<S: Shuffle>(simd: S, class: Class<'_, S>, text: &[u8], mut at: usize) -> usize {
        while let Some(two) = text.get(at..at + 2 * S::LANES) {
            let first = Self::outside(simd, class, simd.load(two));
            let second = Self::outside(simd, class, simd.load(&two[S::LANES..]));
            if simd.mask(simd.or(first, second)) != 0 {
                let outside =
                    u128::from(simd.mask(first)) | u128::from(simd.mask(second)) << S::LANES;
                return at + outside.trailing_zeros() as usize;
            }
            at += 2 * S::LANES;
        }
        while at < text.len() {
            // The last vector overlaps the one before it.
            let start = at.min(text.len().saturating_sub(S::LANES));
            let outside = simd.mask(Self::outside(simd, class, simd.load_partial(&text[start..])));
            if outside >> (at - start) != 0 {
                return text.len().min(at + (outside >> (at - start)).trailing_zeros() as usize);
            }
            at += S::LANES;
        }
        text.len()
    }

    #[inline(always)]
    fn outside<S: Shuffle>(
        simd: S,
        (ranges, negation): Class<'_, S>,
        bytes: S::Vector,
    ) -> S::Vector {
        let mut outside = simd.splat(u8::MAX);
        for [first, length] in ranges {
            outside = simd.and(outside, beyond(simd, bytes, simd.table(first), simd.table(length)));
        }
        simd.xor(outside, negation)
    }
}

impl Kernel for Long {
    type Data<'a> = &'a [u8];
    type Output = usize;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, class: &&[u8], text: &[u8], at: usize) -> usize {
        let all = simd.splat(u8::MAX);
        // Most long runs are of classes like `.` and `[^"\\]`, whose stops then stay in registers.
        match (class.as_chunks::<16>().0.as_chunks::<2>().0, is_negated(class.len())) {
            ([[only, [1, ..]]], true) => Self::skip(simd, (&[[*only, [1; 16]]], all), text, at),
            ([[first, [1, ..]], [second, [1, ..]]], true) => {
                Self::skip(simd, (&[[*first, [1; 16]], [*second, [1; 16]]], all), text, at)
            }
            ([only], false) => Self::skip(simd, (&[*only], simd.splat(0)), text, at),
            (ranges, negated) => {
                Self::skip(simd, (ranges, if negated { all } else { simd.splat(0) }), text, at)
            }
        }
    }

    fn portable(class: &&[u8], text: &[u8], at: usize) -> usize {
        let (ranges, negated) = (class.as_chunks::<RANGE_BYTES>().0, is_negated(class.len()));
        match ranges {
            [a] if negated && a[16] == 1 => word::find(text, at, &[(a[0], 0)]),
            [a, b] if negated && a[16] | b[16] == 1 => {
                word::find(text, at, &[(a[0], 0), (b[0], 0)])
            }
            _ => {
                let is_member = |byte: &&u8| {
                    ranges.iter().any(|range| byte.wrapping_sub(range[0]) < range[16]) != negated
                };
                at + text.iter().skip(at).take_while(is_member).count()
            }
        }
    }
}
