//! Why a text did not match.

use alloc::string::String;
use core::fmt;

use static_regex_compile::Haystack;
use static_regex_core::around::recall;
use static_regex_runtime::explain::{self, Next};

use crate::engine::Engine;
use crate::reparsed::{reparsed, settings};

/// Why a text did not match, from [`Regex::explain`](crate::Regex::explain) or its
/// [`bytes`](crate::bytes::Regex::explain) twin.
///
/// It describes the best attempt: the longest piece of the text that could still have become a
/// match, and of several as long, the first. `Display` gives a line for whoever typed the text. Its
/// wording may change.
///
/// ```
/// use static_regex::{MismatchKind, regex};
///
/// let why = regex!(r"[0-9]+(\.[0-9]+)?", full).explain("12 kg").unwrap();
/// assert_eq!((why.kind(), why.position()), (MismatchKind::LeftOver, 2));
/// assert_eq!(why.to_string(), "at byte 2: expected 0-9, '.' or the end of the text, found a space");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Mismatch(explain::Mismatch);

/// How the best attempt at a match failed.
///
/// ```
/// use static_regex::{MismatchKind, regex};
///
/// let kind = |text| regex!(r"\d\d:\d\d", full).explain(text).unwrap().kind();
/// assert_eq!(kind("12.30"), MismatchKind::Unexpected);
/// assert_eq!(kind("12:3"), MismatchKind::EndedEarly);
/// assert_eq!(kind("12:30h"), MismatchKind::LeftOver);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MismatchKind {
    /// It met a character, or a byte, that does not fit.
    Unexpected,
    /// It reached the end of the text, and more text could complete it.
    EndedEarly,
    /// The text would match if it ended where the attempt stopped.
    LeftOver,
    /// The pattern matches no text at all, like `a^b`.
    Impossible,
    /// It would have gone on, or matched, but for a [look-around](Mismatch::look_around).
    LookAround,
}

impl Mismatch {
    #[inline]
    pub(crate) fn new(engine: &Engine, haystack: Haystack, text: impl AsRef<[u8]>) -> Self {
        let mut settings = settings(engine, haystack);
        settings.options.verdict_only = true;
        let pattern = reparsed(engine, &settings);
        let mismatch = explain::explain(&pattern.tree, &settings, recall, text.as_ref());
        Self(mismatch.expect("the pattern has been compiled before"))
    }

    /// How the attempt failed.
    #[inline]
    pub fn kind(&self) -> MismatchKind {
        match self.0.found {
            _ if self.0.is_hopeless => MismatchKind::Impossible,
            _ if self.0.look_around.is_some() => MismatchKind::LookAround,
            Next::End => MismatchKind::EndedEarly,
            _ if self.0.expects_end => MismatchKind::LeftOver,
            _ => MismatchKind::Unexpected,
        }
    }

    /// The byte offset at which the attempt began.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let text = "room 4, on 2031-5";
    /// let why = regex!(r"\d{4}-\d\d").explain(text).unwrap();
    /// assert_eq!(&text[why.start()..why.position()], "2031-5");
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.0.start
    }

    /// The byte offset at which the attempt stopped: that of what does not fit, or the length of
    /// the text. In a `str` it is on a character boundary, as is [`start`](Self::start).
    #[inline]
    pub fn position(&self) -> usize {
        self.0.position
    }

    /// Whether the attempt would have gone further, had `next` stood at its
    /// [`position`](Self::position).
    ///
    /// Only the first character of `next` counts, or its first byte if the pattern can match bytes
    /// that are not UTF-8. An empty `next` stands for the end of the text.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let why = regex!("[0-9]+[kM]?", full).explain("64G").unwrap();
    /// assert!(why.expects("k") && why.expects("7") && why.expects(""));
    /// assert!(!why.expects("m"));
    /// ```
    #[inline]
    pub fn expects(&self, next: impl AsRef<[u8]>) -> bool {
        self.0.expects(next.as_ref())
    }

    /// What could have come next, in English, for a message of your own. Its wording may change.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let why = regex!(r"\w+@\w+", full).explain("zoë").unwrap();
    /// assert_eq!(why.expected(), "a word character or '@'");
    /// ```
    #[inline]
    pub fn expected(&self) -> String {
        self.0.expectation()
    }

    /// The look-around that does not hold at the [`position`](Self::position), if that is what
    /// stopped the attempt. It is as the pattern spells it, cut short past 60 characters.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let why = regex!("^(?=.*[0-9])(?=.*[A-Z]).{8,}$").explain("hunter-22").unwrap();
    /// assert_eq!(why.look_around(), Some("(?=.*[A-Z])"));
    /// assert_eq!(why.to_string(), "at byte 0: `(?=.*[A-Z])` does not hold");
    /// ```
    #[inline]
    pub fn look_around(&self) -> Option<&str> {
        self.0.look_around.as_deref()
    }
}

impl fmt::Display for Mismatch {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Mismatch {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mismatch")
            .field("kind", &self.kind())
            .field("start", &self.start())
            .field("position", &self.position())
            .field("expected", &self.expected())
            .field("look_around", &self.look_around())
            .finish()
    }
}

impl core::error::Error for Mismatch {}
