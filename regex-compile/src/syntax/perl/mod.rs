//! Reads a pattern as PCRE2 10.46 does, for the option `perl`.

mod classes;
mod escapes;
mod groups;
mod repertoire;

use alloc::{string::String, vec, vec::Vec};

use regex_syntax::hir::{ClassUnicode, Look};

use self::escapes::Unit;
pub use self::repertoire::{Repertoire, SPACE, WORD, defined, only};
use super::limits::{self, Totals};
use super::part::{Count, Kind, Part, Span};
use super::{Flags, Result, SyntaxError, Written};
use crate::{Haystack, Options};

/// What a stored pattern begins with to turn `perl` on: without `ascii`, and with it.
pub const PREFIXES: [&str; 2] = ["(*perl)", "(*perl_ascii)"];

const MAX_COUNT: u32 = 65_535;

/// The flags that a pattern can change, as bits.
mod flag {
    pub const CASELESS: u16 = 1;
    pub const MULTI_LINE: u16 = 1 << 1;
    pub const DOT_ALL: u16 = 1 << 2;
    pub const SPACED: u16 = 1 << 3;
    pub const SPACED_CLASSES: u16 = 1 << 4;
    pub const NO_CAPTURE: u16 = 1 << 5;
    pub const UNGREEDY: u16 = 1 << 6;
    pub const ASCII_DIGIT: u16 = 1 << 7;
    pub const ASCII_SPACE: u16 = 1 << 8;
    pub const ASCII_WORD: u16 = 1 << 9;
    pub const ASCII_POSIX: u16 = 1 << 10;
    pub const ASCII_POSIX_DIGIT: u16 = 1 << 11;
}

/// A group that a backreference reads.
#[derive(Clone, Copy)]
pub struct Watch {
    pub number: u32,
    /// The first such backreference.
    pub span: Span,
    pub repertoire: Repertoire,
    /// Present if all of them ignore case.
    pub folds: Option<Repertoire>,
}

pub fn read(
    source: &str,
    options: &Options,
    flags: &Flags,
    totals: &mut Totals,
) -> Result<Written> {
    if flags.crlf || flags.line_terminator != b'\n' {
        return Err(SyntaxError::new("under `perl`, only a line feed ends a line")
            .hint("drop `crlf` and `line_terminator`, and write `\\R` or `\\r?$` in the pattern"));
    }
    let repertoire = match options.haystack {
        _ if flags.unicode && !options.ascii => Repertoire::Unicode,
        Haystack::Text => Repertoire::Ascii,
        Haystack::Bytes => Repertoire::Bytes,
    };
    let on = |is_on: bool, flag: u16| if is_on { flag } else { 0 };
    let first_flags = on(flags.case_insensitive, flag::CASELESS)
        | on(flags.multi_line, flag::MULTI_LINE)
        | on(flags.dot_matches_new_line, flag::DOT_ALL)
        | on(flags.ignore_whitespace, flag::SPACED)
        | on(flags.swap_greed, flag::UNGREEDY);
    let mut reader = Reader {
        source,
        at: 0,
        repertoire,
        flags: first_flags,
        reports_start: !options.verdict_only,
        is_quoting: false,
        depth: 0,
        nest_limit: flags.nest_limit,
        arounds: 0,
        groups: 0,
        names: vec![None],
        watched: Vec::new(),
        has_references: false,
        knows_groups: false,
        classes: Vec::new(),
        totals: *totals,
    };
    let mut whole = reader.whole()?;
    // A group must know that it is read, and a backreference may come before its group.
    if reader.has_references {
        (reader.at, reader.groups, reader.flags) = (0, 0, first_flags);
        (reader.is_quoting, reader.knows_groups, reader.totals) = (false, true, *totals);
        whole = reader.whole()?;
    }
    *totals = reader.totals;
    Ok(Written { whole, names: reader.names, watched: reader.watched })
}

struct Reader<'a> {
    source: &'a str,
    at: usize,
    repertoire: Repertoire,
    flags: u16,
    /// Somebody is told where a match starts.
    reports_start: bool,
    /// It is between `\Q` and `\E`.
    is_quoting: bool,
    /// How many parentheses are open, how many may be, and how many of those are look-around.
    depth: u32,
    nest_limit: u32,
    arounds: u32,
    /// The number of the last group that was opened.
    groups: u32,
    names: Vec<Option<String>>,
    watched: Vec<Watch>,
    has_references: bool,
    /// The pattern has been read once before.
    knows_groups: bool,
    /// The classes that have been looked up, by their definitions.
    classes: Vec<(String, ClassUnicode)>,
    totals: Totals,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    #[inline(never)]
    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text.as_bytes());
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// The next character; or where the pattern is one of bytes, the next byte as a character.
    #[inline(never)]
    fn take(&mut self) -> Option<char> {
        let (next, length) = match self.repertoire {
            Repertoire::Bytes => (self.peek()?.into(), 1),
            _ => self.source[self.at..].chars().next().map(|next| (next, next.len_utf8()))?,
        };
        self.at += length;
        Some(next)
    }

    /// The digits that come next, up to so many. A number that is too large is `u32::MAX`.
    #[inline(never)]
    fn number(&mut self, radix: u32, most_digits: usize) -> Option<u32> {
        let mut number = None;
        for &byte in self.rest().iter().take(most_digits) {
            let Some(digit) = char::from(byte).to_digit(radix) else { break };
            number = Some(number.unwrap_or(0_u32).saturating_mul(radix).saturating_add(digit));
            self.at += 1;
        }
        number
    }

    #[inline(never)]
    fn skip_blanks(&mut self) {
        while self.eat(" ") || self.eat("\t") {}
    }

    fn is_on(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    /// An error about the text from `start` to here.
    #[cold]
    #[inline(never)]
    fn refusal(&self, start: usize, problem: &str, hint: &str) -> SyntaxError {
        SyntaxError::over(self.source, (start, self.at.max(start + 1)), problem, hint)
    }

    fn whole(&mut self) -> Result<Part> {
        _ = self.eat(PREFIXES[0]) || self.eat(PREFIXES[1]);
        while self.repertoire == Repertoire::Unicode && (self.eat("(*UTF)") || self.eat("(*UCP)")) {
        }
        let whole = Part::choice(&self.branches(false)?);
        if self.peek().is_some() {
            let hint = "add a `(` before it, or write `\\)` for a literal parenthesis";
            return Err(self.refusal(self.at, "unopened group", hint));
        } else if whole.depth > self.nest_limit {
            return Err(self.too_deep(0));
        }
        Ok(whole)
    }

    fn too_deep(&self, start: usize) -> SyntaxError {
        limits::too_deep(self.source, (start, self.at), self.nest_limit)
    }

    /// Reads up to a `)` or the end. If it `resets`, each branch numbers its groups from the same start.
    fn branches(&mut self, resets: bool) -> Result<Vec<Part>> {
        let (first_group, mut last_group) = (self.groups, self.groups);
        let (mut branches, mut parts) = (Vec::new(), Vec::new());
        loop {
            self.skip_ignored()?;
            if self.peek().is_some_and(|next| self.is_quoting || !matches!(next, b'|' | b')')) {
                parts.push(self.repeated()?);
                continue;
            }
            branches.push(Part::sequence(&parts));
            parts.clear();
            last_group = last_group.max(self.groups);
            if !self.eat("|") {
                self.groups = last_group;
                return Ok(branches);
            } else if resets {
                self.groups = first_group;
            }
        }
    }

    /// Passes `\Q`, `\E`, comments, and white space under the flag `x`.
    fn skip_ignored(&mut self) -> Result<()> {
        loop {
            let start = self.at;
            if self.eat("\\E") {
                self.is_quoting = false;
            } else if self.is_quoting {
                return Ok(());
            } else if self.eat("\\Q") {
                self.is_quoting = true;
            } else if self.eat("(?#") {
                if !self.skip_past(b')') {
                    return Err(self.refusal(start, "unclosed comment", "add a `)`"));
                }
            } else if !self.is_on(flag::SPACED) {
                return Ok(());
            } else if self.eat("#") {
                self.skip_past(b'\n');
            } else if !self.take().is_some_and(is_pattern_space) {
                self.at = start;
                return Ok(());
            }
        }
    }

    /// Goes to the end of the pattern if there is no such `byte`.
    fn skip_past(&mut self, byte: u8) -> bool {
        let found = self.rest().iter().position(|&next| next == byte);
        self.at = found.map_or(self.source.len(), |offset| self.at + offset + 1);
        found.is_some()
    }

    /// An atom, with its repetition if it has one.
    fn repeated(&mut self) -> Result<Part> {
        let start = self.at;
        let Some(atom) = self.atom()? else { return Ok(Part::empty()) };
        // An assertion can be repeated only in parentheses.
        if atom.most == 0 && self.source.as_bytes()[start] != b'(' {
            return Ok(atom);
        }
        self.skip_ignored()?;
        let Some((min, max)) = self.counts()? else { return Ok(atom) };
        self.skip_ignored()?;
        let is_possessive = !self.is_quoting && self.eat("+");
        let is_swapped = !self.is_quoting && !is_possessive && self.eat("?");
        let greedy = is_possessive || is_swapped == self.is_on(flag::UNGREEDY);
        self.totals.add_part(self.source, (start, self.at))?;
        let repeated = atom.repeated(Count { min, max, greedy });
        Ok(if is_possessive { repeated.inside(Kind::Atomic((start, self.at))) } else { repeated })
    }

    /// The least and the greatest count, if a repetition comes next. Any other `{` is a literal.
    fn counts(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let start = self.at;
        let counts = match self.peek() {
            _ if self.is_quoting => return Ok(None),
            Some(b'*') => (0, None),
            Some(b'+') => (1, None),
            Some(b'?') => (0, Some(1)),
            Some(b'{') => {
                self.at += 1;
                let min = self.spaced_number(10);
                let max = if self.eat(",") { self.spaced_number(10) } else { min };
                if min.or(max).is_none() || self.peek() != Some(b'}') {
                    self.at = start;
                    return Ok(None);
                }
                (min.unwrap_or(0), max)
            }
            _ => return Ok(None),
        };
        self.at += 1;
        match counts.1.unwrap_or(counts.0) {
            max if max < counts.0 => Err(self.refusal(
                start,
                "invalid repetition count range",
                "put the smaller count first",
            )),
            max if max > MAX_COUNT => {
                Err(self.refusal(start, "a count can be at most 65535", "use `+` or `*`"))
            }
            _ => Ok(Some(counts)),
        }
    }

    /// A number inside braces, where blanks may stand around it.
    fn spaced_number(&mut self, radix: u32) -> Option<u32> {
        self.skip_blanks();
        let number = self.number(radix, usize::MAX);
        self.skip_blanks();
        number
    }

    /// `None` for what only changes the flags.
    fn atom(&mut self) -> Result<Option<Part>> {
        let start = self.at;
        if self.counts()?.is_some() {
            let hint = "put what is to be repeated before it, and an assertion or another repetition in \
                        `(?:...)`; or put a backslash before a literal";
            return Err(self.refusal(start, "there is nothing to repeat", hint));
        }
        let next = self.take().unwrap_or_default();
        let multi_line = self.is_on(flag::MULTI_LINE);
        let atom = match next {
            _ if self.is_quoting => return Ok(Some(self.literal(next, start))),
            '(' => return self.group(start),
            '\\' => match self.escape(start)? {
                Some(part) => part,
                None => match self.unit(start)? {
                    Unit::Char(character) => return Ok(Some(self.literal(character, start))),
                    Unit::Class(class) => self.repertoire.set(class, (start, self.at)),
                },
            },
            '[' => self.bracket(start)?,
            '.' => self.any(self.is_on(flag::DOT_ALL), start),
            '^' if multi_line => Part::leaf(Kind::LineStart),
            '^' => self.look(Look::Start, start),
            '$' if multi_line => self.look(Look::EndLF, start),
            '$' => Part::leaf(Kind::Dollar),
            _ => return Ok(Some(self.literal(next, start))),
        };
        self.totals.add_part(self.source, (start, self.at))?;
        Ok(Some(atom))
    }

    #[inline(never)]
    fn look(&self, look: Look, start: usize) -> Part {
        Part::leaf(Kind::Look(look, (start, self.at)))
    }
}

fn is_pattern_space(character: char) -> bool {
    matches!(
        character,
        '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
    )
}
