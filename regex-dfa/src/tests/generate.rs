//! Random patterns, and texts made of what they name.

use alloc::{format, string::String, vec::Vec};

use proptest::prelude::*;
use proptest::sample::select;

const LEAVES: &[&str] = &[
    "x",
    "y",
    "xy",
    "xyzzy",
    "-",
    r"\n",
    "é",
    "щи",
    "[xy]",
    "[^x]",
    "[x-z-]",
    ".",
    "(?s:.)",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\p{Ll}",
    r"\p{Lu}",
    "(?i:s)",
    "(?i:щи)",
    "(?:xyz|y|xy|-|xyzzy|x|щи|yx|щ)",
    "",
];
const LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\>)",
];
const COUNTS: &[&str] =
    &["*", "+", "?", "*?", "+?", "??", "{3}", "{0,2}", "{2,5}", "{1,4}?", "{3,}"];
const PIECES: &[&str] = &[
    "x",
    "x",
    "y",
    "xy",
    "xyzzy",
    "xxxxxxxxx",
    "-",
    " ",
    "\n",
    "\r\n",
    "é",
    "щи",
    "ЩИ",
    "7",
    "٧",
    "S",
    "ſ",
    "🙂",
];

pub fn pattern() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![6 => select(LEAVES), 1 => select(LOOKS)].prop_map(String::from);
    leaf.prop_recursive(4, 14, 3, |part| {
        let open = || select(&["(", "(?:"][..]);
        prop_oneof![
            3 => prop::collection::vec(part.clone(), 2..5).prop_map(|parts| parts.concat()),
            2 => (open(), prop::collection::vec(part.clone(), 2..4))
                .prop_map(|(open, parts)| format!("{open}{})", parts.join("|"))),
            3 => (open(), part, select(COUNTS)).prop_map(|(open, part, count)| format!("{open}{part}){count}")),
        ]
    })
}

pub fn texts() -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec(text(), 6)
}

/// Half the time, a byte that makes a text one of bytes: valid, a stray, a lone lead, or never valid.
pub fn damage() -> impl Strategy<Value = Option<u8>> {
    prop::option::of(select(&[b'\n', 0xA9, 0xD1, 0xFF][..]))
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![3 => 0..8_usize, 1 => 20..60_usize]
        .prop_flat_map(|count| prop::collection::vec(select(PIECES), count))
        .prop_map(|pieces| pieces.concat())
}
