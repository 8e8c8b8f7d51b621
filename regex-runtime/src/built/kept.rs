//! A run-time pattern with `\K`.

use alloc::vec;

use static_regex_core::search::{Guide, Trail};
use static_regex_core::slots::INLINE_GROUPS;
use static_regex_core::{Found, UNSET, kept};

use super::{BuiltPattern, Searches};

/// A pattern whose last group stands for `\K`.
pub struct Kept(pub BuiltPattern);

impl Searches for Kept {
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.0.shortest(text, at)
    }

    fn find(&self, text: &[u8], at: usize, trail: Option<&mut Trail>) -> Found {
        self.captures(text, at, &mut [], trail)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> Found {
        let searcher = self.0.searching.borrow_dependent();
        let (mut few, mut many) = ([UNSET; 2 * INLINE_GROUPS], vec![]);
        let all = few.get_mut(..searcher.slots).unwrap_or_else(|| {
            many.resize(searcher.slots, UNSET);
            &mut many
        });
        let found = self.0.captures(text, at, all, trail);
        if found.end == UNSET {
            return found;
        }
        kept::report(all, slots, searcher.is_list);
        Found { start: all[0], ..found }
    }

    fn guide(&self) -> Option<Guide<'_>> {
        None
    }
}
