//! Reads the fuzzer's bytes as flags, patterns and a text.
//!
//! ASCII stands for itself, and each other byte for a whole piece of syntax or of text, so that
//! most mutations give a pattern that parses and a text that it might match.

use std::fmt;

use static_regex_core::utf8::is_boundary;

const SYNTAX: &str = r"( ( ) ) ) (?: (?: | | * + ? *? +? ?? {2} {0,2} {2,} {1,5}? {9} {3,12} {0,32} . .* .*? .+
    ^ $ \A \z \b \B (?-u:\b) (?-u:\B) \< \> \b{start-half} \b{end-half} (?-u:\b{start-half})
    (?m:^) (?m:$) (?mR:^) (?mR:$) (?i) (?m) (?s) (?R) (?U) (?-u) (?u) \w \w+ \W \d \d+ \D \s \s* \S
    \pL \p{Greek} [ab] [^a] [a-z] [a-z]+ [^\n] [^,]* [é-ж] [a&&b] [\w&&[^a]] (?-u:\w) (?-u:.)
    (?-u:\xFF) (?-u:[^a]) (?-u:[\x80-\xBF]) a b c a b ab abc foo bar k s é ж 語 🦀 ſ \n \r \x00 () (a*)
    (a|ab) (|a) (?<name> (?= (?= (?! (?<= (?<! (?=a) (?!\w) (?<![ab]) (?<=ab) (?=.*b) (?=(\w*))
    (?<=é) (?<!\p{Ll}) (?<=\S) (?=é) (?<=[語🦀])";
const TEXT: &str = "a|b|c|a|b|ab|abc|foo|bar|k|K|\u{212A}|s|ſ|é|É|ж|λ|語|🦀|٣|7|42|_| |\u{A0}|,|\n|\r|\r\n|\0|\
    aaaaaaaaaaaa|abababababab|                                 |the quick brown fox jumps over it";
const INVALID: [&[u8]; 6] =
    [b"\xFF", b"\x80", b"\xC3", b"\xE8\xAA", b"\xF0\x9F\xA6", b"\xED\xA0\x80"];

/// The most patterns in a case, and how many offsets in a row are searched from.
const PATTERNS: usize = 12;
const OFFSETS: usize = 24;

#[derive(Debug)]
pub struct Case {
    pub bytes: bool,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub crlf: bool,
    pub unicode: bool,
    pub line_terminator: u8,
    /// Small limits make the lazy DFA empty its cache, and give up.
    pub dfa_size_limit: usize,
    pub patterns: Vec<String>,
    /// Valid UTF-8 unless `bytes`.
    pub text: Vec<u8>,
    /// Zero, and every offset of a short text. In `str` they lie between characters.
    pub offsets: Vec<usize>,
    /// Chooses among the forms of automata.
    pub variant: u8,
}

impl Case {
    /// Three bytes of settings, then the patterns and the text, separated by zero bytes.
    pub fn read(input: &[u8]) -> Option<Self> {
        let (&[flags, sizes, variant], rest) = input.split_first_chunk()?;
        let flag = |bit: u8| flags >> bit & 1 != 0;
        let mut fields: Vec<&[u8]> = rest.splitn(PATTERNS + 1, |&byte| byte == 0).collect();
        let text = text(fields.pop()?, flag(0)).repeat([1, 1, 3, 24][usize::from(sizes >> 2 & 3)]);
        let first = usize::from(variant).min(text.len().saturating_sub(OFFSETS)).max(1);
        let offsets = [0].into_iter().chain((first..=text.len()).take(OFFSETS + 1));
        let offsets = offsets.filter(|&at| flag(0) || is_boundary(&text, at)).collect();
        Some(Self {
            bytes: flag(0),
            case_insensitive: flag(1) && flag(2),
            multi_line: flag(3),
            crlf: flag(4),
            unicode: !(flag(5) && flag(6)),
            line_terminator: if flag(7) {
                [0, b'a', b'\r', 0xFF][usize::from(sizes >> 6)]
            } else {
                b'\n'
            },
            dfa_size_limit: [1 << 20, 1 << 20, 1_000, 0][usize::from(sizes & 3)],
            patterns: fields.into_iter().map(pattern).collect(),
            text,
            offsets,
            variant,
        })
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.text).expect("only a case of bytes has invalid pieces")
    }

    /// `pattern` with the case's flags written into it, for those who read `a++` as possessive and
    /// know no line terminator. `None` if that would change its meaning.
    pub fn with_flags(&self, pattern: &str) -> Option<String> {
        let is_stacked = ["++", "*+", "?+", "}+"].iter().any(|stacked| pattern.contains(stacked));
        let flags = [
            (self.case_insensitive, "(?i)"),
            (self.multi_line, "(?m)"),
            (self.crlf, "(?R)"),
            (!self.unicode, "(?-u)"),
        ];
        let flags = flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag));
        (!is_stacked && self.line_terminator == b'\n').then(|| String::from_iter(flags) + pattern)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?} on \"{}\"", self.text.escape_ascii())
    }
}

fn pattern(field: &[u8]) -> String {
    let pieces: Vec<&str> = SYNTAX.split_whitespace().collect();
    let (mut pattern, mut open) = (String::new(), 0);
    for &byte in field {
        let Some(index) = byte.checked_sub(0x80) else {
            pattern.push(byte.into());
            continue;
        };
        match pieces[usize::from(index) % pieces.len()] {
            ")" if open == 0 => {}
            piece => {
                open = open + piece.matches('(').count() - piece.matches(')').count();
                pattern += piece;
            }
        }
    }
    pattern + &")".repeat(open)
}

fn text(field: &[u8], may_be_invalid: bool) -> Vec<u8> {
    let invalid = INVALID.into_iter().filter(|_| may_be_invalid);
    let pieces: Vec<&[u8]> = TEXT.split('|').map(str::as_bytes).chain(invalid).collect();
    let piece = |byte| match u8::checked_sub(byte, 0x80) {
        Some(index) => pieces[usize::from(index) % pieces.len()].to_vec(),
        None => vec![byte],
    };
    field.iter().copied().flat_map(piece).collect()
}
