//! The classes that are worth a name.

use alloc::vec::Vec;

use regex_syntax::hir::{Class, HirKind};
use static_regex_compile::alphabet::Classes;
use static_regex_compile::syntax::{PERL_SPACE, PERL_WORD};

use super::values::{Reading, Values};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// As a pattern would have it.
    pub syntax: &'static str,
    pub words: &'static str,
}

/// Each comes before those that it contains.
const UNICODE: [(&str, &str); 25] = [
    (r"[[:^ascii:]]", "a non-ASCII character"),
    (r"\w", "a word character"),
    (PERL_WORD, "a word character"),
    (r"\p{Alphabetic}", "an alphabetic character"),
    (r"\pL", "a letter"),
    (r"\p{Lu}", "an upper-case letter"),
    (r"\p{Ll}", "a lower-case letter"),
    (r"\pN", "a numeral"),
    (r"\d", "a digit"),
    (PERL_SPACE, "white space"),
    (r"\s", "white space"),
    (r"\pP", "punctuation"),
    (r"\pS", "a symbol"),
    (r"\pM", "a combining mark"),
    (r"\p{Cc}", "a control character"),
    (r"\p{Latin}", "a Latin letter"),
    (r"\p{Greek}", "a Greek character"),
    (r"\p{Cyrillic}", "a Cyrillic character"),
    (r"\p{Arabic}", "an Arabic character"),
    (r"\p{Hebrew}", "a Hebrew character"),
    (r"\p{Devanagari}", "a Devanagari character"),
    (r"\p{Han}", "a Han character"),
    (r"\p{Hiragana}", "a hiragana character"),
    (r"\p{Katakana}", "a katakana character"),
    (r"\p{Hangul}", "a Hangul character"),
];
const ASCII: [(&str, &str); 5] = [
    ("[[:ascii:]]", "an ASCII character"),
    ("[[:print:]]", "a printable ASCII character"),
    ("[[:graph:]]", "a visible ASCII character"),
    ("[[:punct:]]", "ASCII punctuation"),
    ("[[:space:]]", "ASCII white space"),
];

#[inline]
pub fn named_classes(reading: Reading) -> Vec<(Name, Values)> {
    let unicode = UNICODE.iter().filter(|_| reading == Reading::Chars);
    let define = |&(syntax, words): &(&'static str, &'static str)| {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(syntax).ok()?.into_kind()
        else {
            return None;
        };
        let mut classes = Classes::default();
        let class = classes.add_unicode(&class);
        Some((Name { syntax, words }, Values::from_bounds(classes.bounds(class))))
    };
    unicode.chain(&ASCII).filter_map(define).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_is_a_class_and_precedes_those_inside_it() {
        let classes = named_classes(Reading::Chars);
        assert_eq!(classes.len(), UNICODE.len() + ASCII.len());
        for (index, (name, values)) in classes.iter().enumerate() {
            let wider = classes[index + 1..].iter().find(|later| values.is_subset(&later.1));
            assert_eq!(wider.map(|wider| wider.0), None, "{name:?}");
        }
    }
}
