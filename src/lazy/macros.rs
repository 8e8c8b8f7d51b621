//! lazy-regex's macros. Each is a macro of the crate root with the fact `lazy`, or a call of a method.

/// Defines each macro and its `bytes_` twin. They are exported under the hidden names, since a macro can be
/// exported only at the crate root. `$d` is a dollar sign.
macro_rules! twins {
    ($d:tt $(
        $(#[doc = $doc:literal])* $(#[cfg($condition:meta)])?
        $name:ident, $twin:ident as $hidden:ident, $hidden_twin:ident => ($($form:tt)+);
    )*) => {$(
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $hidden {
            ($d($d input:tt)*) => { $crate::__lazy!($($form)+ [lazy] $d($d input)*) };
        }

        #[doc(hidden)]
        #[macro_export]
        macro_rules! $hidden_twin {
            ($d($d input:tt)*) => { $crate::__lazy!($($form)+ [lazy bytes] $d($d input)*) };
        }

        $(#[doc = $doc])*
        $(#[cfg($condition)])?
        #[doc(inline)]
        pub use $hidden as $name;

        #[doc = concat!("The same as [`", stringify!($name), "!`], for a `&[u8]`.")]
        $(#[cfg($condition)])?
        #[doc(inline)]
        pub use $hidden_twin as $twin;
    )*};
}

twins! { $
    /// `regex!(pattern)` gives a `&'static Lazy<Regex>`, which is used as a `&Regex`. Its `as_str` leaves out the
    /// flags of the suffix. It needs the `std` feature.
    #[cfg(feature = "std")]
    regex, bytes_regex as __lazy_regex, __lazy_bytes_regex => (reference);

    /// `lazy_regex!(pattern)` gives a `Lazy<Regex>`, for a `static`. It needs the `std` feature.
    #[cfg(feature = "std")]
    lazy_regex, bytes_lazy_regex as __lazy_cell, __lazy_bytes_cell => (cell);

    /// `regex_is_match!(pattern, text)` says whether the pattern matches somewhere.
    regex_is_match, bytes_regex_is_match as __lazy_is_match, __lazy_bytes_is_match => (call is_match);

    /// `regex_find!(pattern, text)` gives the text of the first match, or `None`.
    regex_find, bytes_regex_find as __lazy_find, __lazy_bytes_find => (call __find_contents);

    /// `regex_captures!(pattern, text)` gives the first match and its groups as a tuple, or `None`. A group that
    /// took no part is empty. If the pattern has no group, the match is not in a tuple.
    regex_captures, bytes_regex_captures as __lazy_captures, __lazy_bytes_captures => (captures);

    /// `regex_captures_iter!(pattern, text)` gives an iterator over the [`Captures`](crate::Captures) of each match.
    regex_captures_iter, bytes_regex_captures_iter
        as __lazy_captures_iter, __lazy_bytes_captures_iter => (call captures_iter);

    /// `regex_replace!(pattern, text, replacement)` replaces the first match, and gives a `Cow`. A closure that is
    /// written in place takes the match and each group, of which one that took no part is empty. Anything else is
    /// a `Replacer`, and a template is not checked. It needs the `alloc` feature.
    regex_replace, bytes_regex_replace as __lazy_replace, __lazy_bytes_replace => (replace 1);

    /// `regex_replace_all!(pattern, text, replacement)` is [`regex_replace!`] for every match.
    regex_replace_all, bytes_regex_replace_all
        as __lazy_replace_all, __lazy_bytes_replace_all => (replace 0);

    /// `regex_remove!(pattern, text)` is [`remove_match`](super::remove_match) for a pattern that is written in place.
    #[cfg(feature = "alloc")]
    regex_remove, bytes_regex_remove as __lazy_remove, __lazy_bytes_remove => (call __remove);

    /// `regex_remove_all!(pattern, text)` is [`remove_all_matches`](super::remove_all_matches) for a pattern that is
    /// written in place.
    #[cfg(feature = "alloc")]
    regex_remove_all, bytes_regex_remove_all
        as __lazy_remove_all, __lazy_bytes_remove_all => (call __remove_all);

    /// `regex_if!(pattern, text, value)` is a [`regex_switch!`] with one arm.
    regex_if, bytes_regex_if as __lazy_if, __lazy_bytes_if => (condition);

    /// `regex_switch!(text, pattern => value, …)` gives `Some` value of the first arm whose pattern matches, or
    /// `None`. Each named group is a variable in its arm, and is empty if it took no part.
    regex_switch, bytes_regex_switch as __lazy_switch, __lazy_bytes_switch => (switch);
}

// A pattern may be missing for the reason given in `typed/macros.rs`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lazy {
    (reference $($call:tt)*) => {
        $crate::__with_target!(lazy_reference $($call)*)
    };
    (cell $($call:tt)*) => {
        $crate::__with_target!(lazy_cell $($call)*)
    };
    (call $method:ident $facts:tt $($pattern:expr)?, $text:expr $(,)?) => {
        $crate::__with_target!(regex $facts $($pattern)?).$method($text)
    };
    (call $($other:tt)*) => {
        $crate::__expected!("a pattern and a text", "regex_is_match!(r\"\\d+\", line)")
    };
    (captures $($call:tt)*) => {
        $crate::__captures!($($call)*)
    };
    // In parentheses a closure is a `Replacer`, and takes `Captures`.
    (replace $limit:tt $facts:tt $($pattern:expr)?, $text:expr, ($with:expr) $(,)?) => {
        $crate::__replace!($facts $limit $($pattern)?, $text, { $with })
    };
    (replace $limit:tt $facts:tt $($input:tt)*) => {
        $crate::__replace!($facts $limit $($input)*)
    };
    (condition $facts:tt, $text:expr, $value:expr $(,)?) => {
        $crate::__with_target!(regex_switch $facts $text, => $value)
    };
    // The user's own comma says where the variables are in scope.
    (condition $facts:tt $pattern:literal $comma:tt $text:expr, $value:expr $(,)?) => {
        $crate::__with_target!(regex_switch $facts $text $comma $pattern => $value)
    };
    (condition $($other:tt)*) => {
        $crate::__expected!(
            "a pattern, a text and a value",
            "regex_if!(r\"(?<n>\\d+)\", line, n.len())"
        )
    };
    // The block drops the temporaries of the text, which in `regex_if!` outlive the call.
    (switch $($call:tt)*) => {{
        $crate::__with_target!(regex_switch $($call)*)
    }};
}
