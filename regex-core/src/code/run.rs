//! Leaves a state's loop on itself, many bytes at a time.

use crate::class::Bytes;
use crate::simd::{BASELINE, Baseline, Simd, word};

/// The most ranges in a [`Class`].
pub const MAX_RANGES: usize = 8;
/// The bytes of a run that are tested inline, before wider vectors are called in.
pub const INLINE_RUN: usize = 64;

/// A set of bytes as a type, so that each loop is compiled for its set, and only once.
///
/// `RANGES` holds the first and last byte of each of `COUNT` ranges, lowest first. If `NEGATED`, the
/// set is all other bytes.
pub struct Class<const RANGES: u128, const COUNT: usize, const NEGATED: bool>;

impl<const RANGES: u128, const COUNT: usize, const NEGATED: bool> Class<RANGES, COUNT, NEGATED> {
    const BOUNDS: [u8; 2 * MAX_RANGES] = RANGES.to_le_bytes();
    const MEMBERS: [bool; 256] = members(Self::BOUNDS, COUNT, NEGATED);
    /// The bytes that end a run, if they are few.
    const STOPS: Option<[(u8, u8); 3]> = stops(Self::BOUNDS, COUNT, NEGATED);

    /// For the rest of a long run, unless the set has only some of the bytes past ASCII.
    const BYTES: Option<Bytes> = bytes(Self::BOUNDS, COUNT, NEGATED);

    #[inline(always)]
    pub fn contains(byte: u8) -> bool {
        match COUNT {
            1 => {
                (byte.wrapping_sub(Self::BOUNDS[0]) <= Self::BOUNDS[1] - Self::BOUNDS[0]) != NEGATED
            }
            _ => Self::MEMBERS[byte as usize],
        }
    }

    /// A bit for each of sixteen bytes that is in the set.
    #[inline(always)]
    fn mask<S: Simd>(simd: S, bytes: S::Vector) -> u64 {
        let (mut inside, mut range) = (simd.splat(0), 0);
        while range < COUNT {
            let (first, last) = (Self::BOUNDS[2 * range], Self::BOUNDS[2 * range + 1]);
            let found = match last - first {
                0 => simd.eq(bytes, simd.splat(first)),
                span => simd.within(bytes, simd.splat(first), simd.splat(span)),
            };
            inside = simd.or(inside, found);
            range += 1;
        }
        simd.mask(inside) ^ if NEGATED { 0xFFFF } else { 0 }
    }

    /// The end of the run from `at`, for runs that are usually empty or a byte long.
    #[inline]
    pub fn step(text: &[u8], mut at: usize) -> usize {
        while at < text.len() && Self::contains(text[at]) {
            at += 1;
        }
        at
    }

    /// The end of the run from `at`.
    #[inline]
    pub fn skip(text: &[u8], at: usize) -> usize {
        Self::skip_to(text, at, usize::MAX)
    }

    /// The end of the run from `at`, and how many fewer than `most` bytes it has. It is cut at `most`.
    #[inline]
    pub fn skip_at_most(text: &[u8], at: usize, most: usize) -> (usize, usize) {
        let enough = at.saturating_add(most);
        let end = Self::skip_to(text, at, enough).min(enough);
        (end, most - (end - at))
    }

    /// Stops at the end of the run, or somewhere after `enough`.
    #[inline(always)]
    fn skip_to(text: &[u8], mut at: usize, enough: usize) -> usize {
        if COUNT == 0 && NEGATED {
            return text.len();
        }
        let Some(simd) = BASELINE else {
            let text = &text[..enough.min(text.len())];
            return match Self::STOPS {
                Some(stops) => word::find(text, at, &stops[..COUNT]),
                None => Self::step(text, at),
            };
        };
        let Some(last) = text.len().checked_sub(16) else {
            let inside = Self::mask(simd, simd.load_short(text)) >> at;
            return (at + inside.trailing_ones() as usize).min(text.len());
        };
        let inline_end = if Self::BYTES.is_some() { last.min(at + INLINE_RUN - 1) } else { last };
        while at <= inline_end {
            let outside = Self::mask(simd, simd.load(&text[at..])) ^ 0xFFFF;
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += 16;
            if enough != usize::MAX && at >= enough {
                return at;
            }
        }
        if at <= last
            && let Some(bytes) = &Self::BYTES
        {
            return bytes.skip(&text[..enough.min(text.len())], at);
        }
        let inside = Self::mask(simd, simd.load(&text[last..])) >> (at - last);
        at + inside.trailing_ones() as usize
    }
}

const fn members(bounds: [u8; 2 * MAX_RANGES], count: usize, negated: bool) -> [bool; 256] {
    let (mut members, mut range) = ([negated; 256], 0);
    while range < count {
        let mut byte = bounds[2 * range] as usize;
        while byte <= bounds[2 * range + 1] as usize {
            members[byte] = !negated;
            byte += 1;
        }
        range += 1;
    }
    members
}

const fn bytes(bounds: [u8; 2 * MAX_RANGES], count: usize, negated: bool) -> Option<Bytes> {
    let (mut rows, mut past_ascii, mut range) =
        ([if negated { u8::MAX } else { 0 }; 16], negated, 0);
    while range < count {
        let (mut byte, last) = (bounds[2 * range], bounds[2 * range + 1]);
        match (byte, last) {
            (_, ..0x80) => {}
            (..=0x80, u8::MAX) => past_ascii = !negated,
            _ => return None,
        }
        while byte <= last && byte < 0x80 {
            rows[byte as usize & 15] ^= 1 << (byte >> 4);
            byte += 1;
        }
        range += 1;
    }
    Some(Bytes { rows, past_ascii })
}

const fn stops(bounds: [u8; 2 * MAX_RANGES], count: usize, negated: bool) -> Option<[(u8, u8); 3]> {
    let [a, a_last, b, b_last, c, c_last, ..] = bounds;
    let few = negated && count <= 3 && a == a_last && b == b_last && c == c_last;
    if few { Some([(a, 0), (b, 0), (c, 0)]) } else { None }
}
