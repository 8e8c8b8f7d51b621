//! `regex!` for the engine that the features choose.

#![allow(unused, reason = "an image holds one case, or none")]

#[cfg(not(any(feature = "regex", feature = "proc-macro-regex")))]
pub use static_regex::regex;

#[cfg(feature = "regex")]
#[global_allocator]
static HEAP: static_alloc::Bump<[u8; 15 << 20]> = static_alloc::Bump::uninit();

#[cfg(feature = "regex")]
macro_rules! regex {
    ($pattern:literal) => {
        ::regex::Regex::new($pattern).unwrap()
    };
}

#[cfg(feature = "proc-macro-regex")]
macro_rules! regex {
    ($pattern:tt) => {{
        proc_macro_regex::regex!(is_match $pattern);
        struct Regex;
        impl Regex {
            fn is_match(&self, text: &str) -> bool {
                is_match(text)
            }
        }
        Regex
    }};
}

#[cfg(any(feature = "regex", feature = "proc-macro-regex"))]
pub(crate) use regex;
