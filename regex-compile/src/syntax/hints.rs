//! Turns regex-syntax's errors into ours, each with what to write instead.

use alloc::{format, string::String, string::ToString};

use regex_syntax::ast::{self, ClassAsciiKind};
use regex_syntax::hir;

use super::extended::offsets;
use super::{Flags, SyntaxError, limits, nearest, openings};
use crate::options::Caller;

const BACKREFERENCE: &str = "a finite automaton cannot remember every text that a group might match. \
    Capture both parts and compare them in Rust, or list the cases: `\"[^\"]*\"|'[^']*'`";
pub const RECURSION: &str =
    "a finite automaton cannot recurse: write the group out again, or use a parser";
pub const CONDITION: &str = "write each case as a branch: `(?:<a>|a)` for `(<)?a(?(1)>)`, or \
    `(?=x)y|(?!x)z` for `(?(?=x)y|z)`";
const STICKY: &str = "use the option `sticky`, with which a match begins where the last one ended";
const GRAPHEME: &str = "`\\X` stands for a grapheme cluster. `\\PM\\pM*` is a character with its \
    combining marks; for emoji sequences too, use the crate unicode-segmentation";
const BYTE: &str =
    "`\\C` stands for one byte: write `.`, or search `&[u8]` with the `bytes` module";
const LITERAL: &str = "remove the backslash, or write `\\\\` for a literal one";
pub const PROPERTY_FORMS: &str = "write `\\pL` or `\\p{Greek}`";
const COUNT_FORMS: &str = "write `{3}`, `{3,}` or `{0,3}`; for a literal brace, write `\\{`";
const FLAGS: &str =
    "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`, as in `(?i)` or `(?i-u:a)`";
const HEX_FORMS: &str = "write two digits, as in `\\x7F`, or use braces, as in `\\x{1F600}`";

/// The classes that people reach for, as candidates for a suggestion.
const UNICODE_NAMES: &str = "Letter Lowercase_Letter Uppercase_Letter Titlecase_Letter \
    Cased_Letter Modifier_Letter Other_Letter Mark Nonspacing_Mark Spacing_Mark Enclosing_Mark \
    Number Decimal_Number Letter_Number Other_Number Punctuation Connector_Punctuation \
    Dash_Punctuation Open_Punctuation Close_Punctuation Symbol Math_Symbol Currency_Symbol \
    Separator Space_Separator Control Format Private_Use Unassigned Alphabetic Lowercase \
    Uppercase White_Space Hex_Digit Ideographic Diacritic Math Dash Emoji Emoji_Presentation \
    Extended_Pictographic ID_Start ID_Continue XID_Start XID_Continue Any ASCII Assigned Arabic \
    Armenian Bengali Bopomofo Cherokee Common Coptic Cyrillic Devanagari Ethiopic Georgian Greek \
    Gujarati Gurmukhi Han Hangul Hebrew Hiragana Inherited Kannada Katakana Khmer Lao Latin \
    Malayalam Mongolian Myanmar Oriya Sinhala Syriac Tamil Telugu Thaana Thai Tibetan";
const UNICODE_PROPERTIES: &str = "General_Category Script Script_Extensions Age \
    Grapheme_Cluster_Break Word_Break Sentence_Break";

/// How the `caller` turns an option on.
pub fn turning_on(option: &str, caller: Caller) -> String {
    match caller {
        Caller::Builder => {
            format!(
                "turn that on in the builder, as in `RegexBuilder::new(pattern).{option}(true)`"
            )
        }
        Caller::Macro => {
            format!("turn that on after the pattern, as in `regex!(r\"...\", {option})`")
        }
        Caller::Derive => format!("turn that on after the pattern: `#[regex(r\"...\", {option})]`"),
        Caller::Command => format!("turn that on with `--{option}`"),
    }
}

pub fn perl_takes_it(caller: Caller) -> String {
    format!("the option `perl` takes this pattern as it is written; {}", turning_on("perl", caller))
}

/// `flags` are in force at the start of `source`.
pub fn explain_parse(source: &str, error: &ast::Error, flags: &Flags) -> SyntaxError {
    use ast::ErrorKind as Kind;
    let span = offsets(error.span());
    let (before, rest) = source.split_at_checked(span.0).unwrap_or_default();
    let say = |problem: &str| SyntaxError::new(problem).at(source, span);
    let plain = say(&error.kind().to_string());
    let backreference =
        || say("the regex crate's syntax has no backreferences").hint(BACKREFERENCE);
    let hides_its_end = || {
        let inside = rest.split_once(']').unwrap_or_default().0;
        inside.contains(|next: char| next.is_whitespace() || next == '#')
            && openings::is_spaced_after(before, flags.ignore_whitespace)
    };
    let hint = match error.kind() {
        Kind::UnsupportedBackreference if rest.starts_with("\\0") => {
            return say("octal escapes are not supported").hint("write hexadecimal: `\\x00`");
        }
        Kind::UnsupportedBackreference => return backreference(),
        Kind::EscapeUnrecognized if rest.starts_with("\\k") || rest.starts_with("\\g") => {
            return backreference();
        }
        Kind::FlagUnrecognized if before.ends_with("(?") && rest.starts_with("P=") => {
            return backreference();
        }
        &Kind::NestLimitExceeded(limit) => return limits::too_deep(source, span, limit),
        Kind::GroupUnclosed => "add a `)`, or write `\\(` for a literal parenthesis",
        Kind::GroupUnopened => "add a `(` before it, or write `\\)` for a literal parenthesis",
        Kind::ClassUnclosed if hides_its_end() => {
            "under `(?x)`, a space is dropped and `#` begins a comment, inside a class too; escape \
             the space or the `#`: `[\\ ]`, `[\\#]`"
        }
        Kind::ClassUnclosed => {
            "add a `]`, or write `\\[` for a literal bracket, inside a class as well"
        }
        Kind::ClassRangeInvalid => "put the lower end first, or write `\\-` for a literal hyphen",
        Kind::ClassRangeLiteral => {
            "a class cannot be the end of a range; write `\\-` for a literal hyphen"
        }
        Kind::ClassEscapeInvalid if rest.starts_with("\\<") => "write `<` with no backslash",
        Kind::ClassEscapeInvalid if rest.starts_with("\\>") => "write `>` with no backslash",
        Kind::ClassEscapeInvalid => {
            "an assertion is not a character: move it out of the brackets (a backspace is `\\x08`)"
        }
        Kind::RepetitionMissing if before.ends_with('(') && rest.starts_with('*') => {
            "there are no verbs such as `(*SKIP)`; for a literal `*`, write `\\*`"
        }
        Kind::RepetitionMissing => {
            let operator = rest.chars().next().unwrap_or('?');
            return plain.hint(format!(
                "put what is to be repeated before it, such as `.` for any character, or write \
                 `\\{operator}` for a literal `{operator}`"
            ));
        }
        Kind::RepetitionCountInvalid => "put the smaller count first",
        Kind::RepetitionCountDecimalEmpty | Kind::RepetitionCountUnclosed | Kind::DecimalEmpty => {
            COUNT_FORMS
        }
        Kind::DecimalInvalid => "the count is too large",
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalidDigit => HEX_FORMS,
        Kind::EscapeHexInvalid => {
            "name the character itself, not its surrogates: `\\x{1F600}`, up to `\\x{10FFFF}`"
        }
        Kind::EscapeUnexpectedEof => "finish the escape, or write `\\\\` for a literal backslash",
        Kind::EscapeUnrecognized => foreign_escape(rest),
        Kind::FlagUnrecognized if before.ends_with("(?") => foreign_group(rest),
        Kind::FlagUnrecognized | Kind::FlagUnexpectedEof | Kind::FlagDanglingNegation => FLAGS,
        Kind::FlagDuplicate { .. } | Kind::FlagRepeatedNegation { .. } => {
            "name each flag once, with those to switch off after a single `-`: `(?im-sx)`"
        }
        Kind::GroupNameDuplicate { .. } => {
            "give each group its own name, even in different branches of an alternation"
        }
        Kind::GroupNameEmpty | Kind::GroupNameInvalid | Kind::GroupNameUnexpectedEof => {
            "write `(?<name>...)`; a name starts with a letter or `_`, and may go on with digits, \
             `.`, `[` and `]`"
        }
        Kind::SpecialWordBoundaryUnclosed | Kind::SpecialWordOrRepetitionUnexpectedEof => {
            "write `\\b{start}`, `\\b{end}`, `\\b{start-half}` or `\\b{end-half}`; for a literal \
             brace, write `\\{`"
        }
        Kind::UnicodeClassInvalid => PROPERTY_FORMS,
        _ => return plain,
    };
    plain.hint(hint)
}

pub fn explain_translation(error: &hir::Error) -> SyntaxError {
    use hir::ErrorKind as Kind;
    let (source, span) = (error.pattern(), offsets(error.span()));
    let fault = source.get(span.0..span.1).unwrap_or_default();
    let say = |problem: &str| SyntaxError::new(problem).at(source, span);
    match error.kind() {
        Kind::InvalidUtf8 => say("a pattern for `str` must not match invalid UTF-8").hint(
            "under `(?-u)` this takes a single byte. Keep Unicode mode on here, or search `&[u8]` \
             with the `bytes` module",
        ),
        Kind::UnicodeNotAllowed => say("Unicode is not allowed in a class under `(?-u)`")
            .hint("put the class in `(?u:...)`, or write a byte as `\\xFF`"),
        Kind::UnicodePropertyNotFound | Kind::UnicodePropertyValueNotFound => {
            let value_at_fault = *error.kind() == Kind::UnicodePropertyValueNotFound;
            say("unknown Unicode class").hint(unicode_class(fault, value_at_fault))
        }
        other => say(&other.to_string()),
    }
}

/// `rest` starts with an escape that other engines may know.
fn foreign_escape(rest: &str) -> &'static str {
    match rest.chars().nth(1) {
        Some('Z') => "write `\\z` for the end of the text, or `\\n?\\z` to allow a final line end",
        Some('h') => "write `[ \\t]` for a blank, or `[[:xdigit:]]` for a hexadecimal digit",
        Some('H') => {
            "write `[^ \\t]` for anything but a blank, or `[[:^xdigit:]]` for anything but a \
             hexadecimal digit"
        }
        Some('V') => "write `[^\\n-\\r\\x85\\u2028\\u2029]` for anything but vertical white space",
        Some('R') => "write `(?:\\r\\n|\\r|\\n)` for a line end",
        Some('N') => "write `[^\\n]` for anything but a line end",
        Some('e') => "write `\\x1B` for the escape character",
        Some('c' | 'o') => "write the character in hexadecimal, such as `\\x03`",
        Some('Q' | 'E') => "for `\\Q...\\E`, put a backslash before each special character",
        Some('K') => "put what comes before it in a look-behind: `(?<=...)`",
        Some(letter @ ('G' | 'X' | 'C')) => unknown_to_perl(letter).1,
        _ => LITERAL,
    }
}

/// The problem with an escape that `perl` refuses, and the hint.
pub fn unknown_to_perl(letter: char) -> (&'static str, &'static str) {
    let unknown = "unrecognized escape sequence";
    match letter {
        'G' => ("`\\G` is not supported", STICKY),
        'X' => ("`\\X` is not supported", GRAPHEME),
        'C' => ("`\\C` is not supported", BYTE),
        'u' | 'U' => (unknown, "under `perl`, write a character's code as `\\x{1F600}`"),
        'k' => (unknown, "write `\\k<name>` for a backreference"),
        'o' => (unknown, "write `\\o{177}`"),
        'N' => {
            (unknown, "write `\\N{U+41}` for a character, and keep a plain `\\N` out of brackets")
        }
        'A' | 'B' | 'K' | 'R' | 'Z' | 'z' => {
            (unknown, "this is not a character: move it out of the brackets")
        }
        _ => (unknown, LITERAL),
    }
}

/// `rest` follows a `(?` that other engines may know.
fn foreign_group(rest: &str) -> &'static str {
    match rest.chars().next() {
        Some('#') => "for comments, start the pattern with `(?x)` and write `# ...`",
        Some('\'') => "write a named group as `(?<name>...)`",
        Some('(') => CONDITION,
        Some('|') => "without a branch reset, write `(?:...)`, and read the group that took part",
        Some('&' | '0'..='9') => RECURSION,
        _ => FLAGS,
    }
}

/// `class` is the whole of a `\p{name}` or `\p{property=value}`.
pub fn unicode_class(class: &str, value_at_fault: bool) -> String {
    let query = class.get(2..).unwrap_or_default().trim_matches(['{', '}']);
    let (name, known) = match query.split_once(['=', ':']) {
        Some((_, value)) if value_at_fault => (value, UNICODE_NAMES),
        Some((property, _)) => (property.trim_end_matches('!'), UNICODE_PROPERTIES),
        None => (query, UNICODE_NAMES),
    };
    let posix = name.to_ascii_lowercase();
    if ClassAsciiKind::from_name(&posix).is_some() {
        return format!("for the ASCII class, write `[[:{posix}:]]`");
    }
    match nearest(name, known.split(' ')).filter(|known| !known.eq_ignore_ascii_case(name)) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "name a general category (`\\p{Lu}`), a script (`\\p{Greek}`) or a property \
                 (`\\p{Alphabetic}`); blocks are not supported"
            .to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_suggestion_is_a_real_class() {
        for name in UNICODE_NAMES.split(' ') {
            assert!(regex_syntax::parse(&format!("\\p{{{name}}}")).is_ok(), "{name}");
        }
    }
}
