//! What stands in parentheses, and the backreferences to it.

use alloc::{format, string::String};

use super::{Reader, Watch, flag};
use crate::syntax::part::{Kind, Looking, Part, Watched};
use crate::syntax::{Result, hints};

#[derive(Clone, Copy)]
enum Opening {
    Capture,
    /// A name follows, up to this.
    Named(&'static str),
    /// Flags follow, or else just a colon.
    Flags,
    Reset,
    Atomic,
    Around {
        behind: bool,
        answer: bool,
    },
    /// Why it is an error, and what to write.
    Refused(&'static str, &'static str),
}

const AHEAD: Opening = Opening::Around { behind: false, answer: true };
const NOT_AHEAD: Opening = Opening::Around { behind: false, answer: false };
const BEHIND: Opening = Opening::Around { behind: true, answer: true };
const NOT_BEHIND: Opening = Opening::Around { behind: true, answer: false };
pub const RECURSION: [&str; 2] = ["recursion is not supported", hints::RECURSION];

/// What can follow a parenthesis, between spaces. The first that fits counts.
const OPENINGS: [(&str, Opening); 15] = [
    ("?= *pla: *positive_lookahead:", AHEAD),
    ("?! *nla: *negative_lookahead:", NOT_AHEAD),
    ("?<= *plb: *positive_lookbehind:", BEHIND),
    ("?<! *nlb: *negative_lookbehind:", NOT_BEHIND),
    ("?> *atomic:", Opening::Atomic),
    ("?|", Opening::Reset),
    (
        "?* ?<* *napl *non_atomic",
        Opening::Refused(
            "non-atomic look-around is not supported",
            "write `(?=...)` or `(?<=...)`",
        ),
    ),
    ("?< ?P<", Opening::Named(">")),
    ("?'", Opening::Named("'")),
    ("?R ?& ?P> ?+", Opening::Refused(RECURSION[0], RECURSION[1])),
    ("?(", Opening::Refused("conditions are not supported", hints::CONDITION)),
    (
        "?C",
        Opening::Refused("callouts are not supported", "remove it, and check the groups in Rust"),
    ),
    (
        "?[",
        Opening::Refused(
            "extended classes are not supported",
            "write one class, or narrow it with a look-ahead: `(?![aeiou])[a-z]`",
        ),
    ),
    (
        "*",
        Opening::Refused(
            "verbs are not supported, but for `(*FAIL)`",
            "they steer a backtracker, and there is none. For `x(*SKIP)(*FAIL)|y`, write `x|(y)` and \
             keep the matches that have the group; to give nothing back, write `(?>...)`",
        ),
    ),
    ("?", Opening::Flags),
];

/// What `(?^)` turns off.
const RESET_FLAGS: u16 = flag::CASELESS
    | flag::MULTI_LINE
    | flag::DOT_ALL
    | flag::NO_CAPTURE
    | flag::SPACED
    | flag::SPACED_CLASSES;
const ASCII_POSIX: u16 = flag::ASCII_POSIX | flag::ASCII_POSIX_DIGIT;

/// `J` allows a name twice, which is refused only where it happens.
const FLAGS: [(&str, u16); 14] = [
    ("i", flag::CASELESS),
    ("m", flag::MULTI_LINE),
    ("n", flag::NO_CAPTURE),
    ("s", flag::DOT_ALL),
    ("xx", flag::SPACED | flag::SPACED_CLASSES),
    ("x", flag::SPACED),
    ("U", flag::UNGREEDY),
    ("J", 0),
    ("aD", flag::ASCII_DIGIT),
    ("aS", flag::ASCII_SPACE),
    ("aW", flag::ASCII_WORD),
    ("aP", ASCII_POSIX),
    ("aT", flag::ASCII_POSIX_DIGIT),
    ("a", flag::ASCII_DIGIT | flag::ASCII_SPACE | flag::ASCII_WORD | ASCII_POSIX),
];

impl<'a> Reader<'a> {
    /// Reads what follows the parenthesis at `start`. `None` if that only changes the flags.
    pub(super) fn group(&mut self, start: usize) -> Result<Option<Part>> {
        if self.eat("*F)") || self.eat("*FAIL)") {
            return Ok(Some(Part::never()));
        } else if self.eat("?P=") {
            return self.named_reference(")", start).map(Some);
        }
        let outside = self.flags;
        let Some(kind) = self.opening(start)? else { return Ok(None) };
        let is_around = matches!(kind, Kind::Around(_));
        (self.depth, self.arounds) = (self.depth + 1, self.arounds + u32::from(is_around));
        if self.depth > self.nest_limit {
            return Err(self.too_deep(start));
        }
        let body_start = self.at;
        let branches = self.branches(matches!(kind, Kind::Choice))?;
        if !self.eat(")") {
            self.at = body_start;
            let hint = "add a `)`, or write `\\(` for a literal parenthesis";
            return Err(self.refusal(start, "unclosed group", hint));
        }
        (self.depth, self.arounds) = (self.depth - 1, self.arounds - u32::from(is_around));
        self.flags = outside;
        let (whole, body) = ((start, self.at), (body_start, self.at - 1));
        Ok(Some(match kind {
            Kind::Around(looking) => Part::around(Looking { whole, body, ..looking }, &branches),
            Kind::Atomic(_) => Part::choice(&branches).inside(Kind::Atomic(whole)),
            Kind::Group { number, .. } => {
                let watched = self.watched.iter().position(|watch| watch.number == number);
                let watched = watched.map_or(0, |index| 1 << index);
                Part::choice(&branches).inside(Kind::Group { number, watched })
            }
            _ => Part::choice(&branches),
        }))
    }

    /// What kind of group begins: a choice for a branch reset, and a sequence for one that only groups.
    fn opening(&mut self, start: usize) -> Result<Option<Kind>> {
        let found = OPENINGS.iter().find(|entry| entry.0.split(' ').any(|text| self.eat(text)));
        let name = match found.map_or(Opening::Capture, |entry| entry.1) {
            Opening::Capture if self.is_on(flag::NO_CAPTURE) => return Ok(Some(Kind::Sequence)),
            Opening::Capture => None,
            Opening::Named(end) => Some(self.name(end, start)?),
            Opening::Flags => return Ok(self.change_flags(start)?.then_some(Kind::Sequence)),
            Opening::Reset => return Ok(Some(Kind::Choice)),
            Opening::Atomic => return Ok(Some(Kind::Atomic((start, self.at)))),
            Opening::Around { behind, answer } => {
                let looking = Looking { behind, answer, reports: answer, ..Looking::GUARD };
                return Ok(Some(Kind::Around(looking)));
            }
            Opening::Refused(problem, hint) => return Err(self.refusal(start, problem, hint)),
        };
        self.totals.add_part(self.source, (start, self.at))?;
        self.groups += 1;
        let number = self.groups as usize;
        self.names.resize(self.names.len().max(number + 1), None);
        if let Some(name) = name {
            let known = self.number_of(name)?;
            if known != self.names[number].is_some().then_some(self.groups) {
                let hint = "give each group its own name, and the groups that share a number in \
                            `(?|...)` the same one";
                return Err(self.refusal(start, "duplicate capture group name", hint));
            }
            self.names[number] = Some(String::from(name));
        }
        Ok(Some(Kind::Group { number: self.groups, watched: 0 }))
    }

    /// Reads the flags after `(?`, and says whether a group follows them.
    fn change_flags(&mut self, start: usize) -> Result<bool> {
        if matches!(self.rest(), [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]) {
            return Err(self.refusal(start, RECURSION[0], RECURSION[1]));
        }
        let resets = self.eat("^");
        let (mut changed, mut side) = ([0; 2], 0);
        while !matches!(self.peek(), Some(b':' | b')')) {
            if let Some((_, flags)) = FLAGS.iter().find(|flag| self.eat(flag.0)) {
                changed[side] |= flags;
            } else if side == 0 && !resets && self.eat("-") {
                side = 1;
            } else {
                let hint = "under `perl` the flags are `i`, `m`, `n`, `s`, `x`, `xx`, `U` and `a`, as in \
                            `(?i)` or `(?x-i:a)`";
                return Err(self.refusal(self.at, "unrecognized flag", hint));
            }
        }
        let [on, off] = changed;
        self.flags &= if resets { !RESET_FLAGS } else { !0 };
        self.flags = (self.flags & !if on & flag::SPACED != 0 { flag::SPACED_CLASSES } else { 0 }
            | on)
            & !off;
        self.flags &= if self.is_on(flag::SPACED) { !0 } else { !flag::SPACED_CLASSES };
        Ok(self.take() == Some(':'))
    }

    /// Reads a name, and the `end` after it.
    fn name(&mut self, end: &str, start: usize) -> Result<&'a str> {
        let is_braced = end == "}";
        is_braced.then(|| self.skip_blanks());
        let rest = self.source.get(self.at..).unwrap_or_default();
        let name = rest.split(|next: char| !next.is_alphanumeric() && next != '_').next();
        let name = name.unwrap_or_default();
        self.at += name.len();
        is_braced.then(|| self.skip_blanks());
        if name.chars().next().is_none_or(char::is_numeric) || !self.eat(end) {
            let hint = "a name has letters, digits and `_`, and does not start with a digit: \
                        `(?<name>...)`, and `\\k<name>` to refer to it";
            return Err(self.refusal(start, "invalid capture group name", hint));
        }
        Ok(name)
    }

    fn number_of(&mut self, name: &str) -> Result<Option<u32>> {
        self.totals.add_search(self.names.len())?;
        Ok(self.names.iter().position(|known| known.as_deref() == Some(name)).map(|it| it as u32))
    }

    pub(super) fn named_reference(&mut self, end: &str, start: usize) -> Result<Part> {
        let name = self.name(end, start)?;
        let number = self.number_of(name)?;
        self.reference(number.unwrap_or(0), start)
    }

    /// The backreference that has just been read. No group has the `number` zero.
    pub(super) fn reference(&mut self, number: u32, start: usize) -> Result<Part> {
        let (span, repertoire) = ((start, self.at), self.repertoire);
        let folds = self.is_on(flag::CASELESS).then_some(repertoire);
        self.has_references = true;
        if number == 0 || number as usize >= self.names.len() {
            let hint = "groups are numbered from one, by their opening parentheses; for a character, \
                        write `\\x{...}`";
            return match self.knows_groups {
                true => Err(self.refusal(start, "there is no such group", hint)),
                false => Ok(Part::leaf(Kind::Reference { group: 0, folds, span })),
            };
        }
        let known = self.watched.iter().position(|watch| watch.number == number);
        let index = known.unwrap_or(self.watched.len());
        if index == Watched::BITS as usize {
            let problem = format!("there are backreferences to more than {index} groups");
            return Err(self.refusal(start, &problem, "compare some of the groups in Rust"));
        } else if known.is_none() {
            self.watched.push(Watch { number, span, repertoire, folds });
        }
        self.watched[index].folds = self.watched[index].folds.and(folds);
        Ok(Part::leaf(Kind::Reference { group: 1 << index, folds, span }))
    }
}
