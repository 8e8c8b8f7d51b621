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
    /// For each pair of the window, the sum of the keys' chances, and the greatest.
    chances: [f32; PAIRS],
    likeliest: [f32; PAIRS],
}

impl Batch {
    fn add(&mut self, other: &Self) {
        (0..WINDOW).for_each(|index| self.symbols[index] |= other.symbols[index]);
        (0..PAIRS).for_each(|index| self.chances[index] += other.chances[index]);
        (0..PAIRS).for_each(|index| {
            self.likeliest[index] = self.likeliest[index].max(other.likeliest[index])
        });
    }

    /// What the windows that a bucket of these keys passes should cost for each byte of text.
    fn cost(&self, rarity: &Rarity) -> f32 {
        let (each, mut products) = (self.symbols.map(|symbols| rarity.chance(symbols)), [1.0; 2]);
        for index in 0..PAIRS {
            // The more pairs it has, the likelier a key's are among them already.
            let (sum, most) = (self.chances[index] / 2.0, each[index] * each[index + 1]);
            products[index % 2] *=
                (most * sum / (most + sum).max(f32::MIN_POSITIVE)).max(self.likeliest[index]);
        }
        // Where the even pairs pass much, the odd ones are tested too.
        let (by_half, by_all) = (products[0].midpoint(products[1]), products[0] * products[1]);
        // The last term grows steeply, or else one bucket that passes every window would cost less
        // than eight that pass some.
        0.03 * by_half + by_all / (1.01 - by_all)
    }
}

/// The `windows` that each bucket gets.
pub fn deal(windows: &[[Symbols; WINDOW]], rarity: &Rarity) -> [Vec<[Symbols; WINDOW]>; BUCKETS] {
    let kind = |window: &[Symbols; WINDOW]| {
        let end_of = |most: u32| {
            window.iter().rposition(|it| it.count_ones() <= most).map_or(0, |last| last + 1)
        };
        (end_of(4) * 16 + end_of(48)) as u32
    };
    let order =
        order::by_key(windows.len(), &|key| kind(&windows[key]) << 21 | spelling(&windows[key]));
    let (mut starts, mut batches): (Vec<usize>, Vec<Batch>) = (Vec::new(), Vec::new());
    for (rank, &key) in order.iter().enumerate() {
        let symbols = windows[key];
        if rank % windows.len().div_ceil(CUTS) == 0
            || kind(&symbols) != kind(&windows[order[rank - 1]])
        {
            starts.push(rank);
            batches.push(Batch::default());
        }
        let each = symbols.map(|symbols| rarity.chance(symbols));
        let chances = core::array::from_fn(|index| each[index] * each[index + 1]);
        batches[starts.len() - 1].add(&Batch { symbols, chances, likeliest: chances });
    }
    starts.push(windows.len());

    // For each number of buckets and of batches in them: their least cost, and where the last begins.
    let mut best = vec![[(f32::MAX, 0); BUCKETS + 1]; batches.len() + 1];
    best[0] = [(0.0, 0); _];
    for end in 1..=batches.len() {
        let mut bucket = Batch::default();
        for start in (0..end).rev() {
            bucket.add(&batches[start]);
            let cost = bucket.cost(rarity);
            for count in 1..=BUCKETS {
                let total = best[start][count - 1].0 + cost;
                if total < best[end][count].0 {
                    best[end][count] = (total, start);
                }
            }
        }
    }
    let mut end = batches.len();
    core::array::from_fn(|bucket| {
        let start = best[end][BUCKETS - bucket].1;
        let keys = &order[starts[start]..starts[core::mem::replace(&mut end, start)]];
        keys.iter().map(|&key| windows[key]).collect()
    })
}

/// A key by which windows that begin alike are sorted together.
pub fn spelling(window: &[Symbols; WINDOW]) -> u32 {
    let rank = |symbols: &Symbols| {
        if symbols.count_ones() > 4 {
            64 + symbols.count_ones() - 1
        } else {
            symbols.trailing_zeros() % 64
        }
    };
    window[1..4].iter().fold(0, |all, symbols| all << 7 | rank(symbols))
}
