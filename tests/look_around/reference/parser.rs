//! Reads a pattern for the reference. It knows no names, no flag `x`, and no brackets inside a class.

use std::cell::RefCell;
use std::collections::HashMap;
use std::{format, rc::Rc, string::String, vec::Vec};

use regex::bytes::Regex;

pub enum Node {
    /// An anchored pattern for one character.
    Take(Rc<Regex>),
    Assert(Rc<Regex>),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Group(usize, Rc<Node>),
    Repeat {
        part: Rc<Node>,
        min: usize,
        max: Option<usize>,
        greedy: bool,
    },
    Around {
        body: Rc<Node>,
        behind: bool,
        holds: bool,
    },
    Atomic(Rc<Node>),
    Recall {
        group: usize,
        ignores_case: bool,
    },
    Keep,
}

impl Node {
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Take(_) => false,
            Self::Assert(_) | Self::Around { .. } | Self::Recall { .. } | Self::Keep => true,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(branches) => branches.iter().any(Self::can_be_empty),
            Self::Group(_, part) | Self::Atomic(part) => part.can_be_empty(),
            Self::Repeat { part, min, .. } => *min == 0 || part.can_be_empty(),
        }
    }
}

/// The pattern, and the number of its groups with the whole match.
pub fn parse(pattern: &str, perl: bool) -> Option<(Node, usize)> {
    let mut parser = Parser { rest: pattern, perl, groups: 1, flags: String::new() };
    Some((parser.choice(false).filter(|_| parser.rest.is_empty())?, parser.groups))
}

struct Parser<'a> {
    rest: &'a str,
    perl: bool,
    groups: usize,
    /// Each change of flags so far, as in `(?i)(?-u)`.
    flags: String,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).inspect(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, ends: &[char]) -> Option<&'a str> {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(ends)?);
        Some(taken)
    }

    fn is_on(&self, flag: char) -> bool {
        self.flags
            .rsplit_once(flag)
            .is_some_and(|(before, _)| before.rfind('-') < before.rfind('('))
    }

    /// If it `resets`, each branch numbers its groups from the same start.
    fn choice(&mut self, resets: bool) -> Option<Node> {
        let (mut branches, first, mut most) = (Vec::new(), self.groups, self.groups);
        while branches.is_empty() || self.eat("|") {
            self.groups = if resets { first } else { self.groups };
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let atom = self.atom()?;
                parts.push(self.repeated(atom)?);
            }
            branches.push(Node::Sequence(parts));
            most = most.max(self.groups);
        }
        self.groups = most;
        Some(Node::Choice(branches))
    }

    fn repeated(&mut self, part: Node) -> Option<Node> {
        let (min, max) = match () {
            _ if self.eat("*") => (0, None),
            _ if self.eat("+") => (1, None),
            _ if self.eat("?") => (0, Some(1)),
            _ if self.eat("{") => {
                let counts = self.until(&['}']).filter(|_| self.eat("}"))?;
                let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
                (min.parse().ok()?, if max.is_empty() { None } else { Some(max.parse().ok()?) })
            }
            _ => return Some(part),
        };
        // The regex crate drops the groups of `(a){0}`.
        let part = (self.perl || max != Some(0)).then(|| Rc::new(part))?;
        if self.eat("+") {
            return Some(Node::Atomic(Node::Repeat { part, min, max, greedy: true }.into()));
        }
        Some(Node::Repeat { part, min, max, greedy: self.eat("?") == self.is_on('U') })
    }

    fn atom(&mut self) -> Option<Node> {
        let outside = self.flags.len();
        let resets = self.rest.starts_with("(?|");
        let body = |it: &mut Self| {
            let body = it.choice(resets).filter(|_| it.eat(")"))?;
            it.flags.truncate(outside);
            Some(Rc::new(body))
        };
        for opening in ["(?=", "(?!", "(?<=", "(?<!"] {
            if self.eat(opening) {
                let (behind, holds) = (opening.contains('<'), opening.contains('='));
                return Some(Node::Around { body: body(self)?, behind, holds });
            }
        }
        if self.eat("(?>") {
            Some(Node::Atomic(body(self)?))
        } else if self.eat("(?|") {
            Some(Node::Repeat { part: body(self)?, min: 1, max: Some(1), greedy: true })
        } else if self.eat("(?") {
            let flags = self.until(&[':', ')']).filter(|it| !it.contains(['x', '<']))?;
            self.flags.extend((!flags.is_empty()).then(|| format!("(?{flags})")));
            if self.eat(")") {
                return Some(Node::Sequence(Vec::new()));
            }
            self.eat(":");
            Some(Node::Repeat { part: body(self)?, min: 1, max: Some(1), greedy: true })
        } else if self.eat("(") {
            self.groups += 1;
            Some(Node::Group(self.groups - 1, body(self)?))
        } else if self.perl {
            self.perl_leaf()
        } else {
            self.leaf()
        }
    }

    fn perl_leaf(&mut self) -> Option<Node> {
        let spelled = match () {
            _ if self.eat(r"\K") => return Some(Node::Keep),
            _ if self.eat(r"\g{") => {
                let group = self.until(&['}']).filter(|_| self.eat("}"))?.parse().ok()?;
                return Some(Node::Recall { group, ignores_case: self.is_on('i') });
            }
            _ if self.eat(r"\Z") || !self.is_on('m') && self.eat("$") => r"(?=\n?\z)",
            _ if self.is_on('m') && self.eat("^") => r"\A|(?<=\n)(?!\z)",
            _ if self.eat(r"\R") => r"(?>\r\n|[\n-\r])",
            _ => return self.leaf(),
        };
        Some(parse(spelled, false)?.0)
    }

    fn leaf(&mut self) -> Option<Node> {
        let source = compiled(LEAF)?.find(self.rest.as_bytes())?.end();
        let (source, flags) = (&self.rest[..source], &self.flags);
        self.rest = &self.rest[source.len()..];
        let asserts = ["^", "$", r"\A", r"\z", r"\b", r"\B", r"\<", r"\>"];
        Some(match asserts.iter().any(|it| source.starts_with(it)) {
            true => Node::Assert(compiled(&format!("{flags}{source}"))?),
            false => Node::Take(compiled(&format!(r"\A{flags}{source}"))?),
        })
    }
}

const LEAF: &str = r"(?sx) \A (?: \[ \^? (?:[^\[\]\\] | \\.)+ \] | \\[pPxuU]\{[^}]*\} | \\b\{[a-z-]+\}
    | \\[pP]. | \\x.. | \\[^uU] | [^\[\\*+?{] )";

fn compiled(leaf: &str) -> Option<Rc<Regex>> {
    std::thread_local!(static KNOWN: RefCell<HashMap<String, Option<Rc<Regex>>>> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        known.entry(leaf.into()).or_insert_with(|| Regex::new(leaf).ok().map(Rc::new)).clone()
    })
}
