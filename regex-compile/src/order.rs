//! Sorting by way of one sort of numbers.
//!
//! Each distinct sort adds thousands of lines for the compiler, and every user's first build waits
//! for it. So does each kind of `BTreeMap`, for which an [`Interner`](crate::interner::Interner) serves.

use alloc::vec::Vec;

#[inline(never)]
pub fn sort(numbers: &mut [u64]) {
    numbers.sort_unstable();
}

/// The indices below `count` in the order of their keys, and in their own where those are equal.
pub fn by_key(count: usize, key: &dyn Fn(usize) -> u32) -> Vec<usize> {
    let mut keyed: Vec<u64> =
        (0..count).map(|index| u64::from(key(index)) << 32 | index as u64).collect();
    sort(&mut keyed);
    keyed.iter().map(|&both| both as u32 as usize).collect()
}

/// The `items` in the order of [`by_key`].
pub fn sorted<T: Clone>(items: &[T], key: impl Fn(&T) -> u32) -> Vec<T> {
    let order = by_key(items.len(), &|index| key(&items[index]));
    order.iter().map(|&index| items[index].clone()).collect()
}

/// The `numbers` in order, each once.
pub fn distinct(numbers: &[u32]) -> Vec<u32> {
    let mut sorted = sorted(numbers, |&number| number);
    sorted.dedup();
    sorted
}

/// Like [`by_key`] for keys that are not negative, whose bits are in the order of their values.
pub fn by_chance(count: usize, chance: &dyn Fn(usize) -> f32) -> Vec<usize> {
    by_key(count, &|index| chance(index).to_bits())
}
