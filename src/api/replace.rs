//! Replacing matches, into a new buffer.

use alloc::borrow::Cow;
use core::convert::Infallible;

use super::{Buffer, Captures, Haystack, Match, Regex, append, slice};

/// Replacing. These methods need the `alloc` feature.
///
/// The replacement is any [`Replacer`]: a template as [`Captures::expand`] describes it, a closure,
/// or [`NoExpand`]. Where nothing matches, the haystack is returned without a copy.
impl Regex {
    /// `haystack` with its first match replaced.
    #[doc = example! {
        let name = regex!(r"(?<last>\w+), (?<first>\w+)");
        assert_eq!(name.replace("Kleene, S", "$first $last"), "S Kleene");
    }]
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Haystack, rep: R) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, rep)
    }

    /// `haystack` with every match replaced.
    #[doc = example! {
        let shout = |word: &Captures| word[0].to_uppercase();
        assert_eq!(regex!(r"\b\w").replace_all("to do", shout), "To Do");
    }]
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        rep: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, rep)
    }

    /// `haystack` with its first `limit` matches replaced, or all of them if `limit` is 0.
    #[doc = example! {
        assert_eq!(regex!(r"\d").replacen("1234", 3, "*"), "***4");
    }]
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Haystack> {
        if let Some(fixed) = rep.no_expansion() {
            let mut edited = Edited::new(haystack);
            for found in self.find_iter(haystack).take(most_matches(limit)) {
                // A copy of a constant length takes no call.
                match (edited.cut(found), fixed.len()) {
                    (_, 0) => {}
                    (buffer, 1) => append(buffer, slice(&fixed, 0..1)),
                    (buffer, _) => append(buffer, &fixed),
                }
            }
            return edited.finish();
        }
        self.replace_with(haystack, limit, |captures, dst| rep.replace_append(captures, dst))
    }

    /// `haystack` with every match replaced by what `replacement` makes of its groups. The `regex` crate
    /// has no such method.
    ///
    /// # Errors
    ///
    /// Stops at the first error from `replacement`, and returns it.
    #[doc = example! {
        let halve = |n: &Captures| n[0].parse::<u8>().map(|n| (n / 2).to_string());
        assert_eq!(regex!(r"\d+").try_replace_all("8 by 20", halve).unwrap(), "4 by 10");
        assert!(regex!(r"\d+").try_replace_all("8 by 300", halve).is_err());
    }]
    #[inline]
    pub fn try_replace_all<'h, T: AsRef<Haystack>, E>(
        &self,
        haystack: &'h Haystack,
        mut replacement: impl FnMut(&Captures<'h>) -> Result<T, E>,
    ) -> Result<Cow<'h, Haystack>, E> {
        self.try_replace_with(haystack, 0, |captures, dst| {
            replacement(captures).map(|text| append(dst, text.as_ref()))
        })
    }

    #[inline]
    pub(super) fn replace_with<'h>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut append: impl FnMut(&Captures<'h>, &mut Buffer),
    ) -> Cow<'h, Haystack> {
        let Ok(replaced) = self.try_replace_with::<Infallible>(haystack, limit, |captures, dst| {
            append(captures, dst);
            Ok(())
        });
        replaced
    }

    #[inline]
    fn try_replace_with<'h, E>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut append: impl FnMut(&Captures<'h>, &mut Buffer) -> Result<(), E>,
    ) -> Result<Cow<'h, Haystack>, E> {
        let mut edited = Edited::new(haystack);
        self.captures_iter(haystack).try_each(most_matches(limit), |captures| {
            append(captures, edited.cut(captures.get_match()))
        })?;
        Ok(edited.finish())
    }
}

#[inline]
fn most_matches(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}

const SHORT_PIECE: usize = 16;

/// A copy of a haystack that is made only if there is something to change.
struct Edited<'h> {
    haystack: &'h Haystack,
    buffer: Option<Buffer>,
    copied: usize,
}

impl<'h> Edited<'h> {
    #[inline]
    fn new(haystack: &'h Haystack) -> Self {
        Self { haystack, buffer: None, copied: 0 }
    }

    /// Copies up to `found` and skips it. The caller appends what takes its place.
    #[inline(always)]
    fn cut(&mut self, found: Match<'_>) -> &mut Buffer {
        let (haystack, length) = (self.haystack, found.start() - self.copied);
        let buffer = self.buffer.get_or_insert_with(|| Buffer::with_capacity(haystack.len()));
        match haystack.get(self.copied..self.copied + SHORT_PIECE) {
            // Copying too much is quicker than a call that branches on the length.
            Some(more) if length <= SHORT_PIECE => {
                let end = buffer.len() + length;
                append(buffer, more);
                buffer.truncate(end);
            }
            _ => append(buffer, slice(haystack, self.copied..found.start())),
        }
        self.copied = found.end();
        buffer
    }

    #[inline]
    fn finish(self) -> Cow<'h, Haystack> {
        let Some(mut buffer) = self.buffer else { return Cow::Borrowed(self.haystack) };
        append(&mut buffer, slice(self.haystack, self.copied..self.haystack.len()));
        Cow::Owned(buffer)
    }
}

/// What takes the place of a match in [`Regex::replace`] and its kin.
///
/// Strings, borrowed or owned, are templates as [`Captures::expand`] describes them. A closure
/// takes the [`Captures`] and returns the replacement.
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer);

    /// The replacement, if it is the same for every match. The search can then skip the groups,
    /// and `replace_append` is not called.
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again.
    #[doc = example! {
        let mut dash = String::from("-");
        assert_eq!(regex!("a").replace("ab", dash.by_ref()), "-b");
        assert_eq!(regex!("b").replace("ab", dash), "a-");
    }]
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Implements `Replacer` for types that hold a template. Generic parameters go in the brackets.
macro_rules! template_replacers {
    ($([$($generics:tt)*] $template:ty,)+) => {$(
        impl<$($generics)*> api::Replacer for $template {
            #[inline]
            fn replace_append(&mut self, caps: &api::Captures<'_>, dst: &mut Buffer) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                let template = &self[..];
                let bytes: &[u8] = template.as_ref();
                (!bytes.contains(&b'$')).then_some(template.into())
            }
        }
    )+};
}
pub(crate) use template_replacers;

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Haystack>,
{
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self(caps).as_ref());
    }
}

/// A borrowed [`Replacer`], made by [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        R::replace_append(self.0, caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        R::no_expansion(self.0)
    }
}

/// A replacement in which `$` is an ordinary character.
#[doc = example! {
    let priced = regex!("PRICE").replace("only PRICE", NoExpand("$5"));
    assert_eq!(priced, "only $5");
}]
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(self.0.into())
    }
}
