//! The options that change what a pattern matches, which its text does not show.

/// Calls `$define!` with each *switch*: an option that is on or off. The macros, the derive, the
/// builders, serde and the command all follow from this list.
///
/// An entry is a name and its line in the command's help. If documentation follows in braces, the
/// builders have a method of that name.
#[doc(hidden)]
#[macro_export]
macro_rules! __switches {
    ($define:ident) => {
        $define! {
            prefix "Match only at the start of the text";
            suffix "Match only at the end of the text";
            ascii r"Keep \d, \w, \s, \b and case folding to ASCII";
            possessive "Read a++ as possessive repetition, and allow (?>a+)" {
                /// Reads `\w++`, `(?:ab)*+`, `\w?+` and `\w{1,3}+` as PCRE2 does: a repetition that gives nothing
                /// back. It also allows atomic groups, such as `(?>a|ab)`. The `regex` crate has no such option,
                /// and reads `\w++` as `(?:\w+)+`.
            };
            perl "Read the pattern as PCRE2 does, with backreferences to groups of few texts" {
                /// Reads the pattern as PCRE2 does with UTF and UCP, or under `unicode(false)` without them. It
                /// then has PCRE2's answers or is an error, and a search still takes linear time. This includes
                /// `possessive`, `\K`, and backreferences to a group of up to 256 texts. The `regex` crate has
                /// no such option.
            };
            sticky "Match only where the search begins" {
                /// A match must begin exactly where the search does, while `\b`, `^` and look-behind still see
                /// the text before that. An iterator stops at the first gap. The `regex` crate has no such option.
            };
        }
    };
}

macro_rules! meaning {
    ($($name:ident $help:literal $({ $($docs:tt)* })?;)*) => {
        /// The switches of a compiled pattern, with which it can be parsed again.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Meaning {
            $(pub $name: bool,)*
        }

        impl Meaning {
            pub const PLAIN: Self = Self { $($name: false,)* };

            /// The name of each switch, and whether it is on.
            #[inline]
            pub fn switches(self) -> impl Iterator<Item = (&'static str, bool)> {
                [$((stringify!($name), self.$name)),*].into_iter()
            }
        }
    };
}

__switches!(meaning);
