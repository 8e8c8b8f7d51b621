//! The characters that PCRE2's classes stand for, many of which are not the regex crate's.
//!
//! Each is defined in the regex crate's syntax. Both have Unicode 16.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, HirKind,
};

use crate::syntax::nearest_unit::end_of_literal;
use crate::syntax::part::{Part, Span};

/// `\w` takes `²`, which the regex crate's does not, and of the marks only those that take no room.
pub const WORD: &str = r"[\pL\pN\p{Mn}\p{Pc}]";
pub const SPACE: &str = r"[\s\x{180E}]";
pub const BLANK: &str = r"[\t\p{Zs}\x{180E}]";
pub const LINE_END: &str = r"[\n-\r\x{85}\x{2028}\x{2029}]";

/// What each POSIX class is where all of Unicode counts.
pub const POSIX: [(&str, &str); 14] = [
    ("alnum", r"[\pL\pN]"),
    ("alpha", r"\pL"),
    ("ascii", "[[:ascii:]]"),
    ("blank", BLANK),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\d"),
    ("graph", r"[[^\pZ\pC]\p{Cf}--[\x{61C}\x{180E}\x{2066}-\x{2069}]]"),
    ("lower", r"\p{Ll}"),
    ("print", r"[[^\p{Zl}\p{Zp}\pC]\p{Cf}--[\x{61C}\x{2066}-\x{2069}]]"),
    ("punct", r"[\pP[:punct:]]"),
    ("space", SPACE),
    ("upper", r"\p{Lu}"),
    ("word", WORD),
    ("xdigit", r"\p{Hex_Digit}"),
];

/// The names for `\p` that the regex crate lacks, or defines otherwise. An empty one is refused.
pub const PROPERTIES: [(&str, &str); 10] = [
    ("bidim", ""),
    ("bidimirrored", ""),
    ("l&", r"\p{LC}"),
    ("lc", r"\p{LC}"),
    ("cs", r"\P{Any}"),
    ("xan", r"[\pL\pN]"),
    ("xps", SPACE),
    ("xsp", SPACE),
    ("xwd", WORD),
    ("xuc", r"[$@`\xA0-\x{10FFFF}]"),
];

/// What a pattern is made of, and which letters have a case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repertoire {
    /// As with PCRE2's options UTF and UCP.
    Unicode,
    /// Whole characters, since a `str` has nothing else, of which only ASCII has classes and case.
    Ascii,
    /// As with neither option. Until it is a [`set`](Self::set), a byte is the character with its number.
    Bytes,
}

impl Repertoire {
    /// Adds the other cases of each letter.
    pub fn fold(self, class: &mut ClassUnicode) {
        if self == Self::Unicode {
            return class.case_fold_simple();
        }
        let mut bytes = bytes(class);
        bytes.case_fold_simple();
        class.union(&Self::members(&Class::Bytes(bytes)));
    }

    pub fn set(self, class: ClassUnicode, span: Span) -> Part {
        let class =
            if self == Self::Bytes { Class::Bytes(bytes(&class)) } else { Class::Unicode(class) };
        Part::set(class, span)
    }

    /// What [`set`](Self::set) was given.
    pub fn members(class: &Class) -> ClassUnicode {
        let widen = |range: &ClassBytesRange| {
            ClassUnicodeRange::new(range.start().into(), range.end().into())
        };
        match class {
            Class::Unicode(class) => class.clone(),
            Class::Bytes(bytes) => ClassUnicode::new(bytes.iter().map(widen)),
        }
    }
}

pub fn only(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

/// The members of `class` up to U+FF.
fn bytes(class: &ClassUnicode) -> ClassBytes {
    let mut bytes = ClassBytes::empty();
    for range in class.iter() {
        let Ok(start) = u8::try_from(range.start()) else { break };
        bytes.push(ClassBytesRange::new(start, u8::try_from(range.end()).unwrap_or(u8::MAX)));
    }
    bytes
}

/// `None` if the `definition` names a class that there is not.
pub fn defined(definition: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(definition).ok()?.into_kind() {
        HirKind::Class(class) => Some(Repertoire::members(&class)),
        HirKind::Literal(only) => Some(Repertoire::members(&end_of_literal(&only.0, false).0)),
        _ => None,
    }
}
