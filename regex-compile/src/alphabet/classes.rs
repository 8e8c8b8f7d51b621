//! The distinct character or byte classes of a pattern.

use alloc::vec::Vec;

use regex_syntax::hir::ClassUnicode;

use crate::interner::Interner;

/// One past the last code point.
pub const CODE_END: u32 = 0x11_0000;

/// Each class is its *bounds*: the sorted values at which membership flips, beginning outside.
#[derive(Clone, Debug, Default)]
pub struct Classes(Interner);

impl Classes {
    pub fn count(&self) -> usize {
        self.0.count()
    }

    pub fn bounds(&self, class: u32) -> &[u32] {
        self.0.get(class)
    }

    /// Adds the class of the given sorted, inclusive ranges and returns its number.
    pub fn add(&mut self, ranges: impl IntoIterator<Item = (u32, u32)>) -> u32 {
        let mut bounds: Vec<u32> = Vec::new();
        for (first, last) in ranges {
            // Surrogates go with U+D7FF, so that they never make a symbol of their own.
            let end = if last == 0xD7FF { 0xE000 } else { last + 1 };
            match bounds.last_mut() {
                Some(previous) if *previous == first => *previous = end,
                _ => bounds.extend_from_slice(&[first, end]),
            }
        }
        self.0.intern(&bounds)
    }

    pub fn add_unicode(&mut self, class: &ClassUnicode) -> u32 {
        self.add(class.ranges().iter().map(|range| (range.start() as u32, range.end() as u32)))
    }
}
