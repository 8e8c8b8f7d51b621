//! The compiled pattern.

#[cfg(feature = "runtime")]
use alloc::sync::Arc;
use core::fmt;

use static_regex_core::chunks::{Cutter, Program};

use super::Search;
#[cfg(feature = "runtime")]
use crate::built::BuiltChunked;
use crate::engine::GroupNames;

/// A compiled pattern for text that arrives in pieces. [`regex!`](super::regex!) makes one at build time, and
/// `Regex::new` at run time. Clones share what was compiled, and any number of searches can use it at once.
#[derive(Clone)]
pub struct Regex {
    engine: Engine,
}

#[derive(Clone)]
enum Engine {
    Precompiled(Program),
    #[cfg(feature = "runtime")]
    Built(Arc<BuiltChunked>),
}

impl Regex {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __from_program(program: Program) -> Self {
        Self { engine: Engine::Precompiled(program) }
    }

    /// Compiles a pattern that is known only at run time. It needs the `runtime` feature.
    ///
    /// # Errors
    ///
    /// Those of [`bytes::Regex::new`](crate::bytes::Regex::new), and if a look-around has no greatest length.
    ///
    /// ```
    /// use static_regex::chunked::Regex;
    ///
    /// assert!(Regex::new("(?<=key {0,8})[0-9]+").is_ok());
    /// assert!(Regex::new("(?<=key *)[0-9]+").is_err());
    /// ```
    #[cfg(feature = "runtime")]
    #[inline]
    pub fn new(pattern: &str) -> Result<Self, crate::Error> {
        Ok(Self { engine: Engine::Built(Arc::new(BuiltChunked::new(pattern)?)) })
    }

    /// A search that keeps undecided text on the heap: up to 16 MiB, unless it is given another
    /// [`limit`](Search::limit). It needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn search(&self) -> Search<'_, 'static> {
        Search::new(self, Cutter::on_heap())
    }

    /// A search that keeps undecided text in `buffer`.
    ///
    /// That should have room for the longest match, for what the pattern looks at on each side of it, and for
    /// the character that ends a match such as that of `\w+`. What does not fit comes out as
    /// [`Overflow`](super::Piece::Overflow).
    #[inline(always)]
    pub fn search_in<'r, 'b>(&'r self, buffer: &'b mut [u8]) -> Search<'r, 'b> {
        Search::new(self, Cutter::lent(buffer, self.context()))
    }

    /// The pattern as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.engine {
            Engine::Precompiled(program) => program.pattern,
            #[cfg(feature = "runtime")]
            Engine::Built(built) => &built.pattern,
        }
    }

    /// The number of groups, the whole match included.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.group_names().len()
    }

    #[inline(always)]
    pub(super) fn group_names(&self) -> GroupNames<'_> {
        match &self.engine {
            Engine::Precompiled(program) => GroupNames::Precompiled(program.group_names),
            #[cfg(feature = "runtime")]
            Engine::Built(built) => GroupNames::Built(&built.group_names),
        }
    }

    #[inline(always)]
    pub(super) fn context(&self) -> usize {
        match &self.engine {
            Engine::Precompiled(program) => program.context,
            #[cfg(feature = "runtime")]
            Engine::Built(built) => built.context,
        }
    }

    #[inline(always)]
    pub(super) fn prepare<'c>(
        &self,
        cutter: &mut Cutter<'_>,
        chunk: &mut &'c [u8],
    ) -> Option<&'c [u8]> {
        match &self.engine {
            Engine::Precompiled(program) => (program.prepare)(cutter, chunk),
            #[cfg(feature = "runtime")]
            Engine::Built(built) => (built.prepare)(cutter, chunk),
        }
    }
}

/// The same as [`Regex::new`].
#[cfg(feature = "runtime")]
impl core::str::FromStr for Regex {
    type Err = crate::Error;

    #[inline]
    fn from_str(pattern: &str) -> Result<Self, crate::Error> {
        Self::new(pattern)
    }
}

/// Shows the pattern.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
