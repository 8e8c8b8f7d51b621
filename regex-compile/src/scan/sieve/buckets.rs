//! Deals the keys into the sieve's buckets.
//!
//! A bucket passes a pair that any of its keys has, so one key of three bytes would make it blind to the
//! rest of every other. The keys are therefore sorted by how much of their window tells, and the sorted
//! list is cut where the buckets should pass the fewest windows.

use alloc::{vec, vec::Vec};

use static_regex_core::sieve::{BUCKETS, WINDOW};

use super::rarity::{Rarity, Symbols};
use crate::order;

const PAIRS: usize = WINDOW - 1;
/// The most places at which a cut is weighed, besides those where the kind of key changes.
const CUTS: usize = 24;

/// Some keys that are next to each other in the order.
#[derive(Clone, Copy, Default)]
struct Batch {
    symbols: [Symbols; WINDOW],
    /// For each pair of the window, the sum of the keys' chances.
    chances: [f32; PAIRS],
}

impl Batch {
    fn add(&mut self, other: &Self) {
        (0..WINDOW).for_each(|index| self.symbols[index] |= other.symbols[index]);
        (0..PAIRS).for_each(|index| self.chances[index] += other.chances[index]);
    }

    /// The share of windows that a bucket of these keys passes, by their even pairs or by their odd ones.
    fn passes(&self, rarity: &Rarity) -> f32 {
        let (each, mut products) = (self.symbols.map(|symbols| rarity.chance(symbols)), [1.0; 2]);
        for index in 0..PAIRS {
            products[index % 2] *= self.chances[index].min(each[index] * each[index + 1]);
        }
        products[0] + products[1]
    }
}

/// The order of the keys with these `windows`, and where in it each bucket begins and the last ends.
pub fn deal(windows: &[[Symbols; WINDOW]], rarity: &Rarity) -> (Vec<usize>, [u32; BUCKETS + 1]) {
    let kind = |window: &[Symbols; WINDOW]| {
        let end_of = |most: u32| window.iter().rposition(|it| it.count_ones() <= most).map_or(0, |last| last + 1);
        (end_of(4) * 16 + end_of(48)) as u32
    };
    let spelling = |window: &[Symbols; WINDOW]| window[1..4].iter().fold(0, |all, it| all << 7 | it.trailing_zeros());
    let order = order::by_key(windows.len(), &|key| kind(&windows[key]) << 21 | spelling(&windows[key]));
    let (mut starts, mut batches): (Vec<usize>, Vec<Batch>) = (Vec::new(), Vec::new());
    for (rank, &key) in order.iter().enumerate() {
        let symbols = windows[key];
        if rank % windows.len().div_ceil(CUTS) == 0 || kind(&symbols) != kind(&windows[order[rank - 1]]) {
            starts.push(rank);
            batches.push(Batch::default());
        }
        let each = symbols.map(|symbols| rarity.chance(symbols));
        let chances = core::array::from_fn(|index| each[index] * each[index + 1]);
        batches[starts.len() - 1].add(&Batch { symbols, chances });
    }
    starts.push(windows.len());

    // For each number of buckets and of batches in them, the least that they pass and where the last begins.
    let mut best = vec![[(f32::MAX, 0); BUCKETS + 1]; batches.len() + 1];
    best[0] = [(0.0, 0); _];
    for end in 1..=batches.len() {
        let mut bucket = Batch::default();
        for start in (0..end).rev() {
            bucket.add(&batches[start]);
            let passes = bucket.passes(rarity);
            for count in 1..=BUCKETS {
                let total = best[start][count - 1].0 + passes;
                if total < best[end][count].0 {
                    best[end][count] = (total, start);
                }
            }
        }
    }
    let (mut bounds, mut end) = ([0; BUCKETS + 1], batches.len());
    for count in (0..=BUCKETS).rev() {
        (bounds[count], end) = (starts[end] as u32, best[end][count].1);
    }
    (order, bounds)
}
