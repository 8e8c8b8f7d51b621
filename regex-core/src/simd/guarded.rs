//! Memory for tests between two pages that fault, so that a read outside a haystack is a crash.

use region::{Allocation, Protection};

/// The bytes between the guards: whole pages of any size.
const SIZE: usize = 1 << 16;

pub struct Guarded(Allocation);

impl Guarded {
    pub fn new() -> Self {
        let page = region::page::size();
        let pages = region::alloc(SIZE + 2 * page, Protection::NONE).unwrap();
        // SAFETY: the middle pages belong to the allocation, and nothing refers to them yet.
        unsafe { region::protect(pages.as_ptr::<u8>().add(page), SIZE, Protection::READ_WRITE) }
            .unwrap();
        Self(pages)
    }

    /// Calls `check` with a copy of `text` after the first guard, one before the second, and one
    /// that begins at `alignment` past a cache line.
    pub fn each_placement(&mut self, text: &[u8], alignment: usize, mut check: impl FnMut(&[u8])) {
        let guard = region::page::size();
        // SAFETY: the middle pages are readable and writable, and `self` is borrowed mutably.
        let pages =
            unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr::<u8>().add(guard), SIZE) };
        for start in [0, SIZE - text.len(), 64 + alignment] {
            let copy = &mut pages[start..start + text.len()];
            copy.copy_from_slice(text);
            check(copy);
        }
    }
}
