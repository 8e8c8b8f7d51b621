//! Blocks of zeroed static memory, which let the macros' patterns search without the heap.
//!
//! A block is lent by holding its lock, so it comes back by itself and nobody ever waits for one.
//! Blocks come in the sizes through which a cache grows. Where there is a heap to go on with, they
//! are few, because static memory counts against a program's limits even while it is untouched.

use spin::RwLock;

use super::memory::{Loan, Memory};
use crate::lazy::USUAL_CACHE_BYTES;

/// How many blocks there are of each size, the smallest first.
const COUNTS: [usize; 4] = match (cfg!(feature = "alloc"), cfg!(target_pointer_width = "64")) {
    (true, true) => [16, 4, 0, 1],
    (true, false) => [8, 2, 0, 0],
    (false, true) => [256, 64, 16, 12],
    (false, false) => [16, 4, 2, 0],
};

/// This lock, unlike a mutex, leaves no padding, which rustc would track bit by bit.
type Blocks<T, const WORDS: usize, const COUNT: usize> = [RwLock<[T; WORDS]>; COUNT];
type Cells<const WORDS: usize, const COUNT: usize> = Blocks<u32, WORDS, COUNT>;

static SMALL: Cells<{ 8 << 10 }, { COUNTS[0] }> = [const { RwLock::new([0; _]) }; _];
static MEDIUM: Cells<{ 32 << 10 }, { COUNTS[1] }> = [const { RwLock::new([0; _]) }; _];
static LARGE: Cells<{ 128 << 10 }, { COUNTS[2] }> = [const { RwLock::new([0; _]) }; _];
/// An eighth more than the usual limit is what an NFA of 1,024 states adds to it.
static FULL: Cells<{ USUAL_CACHE_BYTES / 4 / 8 * 9 }, { COUNTS[3] }> =
    [const { RwLock::new([0; _]) }; _];
/// For the dead ends of an iteration, at a bit for each NFA state.
static DEAD_ENDS: Blocks<usize, 256, 16> = [const { RwLock::new([0; _]) }; _];

/// The smallest free block that has so many words.
pub fn cells(words: usize) -> Option<Memory<u32>> {
    (borrow(&SMALL, words).or_else(|| borrow(&MEDIUM, words)))
        .or_else(|| borrow(&LARGE, words))
        .or_else(|| borrow(&FULL, words))
}

pub fn scratch(words: usize) -> Option<Memory<usize>> {
    borrow(&DEAD_ENDS, words)
}

fn borrow<T: Copy + Default, const WORDS: usize>(
    blocks: &'static [RwLock<[T; WORDS]>],
    words: usize,
) -> Option<Memory<T>> {
    let mut fitting = blocks.iter().filter(|_| words <= WORDS).map(|block| block as &RwLock<[T]>);
    fitting.find_map(RwLock::try_write).map(Loan).map(Memory::Arena)
}

/// A [`Lend`](crate::simulation::Lend) for a simulation that would take too much of a thread's stack.
#[cfg(feature = "alloc")]
pub fn in_arena(words: usize, job: &mut dyn FnMut(&mut [usize])) {
    static SPACES: Blocks<usize, { crate::simulation::MOST_LENT_WORDS }, 4> =
        [const { RwLock::new([0; _]) }; _];
    let mut space = SPACES.iter().find_map(RwLock::try_write);
    match space.as_mut().and_then(|space| space.get_mut(..words)) {
        Some(scratch) => {
            scratch.fill(0);
            job(scratch);
        }
        None => crate::simulation::on_heap(words, job),
    }
}
