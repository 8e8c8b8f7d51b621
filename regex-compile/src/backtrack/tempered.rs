//! Runs with a negative look-ahead before each character, as in `(?:(?!end).)*`.
//!
//! As a loop that takes two steps and a question for each character. But only an `e` can begin `end`,
//! so it is laid out as `[^e]*(?:(?!end)e[^e]*)*`, which skips from one `e` to the next.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::first::First;
use super::{Builder, Count};
use crate::bitset::Set256;

pub struct Tempered<'h> {
    look_aheads: &'h [Hir],
    /// The symbols of the class before which one of those may fail, and its other symbols.
    feared: Set256,
    free: Set256,
}

impl Builder<'_> {
    pub(super) fn tempered<'h>(&self, repetition: &'h Repetition) -> Option<Tempered<'h>> {
        let Repetition { min: 0 | 1, max: None, sub, .. } = repetition else { return None };
        let HirKind::Concat(parts) = sub.kind() else { return None };
        let (class, look_aheads) = parts.split_last()?;
        let (symbols, mut feared) = (self.single(class)?, Set256::EMPTY);
        for look_ahead in look_aheads {
            feared |= self.firsts.feared(look_ahead)? & symbols;
        }
        let free = symbols & !feared;
        (!feared.is_empty() && !free.is_empty()).then_some(Tempered { look_aheads, feared, free })
    }

    /// Adds the repetition of `sub`, which is `tempered`.
    pub(super) fn tempered_run(
        &mut self,
        count: Count,
        sub: &Hir,
        tempered: Tempered<'_>,
        then: First,
    ) -> Option<()> {
        let Tempered { look_aheads, feared, free } = tempered;
        let [feared_first, free_first] = [feared, free].map(|it| self.firsts.of_symbols(it));
        if count.min == 1 {
            self.part(sub, then.or(feared_first).or(free_first))?;
        }
        let any = Count { min: 0, ..count };
        let stop = feared_first.or(then);
        self.run(any, free, free_first, stop)?;
        self.repeat(any, feared_first, then, &|it, _| {
            it.sequence(look_aheads, feared_first)?;
            it.exactly(feared, 1)?;
            it.run(any, free, free_first, stop)
        })
    }
}
