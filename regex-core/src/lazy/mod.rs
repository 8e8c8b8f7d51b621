//! A DFA whose transitions are worked out when a text first takes them, in memory that the caller
//! lends.
//!
//! Each state names one *register*, and a step into it stores the position there. For a plain DFA
//! that is the end of the match so far, or a register that nothing reads. For a tagged one, all the
//! groups that open or close at one position share a register, so `(\d+)-(\d+)` costs no more for
//! each byte than `\d+-\d+`: a load and a store, and no branch.

mod cache;
mod step;

use self::cache::{Cache, DEAD, DEAD_ACCEPTING, STOPS, UNKNOWN};
use crate::cells::byte;
use crate::nfa::Nfa;
use crate::program::{Attempt, UNSET};

/// The most registers of a tagged DFA.
const REGISTERS: usize = 64;
/// The steps that a walk takes with one check of the text's length.
const STRIDE: usize = 8;

/// What a walk looks for. All kinds share one cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The end of the preferred match.
    Preferred,
    /// The first end of any match.
    Earliest,
    /// The lowest start, by way of the reversed NFA.
    Reverse,
    /// The groups of the preferred match.
    Tagged,
    /// Which patterns of a set match.
    Set,
    /// The same, for as long as some match is under way.
    SetUntilIdle,
}

/// Why a walk has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It needs more memory.
    Full,
    /// This is no job for it: the cache thrashes, or its symbols cannot judge the text.
    Unfit,
}

#[derive(Clone, Copy, Debug)]
pub struct Walk<'a> {
    pub kind: Kind,
    /// The match may begin anywhere from `from` on.
    pub anywhere: bool,
    pub text: &'a [u8],
    pub from: usize,
    /// A reverse walk goes no lower.
    pub floor: usize,
}

/// Where a walk leaves what it finds beyond an end.
pub enum Output<'a> {
    None,
    Slots(&'a mut [usize]),
    /// Called with each pattern that matches, perhaps more than once, until it returns true.
    Patterns(&'a mut dyn FnMut(usize) -> bool),
}

#[derive(Clone, Copy, Debug)]
pub struct LazyDfa<'a> {
    pub nfa: &'a Nfa<'a>,
    pub reversed: Option<&'a Nfa<'a>>,
    /// The NFA reads bytes but its assertions need whole characters, so it can only judge ASCII.
    pub ascii_only: bool,
}

impl LazyDfa<'_> {
    /// The fewest words with which a walk is worth beginning.
    pub fn least_words(&self) -> usize {
        4 * cache::fixed_words(self) + 2048
    }

    /// `memory` is zeroed, or as an earlier walk of this DFA left it. If it `may_grow`, a walk
    /// stops when it is full; otherwise it is emptied. For a reverse walk, the end is the start.
    #[inline(always)]
    pub fn walk(
        &self,
        memory: &mut [u32],
        may_grow: bool,
        walk: &Walk<'_>,
        output: &mut Output<'_>,
    ) -> Result<Attempt, Stop> {
        let mut cache = Cache::open(self, memory, may_grow)?;
        let attempt = match output {
            Output::None if walk.kind == Kind::Reverse => self.backward(&mut cache, walk),
            Output::None => self.plain(&mut cache, walk),
            Output::Slots(slots) => self.tagged(&mut cache, walk, slots),
            Output::Patterns(report) => self.set(&mut cache, walk, report),
        }?;
        cache.count_walk(attempt.reached.abs_diff(walk.from));
        Ok(attempt)
    }

    #[inline(always)]
    fn plain(&self, cache: &mut Cache<'_>, walk: &Walk<'_>) -> Result<Attempt, Stop> {
        let (mut registers, mut at) = ([UNSET; 2], walk.from);
        let state = self.start(cache, walk)?;
        let (cell, _) = self.forward(cache, walk, state, &mut at, &mut registers)?;
        Ok(Attempt { end: if cell == DEAD_ACCEPTING { at } else { registers[1] }, reached: at })
    }

    fn tagged(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        slots: &mut [usize],
    ) -> Result<Attempt, Stop> {
        if cache.tags_thrash() {
            return Err(Stop::Unfit);
        }
        let (mut registers, mut at) = ([0; REGISTERS], walk.from);
        let state = self.start(cache, walk)?;
        let (cell, _) = self.forward(cache, walk, state, &mut at, &mut registers)?;
        if cell == DEAD {
            return Ok(Attempt { end: UNSET, reached: at });
        }
        let last = (cell & !STOPS) as usize;
        registers[cache.words[last - 1] as usize % REGISTERS] = at;
        slots.fill(UNSET);
        slots[0] = walk.from;
        for (slot, register) in step::best_tags(cache.key(last)) {
            slots[slot] = registers[register % REGISTERS];
        }
        Ok(Attempt { end: slots[1], reached: at })
    }

    fn set(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        report: &mut dyn FnMut(usize) -> bool,
    ) -> Result<Attempt, Stop> {
        let (mut state, mut at) = (self.start(cache, walk)?, walk.from);
        loop {
            let (cell, length) = self.forward(cache, walk, state, &mut at, &mut [0; 2])?;
            state = (cell & !STOPS) as usize;
            if cell == DEAD || step::patterns(cache.key(state)).any(&mut *report) || length == 0 {
                return Ok(Attempt { end: UNSET, reached: at });
            }
            at += length;
        }
    }

    #[inline(always)]
    fn start(&self, cache: &mut Cache<'_>, walk: &Walk<'_>) -> Result<usize, Stop> {
        let Walk { text, from, .. } = *walk;
        let behind = match walk.kind {
            Kind::Reverse => self.read(text, from)?.0,
            _ if self.nfa.behind == 0 => 0,
            _ => self.read_back(text, from)?.0,
        };
        cache.start(walk, behind)
    }

    /// Walks up to the first cell that stops, and gives that and the length of its symbol.
    #[inline(always)]
    fn forward<const COUNT: usize>(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        mut state: usize,
        at: &mut usize,
        registers: &mut [usize; COUNT],
    ) -> Result<(u32, usize), Stop> {
        let (text, narrow) = (walk.text, self.nfa.alphabet.narrow);
        let narrow = match self.nfa.alphabet.first {
            0 if self.ascii_only => &narrow[..narrow.len().min(0x80)],
            0 => narrow,
            _ => &[],
        };
        loop {
            let words = &*cache.words;
            let cell = |state: usize, unit: u8| {
                Some(*words.get(state + *narrow.get(unit as usize)? as usize)? as usize)
            };
            // A cell that is unknown or stops has no register to look up.
            let register = |state: usize| Some(*words.get(state.wrapping_sub(1))? as usize % COUNT);
            'plain: while let Some(units) = text.get(*at..).and_then(<[u8]>::first_chunk::<STRIDE>)
            {
                let (before, mut last) = (state, 0);
                for &unit in units {
                    let Some(next) = cell(state, unit) else { break 'plain };
                    let Some(register) = register(next) else { break 'plain };
                    registers[register] = *at;
                    (state, last, *at) = (next, register, *at + 1);
                }
                // In a long loop on itself, a step need not wait for the load of the one before.
                if state == before {
                    while *at < text.len() && cell(before, text[*at]) == Some(before) {
                        *at += 1;
                    }
                    registers[last] = *at - 1;
                }
            }
            let (symbol, length) = self.read(text, *at)?;
            let mut next = words[state + symbol];
            if next == UNKNOWN {
                next = cache.explore(walk, state, symbol, *at)?;
            }
            if next & STOPS != 0 {
                return Ok((next, length));
            }
            state = next as usize;
            registers[cache.words[state - 1] as usize % COUNT] = *at;
            *at += length;
        }
    }

    fn backward(&self, cache: &mut Cache<'_>, walk: &Walk<'_>) -> Result<Attempt, Stop> {
        let (mut state, mut at, mut start) = (self.start(cache, walk)?, walk.from, UNSET);
        loop {
            let (symbol, length) = self.read_back(walk.text, at)?;
            let mut next = cache.words[state + symbol];
            if next == UNKNOWN {
                next = cache.explore(walk, state, symbol, at)?;
            }
            if next & STOPS != 0 {
                let end = if next == DEAD_ACCEPTING { at } else { start };
                return Ok(Attempt { end, reached: at });
            }
            state = next as usize;
            start = if cache.words[state - 1] != 0 { at } else { start };
            if at < walk.floor + length {
                return Ok(Attempt { end: start, reached: at });
            }
            at -= length;
        }
    }

    #[inline(always)]
    fn read(&self, text: &[u8], at: usize) -> Result<(usize, usize), Stop> {
        self.judges(byte(text, at))?;
        Ok(self.nfa.alphabet.read_fast::<true>(text, at))
    }

    #[inline(always)]
    fn read_back(&self, text: &[u8], at: usize) -> Result<(usize, usize), Stop> {
        self.judges(byte(text, at.wrapping_sub(1)))?;
        Ok(self.nfa.alphabet.read_back::<true>(text, at))
    }

    #[inline(always)]
    fn judges(&self, unit: u8) -> Result<(), Stop> {
        if unit >= 0x80 && self.ascii_only { Err(Stop::Unfit) } else { Ok(()) }
    }
}
