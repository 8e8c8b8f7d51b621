//! One step of subset construction over NFA tables, with no heap.
//!
//! A key is a head and then the threads in order of priority, each the NFA state that it has just
//! moved to. In a tagged key, each is followed by its number of tags and those tags: a slot and the
//! register that holds its position. The best match so far comes last, as a thread at [`END`], which
//! keeps its registers from being used again. In a set's key, [`END`] is followed by the patterns
//! that matched on the way in. While a match may still begin, the last thread is one that [`SEEKS`].

use super::{Kind, REGISTERS, Stop, Walk, alone};
use crate::look::Sides;
use crate::nfa::Nfa;

/// Added to an NFA state, it makes a thread that begins a match there at every position.
const SEEKS: u32 = 1 << 30;
/// In a tagged key, the number of the match is subtracted from this.
const END: u32 = u32::MAX;
const LOWEST_END: u32 = 1 << 31;
/// A tag's low bits are its register. While a step is worked out, zero is the one that it will set.
const REGISTER_BITS: u32 = REGISTERS.ilog2();
const REGISTER_MASK: u32 = REGISTERS as u32 - 1;

pub fn register(key: &[u32]) -> u32 {
    key[0] & 0xFF
}

/// Whether `walk` pauses in the state of `key`, once it has come far enough. With no entry of its own, it
/// does where no match has been found and none is under way.
pub fn pauses(walk: &Walk<'_>, key: &[u32]) -> bool {
    if walk.entry.is_some() { seeker(key).is_some() } else { matches!(key, [_, SEEKS..LOWEST_END]) }
}

/// Where in an untagged key the thread that begins matches is, if one may still begin.
fn seeker(key: &[u32]) -> Option<usize> {
    key.iter().skip(1).position(|word| (SEEKS..LOWEST_END).contains(word)).map(|index| index + 1)
}

/// The state of `key`, but that no further match may begin.
pub fn without_seeker(key: &[u32], work: &mut Work<'_>) -> Result<Next, Stop> {
    key[..seeker(key).unwrap_or(key.len())].iter().try_for_each(|&word| work.key.push(word))?;
    Ok(Next::State { key_length: work.key.length, stops: false })
}

/// The slots and registers of the match, in a tagged key that holds nothing else.
#[inline(always)]
pub fn best_tags(key: &[u32]) -> impl ExactSizeIterator<Item = (usize, usize)> {
    key[3..].iter().map(|tag| ((tag >> REGISTER_BITS) as usize, (tag & REGISTER_MASK) as usize))
}

#[inline(always)]
pub fn best_rule(key: &[u32]) -> usize {
    (END - key[1]) as usize
}

pub fn patterns(key: &[u32]) -> impl Iterator<Item = usize> {
    key.iter().rev().take_while(|&&word| word != END).map(|&pattern| pattern as usize)
}

pub enum Next {
    Dead {
        accepts: bool,
    },
    /// The one thread is at this NFA state, from which it is followed with no DFA state.
    Alone(u32),
    /// Its key is at the start of the room for work. If it `stops`, the walk reads that key.
    State {
        key_length: usize,
        stops: bool,
    },
}

struct List<'a> {
    words: &'a mut [u32],
    length: usize,
}

impl List<'_> {
    #[inline(always)]
    fn push(&mut self, word: u32) -> Result<(), Stop> {
        *self.words.get_mut(self.length).ok_or(Stop::Full)? = word;
        self.length += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<u32> {
        self.length = self.length.checked_sub(1)?;
        Some(self.words[self.length])
    }

    fn items(&self) -> &[u32] {
        &self.words[..self.length]
    }
}

/// The room in which a step is worked out.
pub struct Work<'a> {
    key: List<'a>,
    /// The states still to enter, each with the length that `path` had.
    stack: List<'a>,
    /// The slots that the current path has saved; for a set, the patterns that match.
    path: List<'a>,
    /// Two bits for each NFA state: it has been entered, and it is in the key. Zero between steps.
    marks: &'a mut [u32],
    marked: List<'a>,
    /// The step has depended on an answer, and so holds for this position alone.
    pub asked: bool,
}

impl<'a> Work<'a> {
    pub fn mark_words(states: usize) -> usize {
        states.div_ceil(16)
    }

    pub fn new(words: &'a mut [u32], states: usize) -> Self {
        let (lists, marks) = words.split_at_mut(words.len() - Self::mark_words(states));
        let eighth = lists.len() / 8;
        let (key, lists) = lists.split_at_mut(3 * eighth);
        let (marked, lists) = lists.split_at_mut(2 * eighth);
        let (stack, path) = lists.split_at_mut(2 * eighth);
        let [key, stack, path, marked] =
            [key, stack, path, marked].map(|words| List { words, length: 0 });
        Self { key, stack, path, marks, marked, asked: false }
    }

    /// Whether the bit was clear.
    #[inline(always)]
    fn mark(&mut self, bit: u32) -> Result<bool, Stop> {
        let (index, bit) = (bit / 32, 1 << (bit % 32));
        let word = self.marks[index as usize];
        if word == 0 {
            self.marked.push(index)?;
        }
        self.marks[index as usize] = word | bit;
        Ok(word & bit == 0)
    }

    /// Adds a thread at `state` with the tags that it `held` and those of the path.
    fn push_tagged(&mut self, state: u32, held: &[u32]) -> Result<(), Stop> {
        self.key.push(state)?;
        self.key.push(0)?;
        let first = self.key.length;
        for &tag in held {
            if !self.path.items().contains(&(tag >> REGISTER_BITS)) {
                self.key.push(tag)?;
            }
        }
        for (index, &slot) in self.path.items().iter().enumerate() {
            if !self.path.items()[..index].contains(&slot) {
                self.key.push(slot << REGISTER_BITS)?;
            }
        }
        self.key.words[first - 1] = (self.key.length - first) as u32;
        self.key.words[first..self.key.length].sort_unstable();
        Ok(())
    }

    /// Gives the tags that this step sets a register that no other tag has; zero if it sets none.
    fn assign_register(&mut self) -> Result<u32, Stop> {
        let mut used: u64 = 0;
        each_tag(&mut self.key, |tag| used |= 1 << (*tag & REGISTER_MASK));
        let free = (used | 1).trailing_ones();
        if used & 1 == 0 {
            return Ok(0);
        } else if free as usize == REGISTERS {
            return Err(Stop::Unfit);
        }
        each_tag(&mut self.key, |tag| *tag |= if *tag & REGISTER_MASK == 0 { free } else { 0 });
        Ok(free)
    }
}

fn each_tag(key: &mut List<'_>, mut visit: impl FnMut(&mut u32)) {
    let mut thread = 1;
    while thread < key.length {
        let end = thread + 2 + key.words[thread + 1] as usize;
        key.words[thread + 2..end].iter_mut().for_each(&mut visit);
        thread = end;
    }
}

/// The side bits of the symbol that a walk at `at` has consumed, and of the one that it will.
#[inline(always)]
fn sides(nfa: &Nfa<'_>, walk: &Walk<'_>, at: usize) -> (Sides, Sides) {
    let (before, after) = nfa.sides_at(walk.text, at);
    if walk.kind == Kind::Reverse { (after, before) } else { (before, after) }
}

/// The side bits that the states of `walk` must remember.
#[inline(always)]
fn remembered(nfa: &Nfa<'_>, walk: &Walk<'_>) -> Sides {
    nfa.behind & walk.columns().map_or(Sides::MAX, |columns| columns.sides)
}

/// Its low byte is left for the register. Rules can share the NFA state of their match, but not its
/// DFA state if that is narrower than one of them needs.
#[inline(always)]
fn head(walk: &Walk<'_>, behind: Sides) -> u32 {
    let width = walk.columns().map_or(0, |columns| columns.width);
    u32::from(behind) << 8 | (walk.kind as u32) << 24 | u32::from(width) << 27
}

/// The state with one thread at `thread`, for a walk that has come to `at`.
pub fn resumed(
    nfa: &Nfa<'_>,
    walk: &Walk<'_>,
    thread: u32,
    at: usize,
    work: &mut Work<'_>,
) -> Result<Next, Stop> {
    work.key.push(head(walk, sides(nfa, walk, at).0 & nfa.behind))?;
    work.key.push(thread)?;
    Ok(Next::State { key_length: work.key.length, stops: false })
}

/// The key of the state in which `walk` begins, and how many words of that it has.
#[inline(always)]
pub fn start_key(nfa: &Nfa<'_>, walk: &Walk<'_>) -> ([u32; 3], usize) {
    let behind = match remembered(nfa, walk) {
        0 => 0,
        bits => sides(nfa, walk, walk.from).0 & bits,
    };
    let thread = walk.entry.map_or(nfa.start as u32, |entry| entry.state)
        | if walk.anywhere { SEEKS } else { 0 };
    ([head(walk, behind), thread, 0], 2 + usize::from(walk.kind.is_tagged()))
}

pub fn start(nfa: &Nfa<'_>, walk: &Walk<'_>, work: &mut Work<'_>) -> Result<Next, Stop> {
    let (key, length) = start_key(nfa, walk);
    key[..length].iter().try_for_each(|&word| work.key.push(word))?;
    Ok(Next::State { key_length: work.key.length, stops: false })
}

/// The state that `symbol`, which a walk meets at `at`, leads to from the state of `key`.
pub fn step(
    nfa: &Nfa<'_>,
    walk: &Walk<'_>,
    key: &[u32],
    symbol: usize,
    at: usize,
    work: &mut Work<'_>,
) -> Result<Next, Stop> {
    let (behind, ahead) = ((key[0] >> 8) as Sides, sides(nfa, walk, at).1);
    let sides = if walk.kind == Kind::Reverse { (ahead, behind) } else { (behind, ahead) };
    let kind = walk.kind;
    let mut step = Step { nfa, kind, walk, at, symbol, sides, work, accepts: false, live: false };
    let next = step.run(key, ahead & remembered(nfa, walk));
    while let Some(index) = work.marked.pop() {
        work.marks[index as usize] = 0;
    }
    next
}

struct Step<'a, 'w> {
    nfa: &'a Nfa<'a>,
    kind: Kind,
    walk: &'a Walk<'a>,
    at: usize,
    symbol: usize,
    /// Before and after the position, in the order of the text.
    sides: (Sides, Sides),
    work: &'a mut Work<'w>,
    accepts: bool,
    /// Some thread has taken the symbol.
    live: bool,
}

impl Step<'_, '_> {
    fn run(&mut self, key: &[u32], behind: Sides) -> Result<Next, Stop> {
        self.work.key.push(0)?;
        let (mut rest, mut goes_on) = (&key[1..], true);
        while goes_on
            && let [state, later @ ..] = rest
            && *state < SEEKS
        {
            let held;
            (held, rest) = match later {
                [count, tags @ ..] if self.kind.is_tagged() => tags.split_at(*count as usize),
                _ => (&[][..], later),
            };
            goes_on = self.follow(*state, held)?;
        }
        let mut seeking = false;
        if goes_on
            && let [seeker @ SEEKS..LOWEST_END, ..] = *rest
            && self.follow(seeker - SEEKS, &[])?
            && self.symbol != self.nfa.alphabet.edge as usize
        {
            seeking = true;
            self.work.key.push(seeker)?;
        }
        let Self { accepts, live, .. } = *self;
        let (work, dead) = (&mut *self.work, Ok(Next::Dead { accepts }));
        let goes_alone = |key: &[u32]| {
            let pays = |only: u32| alone::is_worthwhile(self.nfa, self.walk, only, self.at);
            matches!(*key, [_, only] if !accepts && !seeking && pays(only))
        };
        let (register, stops) = match self.kind {
            Kind::Earliest if accepts => return dead,
            Kind::Tagged | Kind::Rule if !accepts && !live && rest.is_empty() => return dead,
            Kind::Tagged | Kind::Rule => {
                if !accepts {
                    rest.iter().try_for_each(|&word| work.key.push(word))?;
                }
                (work.assign_register()?, !live)
            }
            Kind::SetUntilIdle if !accepts && !live => return dead,
            Kind::Set | Kind::SetUntilIdle if accepts => {
                work.key.words[1..work.key.length].sort_unstable();
                work.key.push(END)?;
                work.path.items().iter().try_for_each(|&pattern| work.key.push(pattern))?;
                (0, true)
            }
            _ if !live && !seeking => return dead,
            Kind::Preferred | Kind::Earliest if goes_alone(work.key.items()) => {
                return Ok(Next::Alone(work.key.words[1]));
            }
            Kind::Preferred => (accepts.into(), false),
            Kind::Earliest if self.walk.entry.is_none() => (0, false),
            // Order means nothing to the others, and would only tell like states apart.
            _ => {
                work.key.words[1..work.key.length].sort_unstable();
                (accepts.into(), false)
            }
        };
        work.key.words[0] = head(self.walk, behind) | register;
        Ok(Next::State { key_length: work.key.length, stops })
    }

    /// Follows one thread to each state that takes the symbol. False if it came to a match that
    /// ends all threads of lower priority.
    fn follow(&mut self, state: u32, held: &[u32]) -> Result<bool, Stop> {
        let (work, tagged) = (&mut *self.work, self.kind.is_tagged());
        work.path.length = if tagged { 0 } else { work.path.length };
        crate::__follow!(Thread {
            from: state,
            state: |id| self.nfa.state(id as usize),
            enter: |id| work.mark(2 * id)?,
            defer: |id| {
                if tagged {
                    work.stack.push(work.path.length as u32)?;
                }
                work.stack.push(id)?
            },
            resume: || work.stack.pop().inspect(|_| {
                if tagged {
                    work.path.length = work.stack.pop().unwrap_or(0) as usize;
                }
            }),
            holds: |look| look.holds(self.sides.0, self.sides.1),
            answers: |question, answer, _| {
                work.asked = true;
                self.walk.asker.is_some_and(|it| it.answer(question, self.at) == answer)
            },
            save: |slot| {
                if self.kind == Kind::Tagged {
                    work.path.push(slot)?;
                }
            },
            take: |class, next| {
                if self.nfa.class_holds(class, self.symbol) && work.mark(2 * next + 1)? {
                    self.live = true;
                    if tagged { work.push_tagged(next, held) } else { work.key.push(next) }?;
                }
            },
            accept: |pattern| {
                self.accepts = true;
                match self.kind {
                    Kind::Set | Kind::SetUntilIdle => work.path.push(pattern)?,
                    Kind::Reverse => {}
                    Kind::Preferred | Kind::Earliest => return Ok(false),
                    Kind::Tagged | Kind::Rule => {
                        work.path.push(1)?;
                        return work.push_tagged(END - pattern, held).map(|()| false);
                    }
                }
            },
        });
        Ok(true)
    }
}
