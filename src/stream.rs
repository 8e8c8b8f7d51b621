//! Matching input that arrives in pieces.

use core::fmt;

use static_regex_core::stream::{FAILED, MATCHED, Progress, StreamProgram};

/// Compiles a pattern at build time into a [`Stream`] for UTF-8 text.
///
/// It is a constant expression, and takes the same patterns and options as
/// [`regex!`](crate::regex!). A stream always runs on a DFA, so a pattern that has none within the
/// budget is a compile error, and so is `engine = nfa`.
///
/// ```
/// use static_regex::{Status, regex_stream};
///
/// let mut month = regex_stream!(r"\d{4}-\d{2}", full);
/// assert_eq!(month.feed(b"2026-"), Status::NeedMore);
/// assert_eq!(month.feed(b"03"), Status::NeedMore); // a third digit would spoil it
/// assert!(month.finish());
/// ```
///
/// The stream counts on valid UTF-8, and fails at the first byte that is not, unless it has
/// matched by then. For input with noise in it, use
/// [`bytes::regex_stream!`](crate::bytes::regex_stream!).
#[macro_export]
macro_rules! regex_stream {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_stream [] $($input)*)
    };
}

/// Compiles a pattern at build time into a [`Stream`](crate::Stream) for any bytes.
///
/// It is the twin of [`regex_stream!`](crate::regex_stream!), with the answers of
/// [`bytes::Regex::is_match`](crate::bytes::Regex::is_match): invalid UTF-8 is passed over like any
/// other text that does not match, and under `(?-u)` the pattern may match it.
///
/// ```
/// use static_regex::{Status, bytes::regex_stream};
///
/// let mut sync = regex_stream!(r"(?-u)\xB5\x62");
/// assert_eq!(sync.feed(b"\xFF\x00\xB5"), Status::NeedMore);
/// assert_eq!(sync.feed(b"\x62\x01\x07"), Status::Matched);
/// assert_eq!(sync.consumed(), 4);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_stream {
    ($($input:tt)*) => {
        $crate::__with_target!(regex_stream [bytes] $($input)*)
    };
}

/// What the input so far says about whether a [`Stream`]'s pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It matches, whatever follows.
    Matched,
    /// That depends on what follows. [`Stream::finish`] gives the answer if nothing does.
    NeedMore,
    /// It does not match, whatever follows.
    Failed,
}

/// Tells whether a pattern matches input that arrives in chunks, without keeping any of it.
///
/// [`regex_stream!`](crate::regex_stream!) makes one. Chunks may be cut anywhere, inside a character
/// too, and the answers do not depend on where. A stream is a few words, so a clone is a cheap way
/// to try a continuation.
///
/// ```
/// use static_regex::{Status, Stream, regex_stream};
///
/// const PIN: Stream = regex_stream!("[0-9]{4}", full);
///
/// let mut typed = PIN;
/// typed.feed(b"12");
/// assert_eq!(typed.clone().feed(b"x"), Status::Failed);
/// assert_eq!(typed.clone().feed(b"3"), Status::NeedMore);
/// ```
#[derive(Clone)]
pub struct Stream {
    program: &'static StreamProgram,
    progress: Progress,
}

impl Stream {
    #[doc(hidden)]
    #[inline]
    pub const fn __from_program(program: &'static StreamProgram) -> Self {
        Self { program, progress: Progress::new(program.start) }
    }

    /// Reads the next chunk of input, and stops after the byte that settles the answer.
    ///
    /// From then on the status stays as it is, and nothing more is read until a
    /// [`reset`](Self::reset).
    ///
    /// ```
    /// # use static_regex::{Status, regex_stream};
    /// let mut reply = regex_stream!("OK\r\n");
    /// assert_eq!(reply.feed(b"AT\r\nOK\r"), Status::NeedMore);
    /// assert_eq!(reply.feed(b"\n"), Status::Matched);
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: &[u8]) -> Status {
        (self.program.feed)(&mut self.progress, chunk);
        self.status()
    }

    /// What the last [`feed`](Self::feed) returned, or before the first, what the pattern alone
    /// says.
    #[inline]
    pub const fn status(&self) -> Status {
        match self.progress.state {
            MATCHED => Status::Matched,
            FAILED => Status::Failed,
            _ => Status::NeedMore,
        }
    }

    /// Whether the pattern matches if the input ends here: `is_match` of all that was fed.
    ///
    /// The stream is left as it is, and can be fed more.
    ///
    /// ```
    /// # use static_regex::regex_stream;
    /// let mut word = regex_stream!(r"\bcat\b");
    /// word.feed(b"a cat");
    /// assert!(word.finish());
    /// word.feed(b"alogue");
    /// assert!(!word.finish());
    /// ```
    #[inline]
    pub fn finish(&self) -> bool {
        (self.program.finish)(&self.progress)
    }

    /// How many bytes the stream has read since it was made or reset.
    ///
    /// Once the answer is settled, the byte that settled it is the last one counted. The count wraps
    /// around after `usize::MAX`, which is 65,535 on a 16-bit target, so subtract with `wrapping_sub`.
    ///
    /// ```
    /// # use static_regex::{Status, regex_stream};
    /// let mut hex = regex_stream!("0x[0-9a-f]+", full);
    /// let input = b"0x1g00";
    /// assert_eq!(hex.feed(input), Status::Failed);
    /// assert_eq!(input[hex.consumed() - 1], b'g');
    /// ```
    #[inline]
    pub const fn consumed(&self) -> usize {
        self.progress.consumed
    }

    /// Forgets all input, so that the next byte is the start of a new text.
    ///
    /// ```
    /// # use static_regex::{Status, regex_stream};
    /// let mut reply = regex_stream!("OK", prefix);
    /// assert_eq!(reply.feed(b"ERROR"), Status::Failed);
    /// reply.reset();
    /// assert_eq!(reply.feed(b"OK"), Status::Matched);
    /// ```
    #[inline]
    pub const fn reset(&mut self) {
        self.progress = Progress::new(self.program.start);
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("status", &self.status())
            .field("consumed", &self.consumed())
            .finish_non_exhaustive()
    }
}
