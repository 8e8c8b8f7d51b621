//! What generated code needs where it does not know how wide the target's `usize` is.

/// The greatest size or offset that every target can address.
pub const SMALL: usize = i16::MAX as usize;

pub const UNLIMITED: usize = usize::MAX;

/// A limit on a length. One that no text on the target can reach stands for none.
pub const fn limit(count: u64) -> usize {
    if count > isize::MAX as u64 { UNLIMITED } else { count as usize }
}

/// Wraps a table or a size that is over [`SMALL`].
#[cfg(not(target_pointer_width = "16"))]
#[doc(hidden)]
#[macro_export]
macro_rules! large {
    ($value:literal) => {
        $value
    };
}

/// Wraps a table or a size that is over [`SMALL`].
#[cfg(target_pointer_width = "16")]
#[doc(hidden)]
#[macro_export]
macro_rules! large {
    ($value:literal) => {
        ::core::compile_error!(
            "the pattern is too big for a 16-bit target: it needs a table or a text of over 32,767 \
             bytes\nhint: lower the counts of its repetitions, or use `optimize = size`"
        )
    };
}
