//! The text that a search holds: what is undecided, and before it what a look-behind can see.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::Shape;
use super::watch::Room;
use crate::cells::byte;

/// The most undecided bytes on the heap, unless the caller sets another limit.
#[cfg(feature = "alloc")]
const DEFAULT_LIMIT: usize = crate::target::limit(16 << 20);
/// A buffer on the heap that a long tail has made larger than this is given back after it.
#[cfg(feature = "alloc")]
const KEPT_BYTES: usize = crate::target::limit(256 << 10);

pub struct Buffer<'b> {
    storage: Storage<'b>,
    /// The bytes of text, which begin the storage.
    pub len: usize,
}

enum Storage<'b> {
    Lent(&'b mut [u8]),
    #[cfg(feature = "alloc")]
    Heap {
        bytes: Vec<u8>,
        limit: usize,
        scratch: Vec<usize>,
    },
}

impl<'b> Buffer<'b> {
    #[inline(always)]
    pub fn lent(bytes: &'b mut [u8]) -> Self {
        Self { storage: Storage::Lent(bytes), len: 0 }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn on_heap() -> Self {
        let (bytes, scratch) = (Vec::new(), Vec::new());
        Self { storage: Storage::Heap { bytes, limit: DEFAULT_LIMIT, scratch }, len: 0 }
    }

    /// Holds no more than `most` undecided bytes after so many of `context`.
    #[inline]
    pub fn set_limit(&mut self, most: usize, context: usize) {
        match &mut self.storage {
            Storage::Lent(bytes) => {
                let len = most.saturating_add(context + 1).max(self.len).min(bytes.len());
                *bytes = core::mem::take(bytes).split_at_mut(len).0;
            }
            #[cfg(feature = "alloc")]
            Storage::Heap { limit, .. } => *limit = most,
        }
    }

    #[inline]
    pub fn limit(&self) -> usize {
        match &self.storage {
            Storage::Lent(bytes) => bytes.len(),
            #[cfg(feature = "alloc")]
            Storage::Heap { limit, .. } => *limit,
        }
    }

    #[inline(always)]
    pub fn is_useless(&self) -> bool {
        matches!(self.storage, Storage::Lent([]))
    }

    /// All of the storage.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        match &self.storage {
            Storage::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Storage::Heap { bytes, .. } => bytes,
        }
    }

    #[inline(always)]
    fn storage(&mut self) -> &mut [u8] {
        match &mut self.storage {
            Storage::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Storage::Heap { bytes, .. } => bytes,
        }
    }

    /// The text, and the room after it.
    #[inline(always)]
    pub fn split(&mut self) -> (&[u8], Room<'_>) {
        let (bytes, scratch): (&mut [u8], _) = match &mut self.storage {
            Storage::Lent(bytes) => (bytes, None),
            #[cfg(feature = "alloc")]
            Storage::Heap { bytes, scratch, .. } => (bytes, Some(scratch)),
        };
        let (text, spare) = bytes.split_at_mut_checked(self.len).unwrap_or_default();
        (text, Room { spare, scratch })
    }

    /// How many more bytes it can take, if the text from `undecided` on is that.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn vacancy(&self, undecided: usize) -> usize {
        match &self.storage {
            Storage::Lent(bytes) => bytes.len() - self.len,
            // It takes one more byte to end a match of `\d+` that is as long as the limit.
            #[cfg(feature = "alloc")]
            Storage::Heap { limit, .. } => {
                limit.saturating_add(1).saturating_sub(self.len - undecided)
            }
        }
    }

    /// Appends `more`, for which there is a vacancy. False if what was kept in the room is lost.
    #[inline(always)]
    pub fn append(&mut self, more: &[u8], shape: &Shape) -> bool {
        let has_moved = self.resize(self.len + more.len(), shape);
        let (len, bytes) = (self.len, self.storage());
        match bytes.get_mut(len..len + more.len()) {
            Some(place) if shape.is_fast => place.copy_from_slice(more),
            _ => (len..).zip(more).for_each(|(index, &byte)| put(bytes, index, byte)),
        }
        self.len += more.len();
        !has_moved
    }

    /// Makes storage on the heap suit `len` bytes of text, and says whether that took a change.
    #[inline(always)]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    fn resize(&mut self, len: usize, shape: &Shape) -> bool {
        #[cfg(feature = "alloc")]
        if let Storage::Heap { bytes, limit, .. } = &mut self.storage
            && let needed = len + shape.thread_bytes
            && (needed > bytes.len() || bytes.len() > KEPT_BYTES.max(needed.saturating_mul(8)))
        {
            let most = limit.saturating_add(1 + shape.context() + shape.thread_bytes);
            let size = needed.saturating_mul(2).min(most).max(needed);
            bytes.reserve_exact(size.saturating_sub(bytes.len()));
            bytes.resize(size, 0);
            bytes.shrink_to_fit();
            return true;
        }
        false
    }

    /// Drops the first `count` bytes of the text.
    #[inline(always)]
    pub fn drop_front(&mut self, count: usize, shape: &Shape) {
        let (len, bytes) = (self.len, self.storage());
        if shape.is_fast && count <= len && len <= bytes.len() {
            bytes.copy_within(count..len, 0);
        } else {
            (count..len).for_each(|index| put(bytes, index - count, byte(bytes, index)));
        }
        self.len -= count;
    }
}

/// A loop of these does not become a call of `memcpy` or `memmove`, which on a Cortex-M0 are larger than a search.
#[inline(always)]
fn put(bytes: &mut [u8], index: usize, byte: u8) {
    if let Some(place) = bytes.get_mut(index) {
        *place = byte;
    }
}
