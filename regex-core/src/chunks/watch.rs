//! The watcher as a table, and what any watcher keeps between chunks.

use crate::table::Table;

/// How far the watcher has come with the first start that may be open.
#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// The bytes that it has read from that start on. While there are none, the state means nothing.
    pub read: usize,
    /// A state of its table, or the number of its threads.
    pub state: usize,
}

/// Memory for a watcher that has [threads](super::Threads).
pub struct Room<'a> {
    /// The part of the buffer that no text takes. Its last bytes stay as they are until text reaches them.
    pub spare: &'a mut [u8],
    /// Scratch space to keep, if the search may use the heap.
    pub scratch: Option<&'a mut Scratch>,
}

#[cfg(feature = "alloc")]
type Scratch = alloc::vec::Vec<usize>;
#[cfg(not(feature = "alloc"))]
type Scratch = core::convert::Infallible;

impl Room<'_> {
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Room<'_> {
        Room { spare: self.spare, scratch: self.scratch.as_deref_mut() }
    }
}

impl<const WIDTH: usize, const CHARS: bool, const SPARSE: bool> Table<'_, WIDTH, CHARS, SPARSE> {
    /// Walks a table that never accepts, and is dead as soon as the attempt at `start` is decided.
    #[inline]
    pub fn is_open<const FAST: bool>(&self, text: &[u8], start: usize, watch: &mut Watch) -> bool {
        let mut state = if watch.read == 0 { self.start(text, start) } else { watch.state };
        let mut at = start + watch.read;
        while state != 0 {
            let (symbol, length) = self.next::<FAST>(text, &mut state, &mut at);
            if length == 0 {
                break;
            }
            (state, at) = (self.cell(state, symbol), at + length);
        }
        *watch = Watch { read: at - start, state };
        state != 0
    }
}
