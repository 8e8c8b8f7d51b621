//! Tests a chain of states at once: one bounds check, and no branch for each byte.

use crate::simd::{BASELINE, Baseline, Simd};

/// The `N` bytes from `at`, if the text has that many.
#[inline]
pub fn window<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    text.get(at..)?.first_chunk()
}

/// Whether `text` has anything but `literal` from `at` on.
#[inline]
pub fn lacks(text: &[u8], at: usize, literal: &[u8]) -> bool {
    !matches!(text.get(at..), Some(rest) if rest.starts_with(literal))
}

/// Whether each byte of `window` lies in one of its ranges. Each of `rounds` holds a range for
/// every byte: first all their lowest bytes, then how far above that each ends.
#[inline]
pub fn fits<const N: usize, const ROUNDS: usize>(
    window: &[u8; N],
    rounds: &[[&[u8; N]; 2]; ROUNDS],
) -> bool {
    let Some(simd) = BASELINE.filter(|_| N >= 4) else {
        let fits = |index: usize| {
            rounds.iter().any(|[low, span]| window[index].wrapping_sub(low[index]) <= span[index])
        };
        return (0..N).all(fits);
    };
    let (mut all, mut at) = (simd.splat(u8::MAX), 0);
    while at < N {
        let (bytes, mut any, mut round) = (gather(simd, window, at), simd.splat(0), 0);
        while round < ROUNDS {
            let [low, span] = rounds[round];
            any = simd.or(any, simd.within(bytes, gather(simd, low, at), gather(simd, span, at)));
            round += 1;
        }
        all = simd.and(all, any);
        at += 16;
    }
    simd.mask(all) == 0xFFFF
}

/// A vector with the bytes from `at` on, up to sixteen. Others, of at least four, fill it up.
#[inline(always)]
fn gather<S: Baseline, const N: usize>(simd: S, bytes: &[u8; N], at: usize) -> S::Vector {
    if N >= 16 {
        return simd.load(&bytes[at.min(N - 16)..]);
    }
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        return simd.join(u64::from_le_bytes(*first), u64::from_le_bytes(*last));
    }
    let half = |four: Option<&[u8; 4]>| u64::from(four.map_or(0, |four| u32::from_le_bytes(*four)));
    simd.join(half(bytes.first_chunk()), half(bytes.last_chunk()))
}
