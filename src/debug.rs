//! `Debug` from a closure, as `fmt::from_fn` gives from Rust 1.93 on.

use core::fmt::{Debug, Formatter, Result};

pub(crate) fn from_fn(write: impl Fn(&mut Formatter<'_>) -> Result) -> impl Debug {
    FromFn(write)
}

struct FromFn<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.0(f)
    }
}
