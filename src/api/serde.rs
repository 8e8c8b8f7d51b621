//! A `Regex` as its pattern, with the `serde` feature.

use alloc::string::String;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use static_regex_compile::syntax::self_contained;

use super::{HAYSTACK, Regex};
use crate::reparsed::{reparsed, settings};

/// Writes a pattern for which `Regex::new` matches the same texts, with the same groups. Any options
/// and flags are spelled out in it, so `regex!("a|b", full)` is `\A(?:a|b)\z`. One that only `perl` can
/// spell begins with `(*perl)` or `(*perl_ascii)`.
///
/// It is an error if no pattern can say the same, as for `sticky`, or for `(?m:^)` or `(?m:$)` with a
/// line terminator other than `\n`.
impl Serialize for Regex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let settings = settings(&self.engine, HAYSTACK);
        let pattern = reparsed(&self.engine, &settings);
        let spelled = self_contained(&pattern, &settings.options, &settings.flags);
        serializer.serialize_str(&spelled.ok_or_else(|| {
            ser::Error::custom(format_args!("no pattern can spell out the options of `{self}`"))
        })?)
    }
}

/// Compiles a string with [`Regex::new`].
impl<'de> Deserialize<'de> for Regex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
