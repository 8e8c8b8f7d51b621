//! Matches the whole of a short text with no branch for each byte.
//!
//! Each class becomes a mask with a bit for each character of the text. A set of *marks* has a bit
//! for each position that the pattern so far can reach, and each part of the pattern moves all of
//! them at once, as in the Parabix method. Marks only move forwards, so whatever a mask says about
//! the places past the end does no harm.

use core::marker::PhantomData;

pub use crate::simd::Shuffle;
use crate::simd::{Kernel, first_bits, run_best};

/// The most bytes in a text: its end needs a bit too.
pub const LONGEST: usize = 63;

/// A pattern with `N` classes. `classify` and `reach` must be `#[inline(always)]`.
pub trait Pattern<const N: usize> {
    /// The most bytes that it is given.
    const LONGEST: usize;
    /// It takes some characters past ASCII, by their first bytes.
    const WIDE: bool;

    /// The mask of each class. The first class holds the bytes that only the automaton can judge.
    fn classify<S: Shuffle>(bytes: Bytes<S>) -> [u64; N];
    /// The marks at the end of the pattern, for a text of `length` characters.
    fn reach(masks: [u64; N], length: u32) -> u64;
    /// The answer of the automaton.
    fn otherwise(text: &[u8]) -> bool;
}

/// A vector of the text.
#[derive(Clone, Copy)]
pub struct Bytes<S: Shuffle>(S, S::Vector);

impl<S: Shuffle> Bytes<S> {
    #[inline(always)]
    pub fn equal(self, byte: u8) -> u64 {
        let Self(simd, bytes) = self;
        simd.mask(simd.eq(bytes, simd.splat(byte)))
    }

    /// Each byte replaced by what its low and its high nibble look up in common.
    #[inline(always)]
    pub fn lookup(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let Self(simd, bytes) = self;
        Self(simd, simd.lookup(simd.table(low), simd.table(high), bytes))
    }

    #[inline(always)]
    pub fn any_of(self, bits: u8) -> u64 {
        let Self(simd, bytes) = self;
        simd.nonzero(simd.and(bytes, simd.splat(bits)))
    }
}

/// Whether `P` matches all of `text`.
#[inline(always)]
pub fn matches<P: Pattern<N>, const N: usize>(text: &[u8]) -> bool {
    run_best::<Whole<P, N>>(&(), text, 0)
}

pub(crate) struct Whole<P, const N: usize>(PhantomData<P>);

impl<P: Pattern<N>, const N: usize> Kernel for Whole<P, N> {
    type Data<'a> = ();
    type Output = bool;

    const PER_PATTERN: bool = true;

    #[inline(always)]
    fn vector<S: Shuffle>(simd: S, (): &(), text: &[u8], _: usize) -> bool {
        match Self::decide(simd, text) {
            Some(answer) => answer,
            None => P::otherwise(text),
        }
    }

    #[inline(always)]
    fn portable((): &(), text: &[u8], _: usize) -> bool {
        P::otherwise(text)
    }
}

impl<P: Pattern<N>, const N: usize> Whole<P, N> {
    #[inline(always)]
    fn decide<S: Shuffle>(simd: S, text: &[u8]) -> Option<bool> {
        if text.len() > P::LONGEST {
            return None;
        }
        let (mut masks, mut fillers, mut at) = ([0; N], 0, 0);
        loop {
            let bytes = simd.load_partial(&text[at..]);
            let found = P::classify(Bytes(simd, bytes));
            for class in 0..N {
                masks[class] |= found[class] << at;
            }
            if P::WIDE {
                fillers |= simd.continuations(bytes) << at;
            }
            at += S::LANES;
            if at >= text.len() {
                break;
            }
        }
        let (inside, mut length) = (first_bits(text.len()), text.len() as u32);
        if masks[0] & inside != 0 {
            return None;
        }
        // Compressing is slow on some processors that lack the widest vectors.
        if P::WIDE && (S::LANES == 64 || fillers & inside != 0) {
            for mask in &mut masks {
                *mask = simd.compress(*mask, !fillers)?;
            }
            length -= (fillers & inside).count_ones();
        }
        Some(P::reach(masks, length) >> length & 1 != 0)
    }
}

/// Moves `marks` over exactly `COUNT` members of `class`, from 1 to [`LONGEST`].
#[inline(always)]
pub fn take<const COUNT: u32>(marks: u64, mut class: u64) -> u64 {
    for doubling in 0..COUNT.ilog2() {
        class &= class >> (1 << doubling);
    }
    (marks & class & class >> (COUNT - (1 << COUNT.ilog2()))) << COUNT
}

/// Moves `marks` over at most `COUNT` members of `class`, in a text of `length` characters.
#[inline(always)]
pub fn up_to<const COUNT: u32>(mut marks: u64, class: u64, length: u32) -> u64 {
    if COUNT >= 24 && length <= COUNT {
        return star(marks, class);
    }
    // Strides of 1, 2, 4 and so on, and one of what is left, add up to any number so far.
    let (doublings, mut runs) = ((COUNT + 1).ilog2(), class);
    for doubling in 0..doublings {
        marks |= (marks & runs) << (1 << doubling);
        runs &= runs >> (1 << doubling);
    }
    let left = COUNT + 1 - (1 << doublings);
    let (mut runs, mut moved) = (class, marks);
    for doubling in 0..doublings {
        if left >> doubling & 1 != 0 {
            moved = (moved & runs) << (1 << doubling);
        }
        runs &= runs >> (1 << doubling);
    }
    marks | moved
}

/// Moves `marks` over any number of members of `class`: a carry runs to the end of each run.
#[inline(always)]
pub fn star(marks: u64, class: u64) -> u64 {
    ((marks & class).wrapping_add(class) ^ class) | marks
}

/// Moves `marks` over any number of `separator item+`, where the classes are disjoint.
#[inline(always)]
pub fn separators_first(marks: u64, item: u64, separator: u64) -> u64 {
    let separator = separator & item >> 1;
    marks | star(marks & separator, item | separator) & item << 1
}

/// Moves `marks` over any number of `item+ separator`, where the classes are disjoint.
#[inline(always)]
pub fn separators_last(marks: u64, item: u64, separator: u64) -> u64 {
    let separator = separator & item << 1;
    marks | star(marks & item, item | separator) & separator << 1
}

/// Moves `marks` over `body` any number of times.
#[inline(always)]
pub fn repeat(mut marks: u64, body: impl Fn(u64) -> u64) -> u64 {
    let mut fresh = marks;
    while fresh != 0 {
        fresh = body(fresh) & !marks;
        marks |= fresh;
    }
    marks
}
