//! Finds the groups that `regex-syntax` refuses, and disguises them as ones that it takes.
//!
//! Each disguise has the length of what it hides, so that every span still fits the pattern as written.

use alloc::{borrow::Cow, string::String, vec::Vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    Around { behind: bool, answer: bool },
    Atomic,
}

/// What is written after the parenthesis, its disguise, and its meaning.
type Form = (&'static str, &'static str, Opening);

const FORMS: [Form; 5] = [
    ("?=", "?:", Opening::Around { behind: false, answer: true }),
    ("?!", "?:", Opening::Around { behind: false, answer: false }),
    ("?<=", "?s:", Opening::Around { behind: true, answer: true }),
    ("?<!", "?s:", Opening::Around { behind: true, answer: false }),
    ("?>", "?:", Opening::Atomic),
];

/// The disguised pattern, and each opening with the offset of its parenthesis, in order. `spaced`
/// says whether the `x` flag is on at the start.
pub fn disguise(source: &str, spaced: bool) -> (Cow<'_, str>, Vec<(usize, Opening)>) {
    let (mut disguised, mut openings) = (String::new(), Vec::new());
    if FORMS.iter().any(|form| source.contains(form.0)) {
        scan(source, spaced, &mut |parenthesis, at, &(_, disguise, opening)| {
            disguised += &source[disguised.len()..at];
            disguised += disguise;
            openings.push((parenthesis, opening));
        });
    }
    let rest = &source[disguised.len()..];
    (if openings.is_empty() { rest.into() } else { (disguised + rest).into() }, openings)
}

/// Whether the `x` flag is on after the `start` of a pattern.
pub fn is_spaced_after(start: &str, spaced: bool) -> bool {
    scan(start, spaced, &mut |_, _, _| {})
}

/// Calls `found` with the offset of each opening's parenthesis, that of its form, and the form. It says
/// whether the `x` flag is on at the end.
#[inline(never)]
fn scan(source: &str, spaced: bool, found: &mut dyn FnMut(usize, usize, &Form)) -> bool {
    let mut reader = Reader { source, at: 0, spaced };
    let mut spaced_outside: Vec<bool> = Vec::new();
    while let Some(next) = reader.next() {
        match next {
            '[' => reader.class(),
            ')' => reader.spaced = spaced_outside.pop().unwrap_or(reader.spaced),
            '(' => {
                let (parenthesis, outside) = (reader.at - 1, reader.spaced);
                reader.skip_space();
                let form = FORMS.iter().find(|form| reader.rest().starts_with(form.0));
                if let Some(form) = form {
                    found(parenthesis, reader.at, form);
                }
                if form.is_some() || reader.opens_group() {
                    spaced_outside.push(outside);
                }
            }
            _ => {}
        }
    }
    reader.spaced
}

struct Reader<'a> {
    source: &'a str,
    at: usize,
    spaced: bool,
}

impl Reader<'_> {
    fn rest(&self) -> &str {
        &self.source[self.at..]
    }

    fn take(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|next| self.at += next.len_utf8())
    }

    fn take_if(&mut self, wanted: char) -> bool {
        self.skip_space();
        self.rest().starts_with(wanted) && self.take().is_some()
    }

    /// The next character that counts. An escape is given as its backslash.
    fn next(&mut self) -> Option<char> {
        self.skip_space();
        self.take().inspect(|&next| _ = (next == '\\').then(|| self.escape()))
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) {
        let (radix, digits) = match self.take() {
            Some('x') => (16, 2),
            Some('u') => (16, 4),
            Some('U') => (16, 8),
            Some('0'..='7') => (8, 2),
            _ => return,
        };
        let is_braced = radix == 16 && self.take_if('{');
        for _ in 0..if is_braced { usize::MAX } else { digits } {
            if radix == 16 {
                self.skip_space();
            }
            if !self.rest().starts_with(|next: char| next.is_digit(radix)) {
                break;
            }
            self.take();
        }
        _ = is_braced && self.take_if('}');
    }

    /// Reads the rest of a range, if one follows. Its end may be a bare bracket, as in `[A-[]`.
    fn range(&mut self) {
        let before = self.at;
        if !self.take_if('-') || matches!(self.next(), Some(']' | '-')) {
            self.at = before;
        }
    }

    fn skip_space(&mut self) {
        while self.spaced {
            let rest = self.rest().trim_start();
            let Some(comment) = rest.strip_prefix('#') else {
                self.at = self.source.len() - rest.len();
                return;
            };
            self.at = self.source.len() - comment.split_once('\n').map_or(0, |line| line.1.len());
        }
    }

    /// Reads what follows a parenthesis. False if that only sets flags, as in `(?x)`.
    fn opens_group(&mut self) -> bool {
        let Some(rest) = self.rest().strip_prefix('?') else { return true };
        // A name may hold brackets.
        if rest.starts_with('<') || rest.starts_with("P<") {
            self.at += 1 + rest.find('>').unwrap_or(rest.len());
            return true;
        }
        let flags = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(0)];
        let (is_alone, length) = (rest[flags.len()..].starts_with(')'), flags.len());
        if let Some((earlier, _)) = flags.split_once('x') {
            self.spaced = !earlier.contains('-');
        }
        self.at += 1 + length + usize::from(is_alone);
        !is_alone
    }

    /// Reads up to the bracket that closes the one just read.
    fn class(&mut self) {
        let (mut depth, mut is_open) = (1_usize, true);
        while depth > 0 {
            if core::mem::take(&mut is_open) {
                self.take_if('^');
                if !self.take_if(']') {
                    while self.take_if('-') {}
                }
            }
            match self.next() {
                Some('[') => (depth, is_open) = (depth + 1, true),
                Some(']') => depth -= 1,
                Some(operator @ ('&' | '-' | '~')) if self.rest().starts_with(operator) => {
                    self.at += 1;
                }
                Some(_) => self.range(),
                None => return,
            }
        }
    }
}
