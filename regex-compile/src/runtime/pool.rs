//! Lends each search a cache of its own, without making any thread wait for another.
//!
//! Locks are only ever tried. A thread goes back to the slot that it had last, so threads that
//! search side by side write to no shared memory, and there are never more caches than searches
//! that ran at once.

use alloc::boxed::Box;
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};

use spin::Once;
use spin::mutex::{SpinMutex, SpinMutexGuard};

const SLOTS: usize = 4;

type Contents<T> = Option<Box<T>>;

/// On a cache line of its own.
#[repr(align(64))]
struct Slot<T>(SpinMutex<Contents<T>>);

pub struct Pool<T> {
    /// The [`thread_tag`] of each slot's latest user. It is only a hint.
    users: [AtomicUsize; SLOTS],
    slots: [Slot<T>; SLOTS],
    /// Only the thread that sets this fills `more`, so that no other spins on it.
    growing: AtomicBool,
    more: Once<Box<Self>>,
}

// A cache is out of its slot while in use, so a panic drops it rather than leave it half updated.
impl<T> UnwindSafe for Pool<T> {}
impl<T> RefUnwindSafe for Pool<T> {}

impl<T> Pool<T> {
    pub fn new() -> Self {
        Self {
            users: [const { AtomicUsize::new(0) }; SLOTS],
            slots: [const { Slot(SpinMutex::new(None)) }; SLOTS],
            growing: AtomicBool::new(false),
            more: Once::new(),
        }
    }

    #[inline(always)]
    pub fn with<R>(&self, create: impl FnOnce() -> Box<T>, job: impl FnOnce(&mut T) -> R) -> R {
        let tag = thread_tag();
        let first =
            if self.users[0].load(Relaxed) == tag { self.slots[0].0.try_lock() } else { None };
        let mut slot = first.or_else(|| self.find_slot(tag));
        let mut value = slot.as_mut().and_then(|slot| slot.take()).unwrap_or_else(create);
        let result = job(&mut value);
        if let Some(slot) = &mut slot {
            **slot = Some(value);
        }
        result
    }

    /// `None` in the instant in which all slots are taken and another thread is adding more.
    #[inline(never)]
    fn find_slot(&self, tag: usize) -> Option<SpinMutexGuard<'_, Contents<T>>> {
        let blocks = core::iter::successors(Some(self), |block| block.more.get().map(Box::as_ref));
        for block in blocks {
            for (user, slot) in block.users.iter().zip(&block.slots) {
                if user.load(Relaxed) == tag
                    && let Some(guard) = slot.0.try_lock()
                {
                    return Some(guard);
                }
            }
        }
        let mut block = self;
        loop {
            for (user, slot) in block.users.iter().zip(&block.slots) {
                if let Some(guard) = slot.0.try_lock() {
                    user.store(tag, Relaxed);
                    return Some(guard);
                }
            }
            block = match block.more.get() {
                Some(more) => more,
                None if block.growing.swap(true, Relaxed) => return None,
                None => block.more.call_once(|| Box::new(Self::new())),
            };
        }
    }
}

/// Tells threads apart by where their stacks are, which needs no `std`.
#[inline(always)]
fn thread_tag() -> usize {
    let local = 0_u8;
    (&raw const local).addr() >> 16
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::{panic, thread};

    use super::*;

    #[test]
    fn searches_that_overlap_do_not_wait_for_each_other() {
        const THREADS: usize = 5 * SLOTS;
        let (pool, all_inside) = (Pool::new(), Barrier::new(THREADS));
        let uses = |count: &mut usize| {
            *count += 1;
            all_inside.wait();
            *count
        };
        thread::scope(|scope| {
            let threads = [(); THREADS].map(|()| scope.spawn(|| pool.with(Box::default, uses)));
            assert_eq!(threads.map(|thread| thread.join().unwrap()), [1; THREADS]);
        });
    }

    #[test]
    fn threads_that_take_turns_share_one_value() {
        let pool = Pool::new();
        for turn in 0..3 * SLOTS {
            let count = || pool.with(Box::default, |uses| core::mem::replace(uses, *uses + 1));
            let earlier: usize = thread::scope(|scope| scope.spawn(count).join().unwrap());
            assert_eq!(earlier, turn);
        }
    }

    #[test]
    fn a_panic_discards_the_value() {
        let pool = Pool::new();
        let spoil = |value: &mut u8| {
            *value = 1;
            panic::resume_unwind(Box::new(()))
        };
        assert!(panic::catch_unwind(|| pool.with::<()>(Box::default, spoil)).is_err());
        assert_eq!(pool.with(Box::default, |value| *value), 0);
    }
}
