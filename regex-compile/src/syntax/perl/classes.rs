//! Single characters, and classes of them.

use alloc::{format, string::String, vec::Vec};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::escapes::Unit;
use super::repertoire::{self, BLANK, LINE_END, POSIX, PROPERTIES, SPACE, WORD, only};
use super::{Reader, Repertoire, flag};
use crate::syntax::part::{Looking, Part};
use crate::syntax::{Result, hints};

/// Looking a name up costs about as much as so many ranges do.
const LOOKUP_RANGES: usize = 100;

impl Reader<'_> {
    pub(super) fn literal(&self, character: char, start: usize) -> Part {
        let mut class = only(character);
        if self.is_on(flag::CASELESS) {
            self.repertoire.fold(&mut class);
        }
        self.repertoire.set(class, (start, self.at))
    }

    pub(super) fn any(&self, takes_line_feed: bool, start: usize) -> Part {
        let mut class = if takes_line_feed { ClassUnicode::empty() } else { only('\n') };
        class.negate();
        self.repertoire.set(class, (start, self.at))
    }

    /// Whether a class that the flag `ascii` would narrow knows all of Unicode.
    pub(super) fn is_unicode(&self, ascii: u16) -> bool {
        self.repertoire == Repertoire::Unicode && !self.is_on(ascii)
    }

    /// The class that `definition` stands for in the regex crate's syntax, or its opposite.
    fn defined(&mut self, definition: &str, negated: bool, start: usize) -> Result<ClassUnicode> {
        let known = self.classes.iter().find(|known| known.0 == definition);
        let mut class = match known {
            Some(known) => known.1.clone(),
            None => {
                let class = repertoire::defined(definition).ok_or_else(|| {
                    let written = self.source.get(start..self.at).unwrap_or_default();
                    self.refusal(
                        start,
                        "unknown Unicode class",
                        &hints::unicode_class(written, true),
                    )
                })?;
                self.classes.push((definition.into(), class.clone()));
                class
            }
        };
        self.totals.add_class(class.ranges().len(), 0, self.source, (start, self.at))?;
        if negated {
            class.negate();
        }
        Ok(class)
    }

    /// The class of `\d`, `\s`, `\w`, `\h` or `\v`, or its opposite for a capital.
    pub(super) fn shorthand(&mut self, letter: char, start: usize) -> Result<ClassUnicode> {
        let definition = match letter.to_ascii_lowercase() {
            'd' if self.is_unicode(flag::ASCII_DIGIT) => r"\d",
            'd' => "[0-9]",
            's' if self.is_unicode(flag::ASCII_SPACE) => SPACE,
            's' => "[[:space:]]",
            'w' if self.is_unicode(flag::ASCII_WORD) => WORD,
            'w' => "[[:word:]]",
            'h' => BLANK,
            _ => LINE_END,
        };
        self.defined(definition, letter.is_ascii_uppercase(), start)
    }

    /// Reads what follows `\p`, or `\P` if it is `negated`.
    pub(super) fn property(&mut self, mut negated: bool, start: usize) -> Result<ClassUnicode> {
        let (mut name, is_braced, is_capital) = (String::new(), self.eat("{"), negated);
        loop {
            match self.take() {
                Some('_' | '-' | ' ' | '\t'..='\r') if is_braced => continue,
                Some('^') if is_braced && name.is_empty() && negated == is_capital => {
                    negated = !negated
                }
                Some('}') if is_braced => break,
                Some(':') => name.push('='),
                Some(next) if next.is_ascii_alphanumeric() || matches!(next, '&' | '=') => {
                    name.push(next.to_ascii_lowercase());
                }
                _ => {
                    return Err(self.refusal(
                        start,
                        "invalid Unicode class",
                        hints::PROPERTY_FORMS,
                    ));
                }
            }
            if !is_braced {
                break;
            }
        }
        self.totals.add_class(LOOKUP_RANGES, 0, self.source, (start, self.at))?;
        let has_case = self.is_on(flag::CASELESS) && matches!(&*name, "lu" | "ll" | "lt");
        let name = if has_case { "lc" } else { &name };
        // A script's name alone also takes the characters that the script shares with others.
        let script = |name: &str| format!(r"[\p{{sc={name}}}\p{{scx={name}}}]");
        let definition = match (PROPERTIES.iter().find(|it| it.0 == name), name.split_once('=')) {
            (Some(property), _) => property.1.into(),
            (_, Some(("scx" | "scriptextensions", name))) => script(name),
            (_, None) if repertoire::defined(&format!(r"\p{{sc={name}}}")).is_some() => {
                script(name)
            }
            _ => format!(r"\p{{{name}}}"),
        };
        self.defined(&definition, negated, start)
    }

    /// Reads what follows the bracket at `start`.
    pub(super) fn bracket(&mut self, start: usize) -> Result<Part> {
        if self.eat("[:<:]]") || self.eat("[:>:]]") {
            let behind = self.source.as_bytes()[self.at - 4] == b'>';
            let word = self.shorthand('w', start)?;
            let word = self.repertoire.set(word, (start, self.at));
            let beside = Part::around(Looking { behind, answer: true, ..Looking::GUARD }, &[word]);
            return Ok(self.boundary(true, start).then(&beside));
        } else if self.posix_name().is_some() {
            let problem = "a POSIX class must stand inside brackets";
            return Err(self.refusal(start, problem, "write `[[:alpha:]]` for `[:alpha:]`"));
        }
        self.skip_in_bracket();
        let negated = !self.is_quoting && self.eat("^");
        let (mut listed, mut named) = (Vec::new(), Vec::new());
        // The item before, if a hyphen can follow it; and whether one has.
        let (mut last, mut has_hyphen): (Option<Unit>, bool) = (None, false);
        let (mut is_first, mut item_start) = (true, start);
        loop {
            self.skip_in_bracket();
            if !self.is_quoting && !is_first && self.eat("]") {
                break;
            } else if !self.is_quoting && last.is_some() && !has_hyphen && self.eat("-") {
                has_hyphen = true;
                continue;
            }
            item_start = if has_hyphen { item_start } else { self.at };
            let item = self.item(start)?;
            match (last.take().filter(|_| has_hyphen), &item) {
                (None, &Unit::Char(one)) => listed.push(ClassUnicodeRange::new(one, one)),
                (None, Unit::Class(class)) => named.extend_from_slice(class.ranges()),
                (Some(Unit::Char(low)), &Unit::Char(high)) if low <= high => {
                    listed.push(ClassUnicodeRange::new(low, high));
                }
                _ => {
                    let hint = "a range goes from a character up to another; \
                                write `\\-` for a literal hyphen";
                    return Err(self.refusal(item_start, "invalid character class range", hint));
                }
            }
            (last, has_hyphen, is_first) = ((!has_hyphen).then_some(item), false, false);
        }
        listed.extend(has_hyphen.then(|| ClassUnicodeRange::new('-', '-')));
        let (mut class, span) = (ClassUnicode::new(listed), (start, self.at));
        // Unlike the regex crate, PCRE2 folds only what is listed.
        if self.is_on(flag::CASELESS) {
            let characters = class.iter().map(ClassUnicodeRange::len).sum();
            self.totals.add_class(class.ranges().len(), characters, self.source, span)?;
            self.repertoire.fold(&mut class);
        }
        class.union(&ClassUnicode::new(named));
        if negated {
            class.negate();
        }
        Ok(self.repertoire.set(class, span))
    }

    /// Passes `\Q`, `\E`, and blanks under the flag `xx`.
    fn skip_in_bracket(&mut self) {
        loop {
            if !self.is_quoting && self.is_on(flag::SPACED_CLASSES) {
                self.skip_blanks();
            }
            if self.eat("\\E") {
                self.is_quoting = false;
            } else if !self.is_quoting && self.eat("\\Q") {
                self.is_quoting = true;
            } else {
                return;
            }
        }
    }

    /// Reads one character or class, inside the bracket at `opening`.
    fn item(&mut self, opening: usize) -> Result<Unit> {
        let start = self.at;
        Ok(Unit::Char(match self.take() {
            None => {
                self.at = opening + 1;
                let hint = "add a `]`, or write `\\[` for a literal bracket";
                return Err(self.refusal(opening, "unclosed character class", hint));
            }
            Some(next) if self.is_quoting => next,
            Some('[') => match self.posix_name() {
                Some(name) => return self.posix(name, start).map(Unit::Class),
                None => '[',
            },
            Some('\\') if self.eat("b") => '\u{8}',
            Some('\\') if self.eat("g") => 'g',
            Some('\\') if self.eat("k") => 'k',
            Some('\\') => return self.unit(start),
            Some(next) => next,
        }))
    }

    /// After a `[`, reads `:alpha:]`, `.a.]` or `=a=]` if that comes next, and gives all but its end.
    fn posix_name(&mut self) -> Option<String> {
        let (rest, mut length) = (self.rest(), 1);
        let mark = *rest.first().filter(|mark| matches!(mark, b':' | b'.' | b'='))?;
        loop {
            match *rest.get(length..length + 2)? {
                [b'\\', b']' | b'\\'] => length += 2,
                [b']', _] => return None,
                [b'[', next] if next == mark => return None,
                [next, b']'] if next == mark => break,
                _ => length += 1,
            }
        }
        self.at += length + 2;
        Some(self.source[self.at - length - 2..self.at - 2].into())
    }

    fn posix(&mut self, written: String, start: usize) -> Result<ClassUnicode> {
        let negated = written.starts_with(":^");
        let name = written.strip_prefix(if negated { ":^" } else { ":" });
        let Some(&(name, unicode)) = POSIX.iter().find(|class| Some(class.0) == name) else {
            let hint =
                "write one such as `[:alpha:]` or `[:^digit:]`, or `\\[` for a literal bracket";
            return Err(self.refusal(start, "unknown POSIX class", hint));
        };
        let is_digit = matches!(name, "digit" | "xdigit");
        if self.is_unicode(flag::ASCII_POSIX | if is_digit { flag::ASCII_POSIX_DIGIT } else { 0 }) {
            return self.defined(unicode, negated, start);
        }
        let has_case = self.is_on(flag::CASELESS) && matches!(name, "lower" | "upper");
        self.defined(&format!("[[:{}:]]", if has_case { "alpha" } else { name }), negated, start)
    }
}
