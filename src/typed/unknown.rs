//! What an editor sees where it cannot locate a pattern's file, and so cannot know the types of its
//! groups. No program that names an `unknown_` item builds.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::iter;

#[doc(hidden)]
pub fn unknown_captures<T>(_: &str) -> Option<T> {
    None
}

#[doc(hidden)]
pub fn unknown_captures_iter<T>(_: &str) -> iter::Empty<T> {
    iter::empty()
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[derive(Debug)]
pub struct UnknownReplace;

#[cfg(feature = "alloc")]
impl UnknownReplace {
    pub fn replace<R>(self, text: &str, _: R, _: usize) -> Cow<'_, str> {
        text.into()
    }
}

/// A value of any type, for a branch that is never taken.
#[doc(hidden)]
pub fn never<T>() -> T {
    unreachable!()
}
