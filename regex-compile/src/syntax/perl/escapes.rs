//! What follows a backslash.

use regex_syntax::hir::{ClassUnicode, Look};

use super::groups::RECURSION;
use super::{Reader, Repertoire, flag, only};
use crate::syntax::part::{Count, Kind, Part, UNWRITTEN};
use crate::syntax::{Result, hints};

/// An escape that stands for one character.
pub enum Unit {
    Char(char),
    Class(ClassUnicode),
}

impl Reader<'_> {
    /// Reads what follows the backslash at `start`, outside brackets, unless it is a [`Unit`].
    pub(super) fn escape(&mut self, start: usize) -> Result<Option<Part>> {
        if let Some(b'1'..=b'9') = self.peek() {
            let is_octal = self.peek() < Some(b'8');
            match self.number(10, usize::MAX) {
                Some(number) if number < 10 || number <= self.groups || !is_octal => {
                    return self.reference(number, start).map(Some);
                }
                _ => self.at = start + 1,
            }
        }
        Ok(Some(match self.take().unwrap_or_default() {
            'A' => self.look(Look::Start, start),
            'z' => self.look(Look::End, start),
            'Z' => Part::leaf(Kind::Dollar),
            letter @ ('b' | 'B') => self.boundary(letter == 'b', start),
            'K' if self.arounds > 0 => {
                return Err(self.refusal(
                    start,
                    "`\\K` cannot stand in a look-around",
                    "move it out",
                ));
            }
            'K' if !self.reports_start => Part::empty(),
            'K' => Part::leaf(Kind::Keep),
            'N' if self.peek() != Some(b'{') || self.has_counts() => self.any(false, start),
            'R' => self.line_end(start)?,
            'k' if self.eat("<") => self.named_reference(">", start)?,
            'k' if self.eat("'") => self.named_reference("'", start)?,
            'k' if self.eat("{") => self.named_reference("}", start)?,
            'g' => self.general_reference(start)?,
            _ => {
                self.at = start + 1;
                return Ok(None);
            }
        }))
    }

    /// Reads what follows the backslash at `start`, if that means the same inside brackets as outside.
    pub(super) fn unit(&mut self, start: usize) -> Result<Unit> {
        let Some(letter) = self.take() else {
            let hint = "finish the escape, or write `\\\\` for a literal backslash";
            return Err(self.refusal(start, "incomplete escape sequence", hint));
        };
        let code = match letter {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'h' | 'H' | 'v' | 'V' => {
                return self.shorthand(letter, start).map(Unit::Class);
            }
            'p' | 'P' => return self.property(letter == 'P', start).map(Unit::Class),
            'a' => Some(7),
            'e' => Some(0x1B),
            'f' => Some(0xC),
            'n' => Some(0xA),
            'r' => Some(0xD),
            't' => Some(9),
            'c' => match self.take() {
                Some(next @ ' '..='~') => Some(u32::from(next.to_ascii_uppercase()) ^ 0x40),
                _ => None,
            },
            '0'..='7' => {
                self.at -= 1;
                self.number(8, 3)
            }
            'x' if !self.eat("{") => self.number(16, 2),
            'x' => self.spaced_number(16).filter(|_| self.eat("}")),
            'o' if self.eat("{") => self.spaced_number(8).filter(|_| self.eat("}")),
            'N' if self.eat("{U+") => self.spaced_number(16).filter(|_| self.eat("}")),
            'a'..='z' | 'A'..='Z' => {
                let (problem, hint) = hints::unknown_to_perl(letter);
                return Err(self.refusal(start, problem, hint));
            }
            _ => Some(letter.into()),
        };
        let is_known = |&code: &u32| code <= 0xFF || self.repertoire != Repertoire::Bytes;
        let hint = "write `\\x7F`, `\\x{1F600}`, `\\o{177}` or `\\cA`. Surrogates are no characters, and \
                    a pattern of bytes under `ascii` ends at `\\xFF`";
        let character = code.filter(is_known).and_then(char::from_u32);
        character.map(Unit::Char).ok_or_else(|| self.refusal(start, "invalid character code", hint))
    }

    /// Whether a repetition comes next.
    fn has_counts(&mut self) -> bool {
        let start = self.at;
        let is_literal = matches!(self.counts(), Ok(None));
        self.at = start;
        !is_literal
    }

    /// `\b` if it `holds` between a word and the rest, or else `\B`.
    pub(super) fn boundary(&self, holds: bool, start: usize) -> Part {
        let looks = match self.is_unicode(flag::ASCII_WORD) {
            true => [Look::WordUnicodeNegate, Look::WordUnicode],
            false => [Look::WordAsciiNegate, Look::WordAscii],
        };
        self.look(looks[usize::from(holds)], start)
    }

    /// `\R`, which is `\r\n?+` or any other character of `\v`.
    fn line_end(&mut self, start: usize) -> Result<Part> {
        let (carriage_return, line_feed) = (only('\r'), only('\n'));
        let mut others = self.shorthand('v', start)?;
        others.difference(&carriage_return);
        let set = |class: ClassUnicode| self.repertoire.set(class, UNWRITTEN);
        let pair =
            set(line_feed).repeated(Count::between(0, 1)).inside(Kind::Atomic((start, self.at)));
        Ok(set(carriage_return).then(&pair).or(&set(others)))
    }

    /// Reads what follows `\g`: `1`, `-1`, `{1}`, `{-1}`, `{+1}` or `{name}`.
    fn general_reference(&mut self, start: usize) -> Result<Part> {
        if self.eat("<") || self.eat("'") {
            return Err(self.refusal(start, RECURSION[0], RECURSION[1]));
        }
        let is_braced = self.eat("{");
        is_braced.then(|| self.skip_blanks());
        let (before, is_back) = (self.at, self.eat("-"));
        let is_forward = !is_back && self.eat("+");
        let number = match self.number(10, usize::MAX) {
            None if is_braced => {
                self.at = before;
                return self.named_reference("}", start);
            }
            None | Some(0) => 0,
            Some(distance) if is_back => (self.groups + 1).saturating_sub(distance),
            Some(distance) if is_forward => self.groups.saturating_add(distance),
            Some(number) => number,
        };
        is_braced.then(|| self.skip_blanks());
        let is_closed = !is_braced || self.eat("}");
        self.reference(if is_closed { number } else { 0 }, start)
    }
}
