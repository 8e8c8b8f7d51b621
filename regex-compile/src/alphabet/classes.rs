//! The distinct character or byte classes of a pattern.

use alloc::vec::Vec;

use regex_syntax::hir::{Class, ClassUnicode};
use static_regex_core::look::side;

use super::Unit;
use crate::interner::Interner;
use crate::syntax::Words;

/// One past the last code point.
pub const CODE_END: u32 = 0x11_0000;

/// Each class is its *bounds*: the sorted values at which membership flips, beginning outside.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    all: Interner,
    /// Those that assertions test, in the order of their side bits.
    tested: Vec<u32>,
    pub words: Words,
}

impl Classes {
    pub fn new(words: Words) -> Self {
        Self { words, ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.all.count()
    }

    pub fn bounds(&self, class: u32) -> &[u32] {
        self.all.get(class)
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
        self.all.intern(&bounds)
    }

    pub fn tested(&self) -> &[u32] {
        &self.tested
    }

    /// The index of `class` among those that assertions test, unless the side bits have run out.
    pub fn test(&mut self, class: u32) -> Option<usize> {
        if !self.tested.contains(&class) && self.tested.len() < side::CLASSES {
            self.tested.push(class);
        }
        self.tested.iter().position(|&known| known == class)
    }

    /// The number of `class`, unless its characters must be read as several bytes.
    pub fn add_single(&mut self, class: &Class, unit: Unit) -> Option<u32> {
        match class {
            Class::Bytes(class) => {
                Some(self.add(class.iter().map(|range| (range.start().into(), range.end().into()))))
            }
            Class::Unicode(class) => {
                (unit != Unit::Byte || class.is_ascii()).then(|| self.add_unicode(class))
            }
        }
    }

    pub fn add_unicode(&mut self, class: &ClassUnicode) -> u32 {
        self.add(class.ranges().iter().map(|range| (range.start() as u32, range.end() as u32)))
    }
}
