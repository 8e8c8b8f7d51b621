//! The search of a text that arrives in chunks.
//!
//! A search for `a.*z|b` in the chunk `ab` finds `b`, but the next chunk may bring a `z`. So a start is
//! *open* while its attempt could read past the text so far, and only the matches before the first open
//! start are sure. Those come from the pattern's ordinary search. Two more automata say where that is:
//!
//! - The *prefix search* walks back from the end of the text to the first start that may be open. It knows
//!   no priorities, so for `<.*?>` it suspects the `<` of `<a> b` too.
//! - The *watcher* walks forwards from that start, and knows for sure. It keeps its state from one chunk to
//!   the next, so that a long tail is read once.

mod buffer;
mod cutter;
mod decide;
mod queue;
mod refill;
mod threads;
mod watch;

pub use self::cutter::{Cut, Cutter};
pub use self::threads::{Part, Threads};
pub use self::watch::{Room, Watch};
use crate::outcome::Found;
use crate::program::Capturing;
use crate::search::{Guide, Trail};

/// What the planner knows of a pattern, and a search in chunks must know too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Two for each group, the whole match included.
    pub slots: usize,
    /// The last group stands for `\K`.
    pub moves_start: bool,
    pub may_be_empty: bool,
    /// Without one, the watcher and the search try each start in turn.
    pub has_prefix_search: bool,
    /// Unless this is zero, every match begins with one of a few literals of up to so many bytes, its *head*.
    pub longest_head: usize,
    /// After one failed attempt there are no more matches.
    pub is_sticky: bool,
    /// How many bytes before its start an attempt can see, but for the rest of a character.
    pub behind: usize,
    /// It would misread a character that lacks its last bytes.
    pub reads_characters: bool,
    /// Matches are found in batches, by code that all such patterns share.
    pub is_fast: bool,
    /// A chunk is searched where it lies. It loses each piece as that is handed on, so the pattern must need
    /// nothing from before a match, and have no groups outside one.
    pub searches_in_place: bool,
    /// The most bytes in which its watcher keeps threads.
    pub thread_bytes: usize,
}

impl Shape {
    /// The most bytes that are kept only for what comes after them to see.
    #[inline(always)]
    pub const fn context(&self) -> usize {
        if self.behind > 0 && self.reads_characters { self.behind + 3 } else { self.behind }
    }
}

/// The automata of a pattern, in whatever form they have.
pub trait Operations {
    fn shape(&self) -> &Shape;

    /// Whether more text could change the attempt at `start`. It goes on from where the `watch` stands.
    fn is_open(&self, text: &[u8], start: usize, watch: &mut Watch, room: Room<'_>) -> bool;

    /// The prefix search: a position from `at` on before which no start is open.
    fn first_suspect(&self, text: &[u8], at: usize) -> usize;

    /// Where the first head from `at` on begins, or else past the end of the text.
    fn next_head(&self, text: &[u8], at: usize) -> usize;

    /// The leftmost match from `at` on. Without a prefix search, it need only try `at`.
    fn search(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> bool;

    fn guide(&self) -> Option<Guide<'_>>;
}

/// The operations that a macro has printed.
#[derive(Clone, Copy)]
pub struct Printed {
    pub shape: Shape,
    pub is_open: fn(&[u8], usize, &mut Watch, Room<'_>) -> bool,
    pub prefix_search: Option<fn(&[u8], usize) -> Found>,
    pub head_search: Option<fn(&[u8], usize) -> Found>,
    pub capturing: Capturing,
    pub guide: Option<&'static Guide<'static>>,
}

impl Operations for Printed {
    #[inline(always)]
    fn shape(&self) -> &Shape {
        &self.shape
    }

    #[inline(always)]
    fn is_open(&self, text: &[u8], start: usize, watch: &mut Watch, room: Room<'_>) -> bool {
        (self.is_open)(text, start, watch, room)
    }

    #[inline(always)]
    fn first_suspect(&self, text: &[u8], at: usize) -> usize {
        self.prefix_search.map_or(at, |search| search(text, at).start)
    }

    #[inline(always)]
    fn next_head(&self, text: &[u8], at: usize) -> usize {
        self.head_search.map_or(at, |search| search(text, at).start)
    }

    #[inline(always)]
    fn search(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        trail: Option<&mut Trail>,
    ) -> bool {
        self.capturing.fill(text, at, slots, trail)
    }

    #[inline(always)]
    fn guide(&self) -> Option<Guide<'_>> {
        self.guide.copied()
    }
}

/// The shape in which generated code hands a pattern to the API.
#[derive(Clone, Copy)]
pub struct Program {
    pub pattern: &'static str,
    pub group_names: &'static [Option<&'static str>],
    /// [`Shape::context`].
    pub context: usize,
    /// [`Cutter::prepare`] by the pattern's operations.
    pub prepare: for<'c> fn(&mut Cutter<'_>, &mut &'c [u8]) -> Option<&'c [u8]>,
}
