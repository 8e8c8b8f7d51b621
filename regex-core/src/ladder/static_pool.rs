//! The caches of the macros' patterns, which are never dropped and so must be taken back.
//!
//! A server may search with hundreds of patterns, on threads that come and go. Each pool that has
//! borrowed memory joins one list, by which idle caches are found. With a heap, whoever finds the
//! arena empty goes on there, and now and then frees the caches that a burst of threads left behind.
//! With none, it takes over a cache that another pattern is not using.

use core::panic::RefUnwindSafe;

use once_cell::race::OnceRef;

use super::arena;
use super::memory::{Lender, Memory};
use super::pool::Pool;

/// The pool that was the first to borrow.
static FIRST: OnceRef<'static, StaticPool> = OnceRef::new();

/// A new one is all zeros, so that it takes no room in the binary.
#[derive(Debug, Default)]
pub struct StaticPool {
    pub pool: Pool,
    next: OnceRef<'static, Self>,
}

// The link is set in one step, so a panic cannot leave it half done.
impl RefUnwindSafe for StaticPool {}

impl StaticPool {
    pub const fn new() -> Self {
        Self { pool: Pool::new(), next: OnceRef::new() }
    }

    fn join_the_list(&'static self) {
        let mut member = FIRST.get_or_init(|| self);
        while !core::ptr::eq(member, self) {
            member = member.next.get_or_init(|| self);
        }
    }
}

fn pools() -> impl Iterator<Item = &'static Pool> {
    core::iter::successors(FIRST.get(), |member| member.next.get()).map(|member| &member.pool)
}

impl Lender for &'static StaticPool {
    fn cells(&self, words: usize) -> Option<Memory<u32>> {
        self.join_the_list();
        #[cfg(feature = "alloc")]
        return arena::cells(words).or_else(|| from_heap(words));
        #[cfg(not(feature = "alloc"))]
        return arena::cells(words).or_else(|| taken_over(words));
    }

    fn scratch(&self, words: usize) -> Option<Memory<usize>> {
        self.join_the_list();
        #[cfg(feature = "alloc")]
        return arena::scratch(words).or_else(|| from_heap(words));
        #[cfg(not(feature = "alloc"))]
        return arena::scratch(words);
    }
}

/// `None` if the heap is full too, since a search can do with a smaller cache or with none.
#[cfg(feature = "alloc")]
fn from_heap<T: Copy + Default>(words: usize) -> Option<Memory<T>> {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    /// A cache is idle if no search has used it while this many bytes were borrowed.
    const PERIOD: usize = 32 << 20;
    static BORROWED: AtomicUsize = AtomicUsize::new(0);

    let bytes = words * size_of::<T>();
    if BORROWED.fetch_add(bytes, Relaxed) % PERIOD + bytes >= PERIOD {
        // Each pattern keeps one, so that it stays as fast however many others there are.
        pools()
            .flat_map(|pool| pool.idle().skip(1))
            .for_each(|mut idle| *idle = Default::default());
    }
    let mut memory = alloc::vec::Vec::new();
    memory.try_reserve_exact(words).ok()?;
    memory.resize(words, T::default());
    Some(Memory::Heap(memory.into()))
}

/// The first round passes over the caches that were used lately, and the second takes any.
#[cfg(not(feature = "alloc"))]
fn taken_over(words: usize) -> Option<Memory<u32>> {
    let mut idle = pools().chain(pools()).flat_map(Pool::idle);
    *idle.find(|cache| cache.cells.len() >= words)? = Default::default();
    arena::cells(words)
}

#[cfg(test)]
mod tests {
    use std::{boxed::Box, vec::Vec};

    use super::*;
    use crate::lazy::USUAL_CACHE_BYTES;

    /// Small enough for the arena of any target.
    const WORDS: usize = USUAL_CACHE_BYTES / 16;

    /// A new pattern whose caches all grew in searches that overlapped.
    fn pattern_after(searches: usize) -> &'static StaticPool {
        let pattern: &StaticPool = Box::leak(Box::default());
        let mut leases = Vec::from_iter((0..searches).map(|_| pattern.pool.lease().unwrap()));
        for lease in &mut leases {
            lease.cells = pattern.cells(WORDS).expect("memory never runs out");
            assert_eq!([lease.cells[0], lease.cells[WORDS - 1]], [0; 2]);
            (lease.cells[0], lease.cells[WORDS - 1]) = (1, 1);
        }
        pattern
    }

    fn caches(pattern: &StaticPool) -> usize {
        pattern.pool.idle().for_each(drop);
        pattern.pool.idle().count()
    }

    #[test]
    #[cfg(feature = "alloc")]
    fn what_a_burst_of_threads_leaves_is_freed_but_for_one_cache() {
        let patterns = Vec::from_iter((0..20).map(|_| pattern_after(16)));
        assert!(patterns[..10].iter().all(|pattern| caches(pattern) == 1));
        assert_eq!(caches(patterns[19]), 16);
    }

    #[test]
    #[cfg(not(feature = "alloc"))]
    fn new_patterns_take_over_the_caches_that_lie_idle() {
        let patterns = Vec::from_iter((0..100).map(|_| pattern_after(2)));
        assert_eq!([caches(patterns[0]), caches(patterns[99])], [0, 2]);
    }
}
