//! The memory that a search borrows: from the heap for `Regex::new`, and for the macros from an
//! arena of zeroed statics that all patterns share.

use core::ops::{Deref, DerefMut};

use spin::RwLock;
use spin::rwlock::RwLockWriteGuard;

/// The bytes of the arena. The system backs a page of it only once a search has touched that.
const ARENA_BYTES: usize = if cfg!(target_pointer_width = "64") { 64 << 20 } else { 8 << 20 };
/// The part of it that is for the simulation.
const SCRATCH_BYTES: usize = ARENA_BYTES / 8;
/// How often a thread tries the arena's lock, which is held only for a few instructions.
const TRIES: usize = 64;

#[derive(Debug, Default)]
pub enum Memory<T: 'static> {
    #[default]
    Empty,
    Static(&'static mut [T]),
    #[cfg(feature = "alloc")]
    Heap(alloc::boxed::Box<[T]>),
}

impl<T> Deref for Memory<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Empty => &[],
            Self::Static(words) => words,
            #[cfg(feature = "alloc")]
            Self::Heap(words) => words,
        }
    }
}

impl<T> DerefMut for Memory<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Empty => &mut [],
            Self::Static(words) => words,
            #[cfg(feature = "alloc")]
            Self::Heap(words) => words,
        }
    }
}

/// Each function gives so many zeroed words, if it has them.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub cells: fn(usize) -> Option<Memory<u32>>,
    pub scratch: fn(usize) -> Option<Memory<usize>>,
}

impl Source {
    pub const ARENA: Self =
        Self { cells: |words| CELLS.take(words), scratch: |words| SCRATCH.take(words) };

    #[cfg(feature = "alloc")]
    pub const HEAP: Self = Self {
        cells: |words| Some(Memory::Heap(alloc::vec![0; words].into())),
        scratch: |words| Some(Memory::Heap(alloc::vec![0; words].into())),
    };
}

static CELLS: Arena<u32, { (ARENA_BYTES - SCRATCH_BYTES) / 4 }> =
    Arena { words: &CELL_WORDS, rest: RwLock::new(None) };
static SCRATCH: Arena<usize, { SCRATCH_BYTES / size_of::<usize>() }> =
    Arena { words: &SCRATCH_WORDS, rest: RwLock::new(None) };

// These locks, unlike a mutex, leave no padding, which rustc would track bit by bit.
static CELL_WORDS: RwLock<[u32; (ARENA_BYTES - SCRATCH_BYTES) / 4]> = RwLock::new([0; _]);
static SCRATCH_WORDS: RwLock<[usize; SCRATCH_BYTES / size_of::<usize>()]> = RwLock::new([0; _]);

/// Hands out its words for good, as a pattern from a macro lives for good.
struct Arena<T: 'static, const WORDS: usize> {
    words: &'static RwLock<[T; WORDS]>,
    /// What is left, once any have been asked for.
    rest: RwLock<Option<&'static mut [T]>>,
}

impl<T, const WORDS: usize> Arena<T, WORDS> {
    /// No taker gets more than a third of what is left, so that some remains for later patterns.
    fn take(&self, count: usize) -> Option<Memory<T>> {
        let mut rest = (0..TRIES).find_map(|_| self.rest.try_write())?;
        if rest.is_none() {
            *rest = Some(RwLockWriteGuard::leak(self.words.try_write()?).as_mut_slice());
        }
        let rest = rest.as_mut().filter(|rest| count <= rest.len() / 3)?;
        rest.split_off_mut(..count).map(Memory::Static)
    }
}
