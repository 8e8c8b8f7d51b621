//! The memory that a cache borrows, which goes back to where it came from when it is dropped.

use core::fmt::Debug;
use core::ops::{Deref, DerefMut};
use core::panic::RefUnwindSafe;

use spin::rwlock::RwLockWriteGuard;

/// A block of the arena. It is zeroed as it comes back, so that a new one need not be touched.
#[derive(Debug)]
pub struct Loan<T: Copy + Default + 'static>(pub(super) RwLockWriteGuard<'static, [T]>);

impl<T: Copy + Default> Drop for Loan<T> {
    fn drop(&mut self) {
        self.0.fill(T::default());
    }
}

#[derive(Debug, Default)]
pub enum Memory<T: Copy + Default + 'static> {
    #[default]
    Empty,
    Arena(Loan<T>),
    #[cfg(any(test, feature = "alloc"))]
    Heap(alloc::boxed::Box<[T]>),
}

impl<T: Copy + Default> Deref for Memory<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Empty => &[],
            Self::Arena(loan) => &loan.0,
            #[cfg(any(test, feature = "alloc"))]
            Self::Heap(words) => words,
        }
    }
}

impl<T: Copy + Default> DerefMut for Memory<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Empty => &mut [],
            Self::Arena(loan) => &mut loan.0,
            #[cfg(any(test, feature = "alloc"))]
            Self::Heap(words) => words,
        }
    }
}

/// Each method gives at least so many zeroed words, if it has them.
pub trait Lender: Debug + Sync + RefUnwindSafe {
    fn cells(&self, words: usize) -> Option<Memory<u32>>;
    fn scratch(&self, words: usize) -> Option<Memory<usize>>;
}

/// The lender for `Regex::new`.
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct HeapLender;

#[cfg(feature = "alloc")]
impl Lender for HeapLender {
    fn cells(&self, words: usize) -> Option<Memory<u32>> {
        Some(Memory::Heap(alloc::vec![0; words].into()))
    }

    fn scratch(&self, words: usize) -> Option<Memory<usize>> {
        Some(Memory::Heap(alloc::vec![0; words].into()))
    }
}
