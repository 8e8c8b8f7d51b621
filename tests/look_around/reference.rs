//! A backtracker that judges look-around, which the regex crate cannot. The stage tests of
//! `regex-dfa` and the fuzzer use it too.
//!
//! It knows only how parts are put together. Each character, class and assertion is left to the regex
//! crate. As there, no step is taken twice at one position, which settles loops that match nothing.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::{format, rc::Rc, string::String, vec, vec::Vec};

use regex::bytes::Regex;

pub type Span = (usize, usize);
/// The whole match comes first.
pub type Groups = Vec<Option<Span>>;
type Slots = Vec<Option<usize>>;
/// The slots that a look-around's body sets, by its step and position. Without this record the time
/// is exponential in their nesting.
type Verdicts = HashMap<(usize, usize), Option<Slots>>;

enum Node {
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
}

/// Each but the last names the step after it.
enum Step {
    Take(Rc<Regex>, usize),
    Assert(Rc<Regex>, usize),
    Either(usize, usize),
    Save(usize, usize),
    Around { body: usize, behind: bool, holds: bool, next: usize },
    Atomic { body: usize, next: usize },
    Done,
}

const DONE: usize = 0;

pub struct Reference {
    steps: Vec<Step>,
    start: usize,
    groups: usize,
    /// A match may not begin inside a character.
    utf8: bool,
}

impl Reference {
    /// `None` for syntax that it does not know: names, the flag `x`, and brackets inside a class.
    /// It reads `a++` as possessive.
    pub fn new(pattern: &str, utf8: bool) -> Option<Self> {
        let mut parser = Parser { rest: pattern, groups: 1, flags: String::new() };
        let whole = Node::Group(0, parser.choice().filter(|_| parser.rest.is_empty())?.into());
        let mut reference = Self { steps: vec![Step::Done], start: 0, groups: parser.groups, utf8 };
        reference.start = reference.lay_out(&whole, DONE);
        Some(reference)
    }

    pub fn captures_at(&self, text: &[u8], at: usize) -> Option<Groups> {
        let is_inside = |start: usize| text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80);
        let verdicts = &mut Verdicts::new();
        (at..=text.len()).filter(|&start| !self.utf8 || !is_inside(start)).find_map(|start| {
            let slots = self.run(self.start, text, start, None, verdicts)?.1;
            Some(slots.chunks(2).map(|pair| pair[0].zip(pair[1])).collect())
        })
    }

    /// Each offset with its [`captures_at`](Self::captures_at).
    pub fn at_each_offset(&self, text: &[u8]) -> Vec<(usize, Option<Groups>)> {
        let mut next = self.captures_at(text, 0);
        Vec::from_iter((0..=text.len()).map(|at| {
            if next.as_ref().is_some_and(|groups| groups[0].unwrap().0 < at) {
                next = self.captures_at(text, at);
            }
            (at, next.clone())
        }))
    }

    /// Every match, but for an empty one where the last ended.
    pub fn all(&self, text: &[u8]) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(text, at) {
            let (start, end) = groups[0].unwrap();
            if start < end || last_end != Some(end) {
                all.push(groups);
            }
            (at, last_end) = (end + usize::from(start == end), Some(end));
        }
        all
    }

    /// The end and the slots of the first path from `step` that is done, at `goal` if there is one.
    fn run(
        &self,
        step: usize,
        text: &[u8],
        at: usize,
        goal: Option<usize>,
        verdicts: &mut Verdicts,
    ) -> Option<(usize, Slots)> {
        let (mut paths, mut seen) = (vec![(step, at, vec![None; 2 * self.groups])], HashSet::new());
        let over = |inner: &Slots, outer| inner.iter().zip(outer).map(|(a, b)| a.or(b)).collect();
        while let Some((step, at, mut slots)) = paths.pop() {
            match self.steps[step] {
                _ if !seen.insert((step, at)) => {}
                Step::Done if goal.is_none_or(|goal| goal == at) => return Some((at, slots)),
                Step::Done => {}
                Step::Take(ref leaf, next) => {
                    paths.extend(leaf.find(&text[at..]).map(|it| (next, at + it.end(), slots)));
                }
                Step::Assert(ref leaf, next) => {
                    let holds = leaf.find_at(text, at).is_some_and(|it| it.start() == at);
                    paths.extend(holds.then_some((next, at, slots)));
                }
                Step::Either(first, second) => {
                    paths.extend([(second, at, slots.clone()), (first, at, slots)]);
                }
                Step::Save(slot, next) => {
                    slots[slot] = Some(at);
                    paths.push((next, at, slots));
                }
                Step::Around { body, behind, holds, next } => {
                    if !verdicts.contains_key(&(step, at)) {
                        let (first, goal) = if behind { (0, Some(at)) } else { (at, None) };
                        let from = |start| self.run(body, text, start, goal, verdicts);
                        let way = (first..=at).rev().find_map(from);
                        verdicts.insert((step, at), way.map(|(_, inner)| inner));
                    }
                    match &verdicts[&(step, at)] {
                        Some(inner) if holds => paths.push((next, at, over(inner, slots))),
                        None if !holds => paths.push((next, at, slots)),
                        _ => {}
                    }
                }
                Step::Atomic { body, next } => {
                    let way = self.run(body, text, at, None, verdicts);
                    paths.extend(way.map(|(end, inner)| (next, end, over(&inner, slots))));
                }
            }
        }
        None
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The step from which `node` leads to `next`.
    fn lay_out(&mut self, node: &Node, next: usize) -> usize {
        let step = match *node {
            Node::Take(ref leaf) => Step::Take(leaf.clone(), next),
            Node::Assert(ref leaf) => Step::Assert(leaf.clone(), next),
            Node::Sequence(ref parts) => {
                return parts.iter().rfold(next, |next, part| self.lay_out(part, next));
            }
            Node::Choice(ref branches) => {
                let starts = Vec::from_iter(branches.iter().map(|it| self.lay_out(it, next)));
                let either = |second, first| self.add(Step::Either(first, second));
                return starts.into_iter().rev().reduce(either).unwrap();
            }
            Node::Group(index, ref part) => {
                let close = self.add(Step::Save(2 * index + 1, next));
                Step::Save(2 * index, self.lay_out(part, close))
            }
            Node::Repeat { ref part, min, max, greedy } => {
                return self.repeat(part, min, max, greedy, next);
            }
            Node::Around { ref body, behind, holds } => {
                Step::Around { body: self.lay_out(body, DONE), behind, holds, next }
            }
            Node::Atomic(ref body) => Step::Atomic { body: self.lay_out(body, DONE), next },
        };
        self.add(step)
    }

    fn repeat(
        &mut self,
        part: &Node,
        min: usize,
        max: Option<usize>,
        greedy: bool,
        next: usize,
    ) -> usize {
        let either =
            |again| if greedy { Step::Either(again, next) } else { Step::Either(next, again) };
        let Some(max) = max else {
            let end = self.add(Step::Done);
            let body = self.lay_out(part, end);
            self.steps[end] = either(body);
            return match min {
                0 if !part.can_be_empty() => end,
                0 => self.add(either(body)),
                _ => (1..min).fold(body, |next, _| self.lay_out(part, next)),
            };
        };
        let optional = (min..max).fold(next, |rest, _| {
            let body = self.lay_out(part, rest);
            self.add(either(body))
        });
        (0..min).fold(optional, |next, _| self.lay_out(part, next))
    }
}

impl Node {
    fn can_be_empty(&self) -> bool {
        match self {
            Self::Take(_) => false,
            Self::Assert(_) | Self::Around { .. } => true,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(branches) => branches.iter().any(Self::can_be_empty),
            Self::Group(_, part) | Self::Atomic(part) => part.can_be_empty(),
            Self::Repeat { part, min, .. } => *min == 0 || part.can_be_empty(),
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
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

    fn choice(&mut self) -> Option<Node> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.eat("|") {
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let atom = self.atom()?;
                parts.push(self.repeated(atom)?);
            }
            branches.push(Node::Sequence(parts));
        }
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
        let part = (max != Some(0)).then(|| Rc::new(part))?;
        if self.eat("+") {
            return Some(Node::Atomic(Node::Repeat { part, min, max, greedy: true }.into()));
        }
        let swapped = self
            .flags
            .rsplit_once('U')
            .is_some_and(|(before, _)| before.rfind('-') < before.rfind('('));
        Some(Node::Repeat { part, min, max, greedy: self.eat("?") == swapped })
    }

    fn atom(&mut self) -> Option<Node> {
        let outside = self.flags.len();
        let body = |it: &mut Self| {
            let body = it.choice().filter(|_| it.eat(")"))?;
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
        } else {
            self.leaf()
        }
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
