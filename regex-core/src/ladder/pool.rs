//! Lends each search a cache of its own, without making any thread wait for another.
//!
//! Locks are only ever tried. Each thread has a home among the slots and keeps to a slot near it, so
//! threads that search side by side write to no shared memory, and each finds its cache at once.

use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use spin::mutex::{SpinMutex, SpinMutexGuard};

use super::memory::Memory;

const SLOTS: usize = 128;
/// How many slots from its home a thread looks for the one that it had last.
const NEARBY: usize = 8;
/// Stands for the user of a slot until its next search, once [`Pool::idle`] has come by.
const NOBODY_SINCE: usize = usize::MAX;

/// All that the searches of one pattern change.
#[derive(Debug, Default)]
pub struct Cache {
    /// The lazy DFA's states.
    pub cells: Memory<u32>,
    /// For a simulation that is too big for the stack.
    pub scratch: Memory<usize>,
    /// For a sieve, the transitions that its two shared automata have worked out and not yet repaid.
    pub debts: [u32; 2],
}

impl Cache {
    fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.scratch.is_empty()
    }
}

pub type Lease<'a> = SpinMutexGuard<'a, Cache>;

/// On a cache line of its own.
#[derive(Debug)]
#[repr(align(64))]
struct Slot(SpinMutex<Cache>);

/// A new one is all zeros, so that as a static it takes no room in the binary.
#[derive(Debug)]
pub struct Pool {
    /// The [`thread_tag`] of each slot's latest user, or zero. It is only a hint.
    users: [AtomicUsize; SLOTS],
    slots: [Slot; SLOTS],
}

// No code of the caller's runs while a cache is lent, so a panic leaves none half updated.
impl UnwindSafe for Pool {}
impl RefUnwindSafe for Pool {}

impl Default for Pool {
    fn default() -> Self {
        Self::new()
    }
}

impl Pool {
    pub const fn new() -> Self {
        let users = [const { AtomicUsize::new(0) }; SLOTS];
        const EMPTY: Cache = Cache { cells: Memory::Empty, scratch: Memory::Empty, debts: [0; 2] };
        Self { users, slots: [const { Slot(SpinMutex::new(EMPTY)) }; SLOTS] }
    }

    /// `None` if every cache is in use.
    #[inline(always)]
    pub fn lease(&self) -> Option<Lease<'_>> {
        let tag = thread_tag();
        let home = ((tag as u32).wrapping_mul(0x9E37_79B1) >> 25) as usize % SLOTS;
        self.own(home, tag).or_else(|| self.find(home, tag))
    }

    #[inline(always)]
    fn own(&self, slot: usize, tag: usize) -> Option<Lease<'_>> {
        (self.users[slot].load(Relaxed) == tag).then(|| self.slots[slot].0.try_lock())?
    }

    #[inline(never)]
    fn find(&self, home: usize, tag: usize) -> Option<Lease<'_>> {
        let mut slots = (home..home + SLOTS).map(|slot| slot % SLOTS);
        if let Some(lease) = slots.clone().take(NEARBY).find_map(|slot| self.own(slot, tag)) {
            return Some(lease);
        }
        let (slot, mut lease) =
            slots.find_map(|slot| Some((slot, self.slots[slot].0.try_lock()?)))?;
        self.users[slot].store(tag, Relaxed);
        // Threads that only take turns share what has been learnt.
        let mut used = slots.filter(|&slot| self.users[slot].load(Relaxed) != 0);
        while lease.is_empty()
            && let Some(slot) = used.next()
        {
            if let Some(mut idle) = self.slots[slot].0.try_lock() {
                core::mem::swap(&mut *lease, &mut *idle);
                self.users[slot].store(0, Relaxed);
            }
        }
        Some(lease)
    }

    /// The caches that no search has used since this was last called.
    pub(super) fn idle(&self) -> impl Iterator<Item = Lease<'_>> {
        let used = self.users.iter().zip(&self.slots).filter(|(user, _)| user.load(Relaxed) != 0);
        used.filter_map(|(user, slot)| {
            let lease = slot.0.try_lock().filter(|lease| !lease.is_empty())?;
            (user.swap(NOBODY_SINCE, Relaxed) == NOBODY_SINCE).then_some(lease)
        })
    }
}

/// Tells threads apart by where their stacks are, which needs no `std`. It is never zero.
#[inline(always)]
fn thread_tag() -> usize {
    let local = 0_u8;
    ((&raw const local).addr() >> 16) + 1
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::{thread, vec::Vec};

    use super::*;

    /// How often the leased cache has been counted before.
    fn count(lease: &mut Lease<'_>) -> u32 {
        if lease.is_empty() {
            lease.cells = Memory::Heap([0].into());
        }
        lease.cells[0] += 1;
        lease.cells[0] - 1
    }

    /// Has `threads` hold a lease at once, and says how many got one.
    fn burst(pool: &Pool, threads: usize) -> usize {
        let all_inside = Barrier::new(threads);
        let search = || {
            let mut lease = pool.lease();
            lease.as_mut().map(count);
            all_inside.wait();
            lease.is_some()
        };
        thread::scope(|scope| {
            let threads: Vec<_> = (0..threads).map(|_| scope.spawn(search)).collect();
            threads.into_iter().map(|thread| usize::from(thread.join().unwrap())).sum()
        })
    }

    #[test]
    fn searches_that_overlap_never_wait_and_go_without_when_all_is_lent() {
        assert_eq!(burst(&Pool::new(), 20), 20);
        let pool = Pool::new();
        let held: Vec<_> = (0..SLOTS).map(|_| pool.lease().unwrap()).collect();
        assert_eq!(burst(&pool, 3), 0);
        drop(held);
    }

    #[test]
    fn threads_that_take_turns_share_one_cache() {
        let pool = Pool::new();
        for turn in 0..12 {
            let search = || count(&mut pool.lease().unwrap());
            // Stacks of different sizes lie in different places.
            let thread = thread::Builder::new().stack_size((turn + 1) << 17);
            let earlier = thread::scope(|scope| thread.spawn_scoped(scope, search).unwrap().join());
            assert_eq!(earlier.unwrap() as usize, turn);
        }
    }

    #[test]
    fn a_cache_is_idle_from_one_look_to_the_next_unless_a_search_comes_between() {
        let pool = Pool::new();
        assert_eq!(burst(&pool, 5), 5);
        assert_eq!([pool.idle().count(), pool.idle().count()], [0, 5]);
        assert_eq!(count(&mut pool.lease().unwrap()), 1);
        assert_eq!([pool.idle().count(), pool.idle().count()], [4, 5]);
    }

    #[test]
    fn after_a_burst_a_thread_finds_its_cache_at_home() {
        let pool = Pool::new();
        assert!(burst(&pool, 512) > SLOTS / 2);
        let (home, tag) = (77, usize::MAX - 1);
        drop(pool.find(home, tag));
        assert!(pool.own(home, tag).is_some_and(|lease| !lease.is_empty()));
    }
}
