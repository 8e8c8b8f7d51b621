//! The states that a lazy DFA has worked out, in one slice of words that begins as zeros.
//!
//! A full cache is emptied, and refills with what the text needs now. If that keeps happening with
//! little text between, remembering is all cost, and the walk gives up.
//!
//! In order, the slice holds a header, the start states, the buckets of a hash table, room to work
//! out a step, and the states. A state is a link to the next in its bucket, its key, the key's
//! length, its register and a cell for each symbol or column; it is named by the index of its first cell,
//! which is odd if a step into it accepts.

use super::step::{self, Next, Work};
use super::{Columns, FEW_REGISTERS, Kind, LazyDfa, Stop, Walk};
use crate::nfa::Nfa;

/// A cell is the state that it leads to, or one of these. With [`STOPS`] added to a state, the walk
/// has something to read there.
pub const UNKNOWN: u32 = u32::MAX;
pub const STOPS: u32 = 1 << 31;
pub const DEAD: u32 = STOPS;
pub const DEAD_ACCEPTING: u32 = STOPS | 1;
/// No cell holds this, which a walk gives in place of one where it pauses.
pub const PAUSED: u32 = STOPS | 2;
/// Added to an NFA state, from which the walk follows the NFA itself.
pub const ALONE: u32 = STOPS | 1 << 30;

/// The header: the words that the states take, their number, the bytes walked since the cache was
/// emptied, how many times in a row it has filled too soon, and whether tagged states did that.
const USED: usize = 0;
const STATES: usize = 1;
const WALKED: usize = 2;
const POOR_FILLS: usize = 3;
const TAGS_THRASH: usize = 4;
/// A cell that nothing reads.
const SPARE: usize = 5;
/// The highest register that any state has had.
const HIGHEST_REGISTER: usize = 6;
/// Then comes the symbol of each byte. That of a byte which is none by itself is past any state.
const BYTE_SYMBOLS: usize = 7;
const NO_SYMBOL: u32 = 1 << 30;
const HEADER: usize = BYTE_SYMBOLS + 256;
/// Each kind of walk has start states for a match that begins there, and for one anywhere.
const START_ROWS: usize = 2 * (Kind::SetUntilIdle as usize + 1);

/// A cache that fills up with fewer bytes of text for each state has not paid for itself.
const BYTES_PER_STATE: u32 = 8;
/// How many such fills in a row make a walk give up.
const MOST_POOR_FILLS: u32 = 2;
/// The bytes for each word of a cache that other walks read before tagged ones get another try, so
/// that one bad text does not slow a pattern for good.
const BYTES_PER_RETRY: u32 = 64;

fn columns(dfa: &LazyDfa<'_>) -> usize {
    dfa.nfa.alphabet.edge as usize + 1
}

fn nfa_states(dfa: &LazyDfa<'_>) -> usize {
    dfa.nfa.state_count().max(dfa.reversed.map_or(0, |nfa| nfa.state_count()))
}

/// The words that do not depend on how many there are.
pub fn fixed_words(dfa: &LazyDfa<'_>) -> usize {
    HEADER + START_ROWS * columns(dfa) + Work::mark_words(nfa_states(dfa))
}

#[inline(always)]
pub fn accepts(state: usize) -> bool {
    state % 2 == 1
}

#[inline(always)]
pub fn byte_symbols(words: &[u32]) -> Option<&[u32; 256]> {
    words.get(BYTE_SYMBOLS..)?.first_chunk()
}

/// Whether [`FEW_REGISTERS`] are too few for the states in `words`.
#[inline(always)]
pub fn needs_all_registers(words: &[u32]) -> bool {
    words.get(HIGHEST_REGISTER).is_some_and(|&highest| highest as usize >= FEW_REGISTERS)
}

#[inline(always)]
pub fn count_walk(words: &mut [u32], bytes: usize) {
    words[WALKED] = words[WALKED].wrapping_add(bytes as u32);
}

#[inline(always)]
fn start_cell(dfa: &LazyDfa<'_>, walk: &Walk<'_>, behind: usize) -> usize {
    HEADER + (2 * walk.kind as usize + usize::from(walk.anywhere)) * columns(dfa) + behind
}

/// The state in which `walk` begins after the symbol `behind`, if it is known.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn start(dfa: &LazyDfa<'_>, words: &[u32], walk: &Walk<'_>, behind: usize) -> Option<usize> {
    if walk.entry.is_some() {
        let (wanted, length) = step::start_key(nfa_of(dfa, walk)?, walk);
        return find(
            words,
            Layout::of(dfa, words.len())?.bucket(&wanted[..length]),
            &wanted[..length],
        );
    }
    words
        .get(start_cell(dfa, walk, behind))
        .map(|&state| state as usize)
        .filter(|&state| state != 0)
}

#[inline(always)]
fn nfa_of<'a>(dfa: &LazyDfa<'a>, walk: &Walk<'_>) -> Option<&'a Nfa<'a>> {
    if walk.kind == Kind::Reverse { dfa.reversed } else { Some(dfa.nfa) }
}

/// The state that has the `wanted` key, among those of a `bucket`.
#[cfg_attr(not(unoptimized), inline(always))]
fn find(words: &[u32], bucket: usize, wanted: &[u32]) -> Option<usize> {
    let mut state = words[bucket] as usize;
    while state != 0 {
        let known = key(words, state);
        if known == wanted {
            return Some(state);
        }
        state = words[state - 3 - known.len()] as usize;
    }
    None
}

pub struct Cache<'a> {
    dfa: &'a LazyDfa<'a>,
    pub words: &'a mut [u32],
    may_grow: bool,
}

/// What a new state follows from.
#[derive(Clone, Copy)]
enum Origin {
    Start,
    Step { state: usize, symbol: usize },
    Thread(u32),
    Seeking(usize),
}

/// Where the later parts of the slice begin.
struct Layout {
    buckets: usize,
    bucket_count: usize,
    work: usize,
    states: usize,
}

impl Layout {
    /// `None` if so many `words` are too few.
    #[inline(always)]
    fn of(dfa: &LazyDfa<'_>, words: usize) -> Option<Self> {
        let free = words.checked_sub(fixed_words(dfa) + 32)?;
        let buckets = HEADER + START_ROWS * columns(dfa);
        let bucket_count = 1 << (free / 16 + 1).ilog2();
        let work = buckets + bucket_count;
        let lists = (free / 8).min(1 << 18);
        let states = work + Work::mark_words(nfa_states(dfa)) + lists + 16;
        Some(Self { buckets, bucket_count, work, states })
    }

    #[inline(always)]
    fn bucket(&self, key: &[u32]) -> usize {
        let mix = |hash: u32, &word: &u32| (hash.rotate_left(5) ^ word).wrapping_mul(0x9E37_79B1);
        self.buckets + (key.iter().fold(0, mix).rotate_left(20) as usize & (self.bucket_count - 1))
    }
}

impl<'a> Cache<'a> {
    #[inline(always)]
    pub fn open(dfa: &'a LazyDfa<'a>, words: &'a mut [u32], may_grow: bool) -> Result<Self, Stop> {
        if words.len() < HEADER + START_ROWS * columns(dfa) {
            return Err(Stop::Full);
        }
        Ok(Self { dfa, words, may_grow })
    }

    #[inline(always)]
    pub fn tags_thrash(&mut self) -> bool {
        let is_due = (self.words[WALKED] / BYTES_PER_RETRY) as usize >= self.words.len();
        if self.words[TAGS_THRASH] != 0 && is_due {
            (self.words[TAGS_THRASH], self.words[WALKED]) = (0, 0);
        }
        self.words[TAGS_THRASH] != 0
    }

    /// The state in which `walk` begins, after the symbol `behind`.
    #[inline(always)]
    pub fn start(&mut self, walk: &Walk<'_>, behind: usize) -> Result<usize, Stop> {
        match start(self.dfa, self.words, walk, behind) {
            Some(state) => Ok(state),
            None => {
                let cell = walk.entry.map_or(start_cell(self.dfa, walk, behind), |_| SPARE);
                Ok(self.add(walk, Origin::Start, cell, walk.from)? as usize)
            }
        }
    }

    /// Works out the cell of `state` and `symbol`, which stands at `at`.
    #[inline(always)]
    pub fn explore(
        &mut self,
        walk: &Walk<'_>,
        state: usize,
        symbol: usize,
        at: usize,
    ) -> Result<u32, Stop> {
        self.add(walk, Origin::Step { state, symbol }, state + walk.column(symbol), at)
    }

    /// The state in which a walk goes on at `at`, from the NFA state at which a lone thread has too
    /// many ways on.
    pub fn resume(&mut self, walk: &Walk<'_>, thread: u32, at: usize) -> Result<usize, Stop> {
        self.add(walk, Origin::Thread(thread), SPARE, at).map(|state| state as usize)
    }

    /// The state in which a walk goes on from `state`, if no match may begin from `at` on.
    pub fn stop_seeking(
        &mut self,
        walk: &Walk<'_>,
        state: usize,
        at: usize,
    ) -> Result<usize, Stop> {
        self.add(walk, Origin::Seeking(state), SPARE, at).map(|state| state as usize)
    }

    /// Works out a state, and fills in the `cell` that leads to it.
    #[inline(never)]
    fn add(&mut self, walk: &Walk<'_>, from: Origin, cell: usize, at: usize) -> Result<u32, Stop> {
        let layout = Layout::of(self.dfa, self.words.len()).ok_or(Stop::Full)?;
        if let Some(allowance) = walk.allowance.filter(|_| !matches!(from, Origin::Seeking(_))) {
            allowance.set(allowance.get().checked_sub(1).ok_or(Stop::Unfit)?);
        }
        if self.words[USED] == 0 {
            self.number_bytes();
        }
        let nfa = nfa_of(self.dfa, walk).ok_or(Stop::Unfit)?;
        let (earlier, states) = self.words.split_at_mut(layout.states);
        let mut work = Work::new(&mut earlier[layout.work..], nfa_states(self.dfa));
        let next = match from {
            Origin::Start => step::start(nfa, walk, &mut work),
            Origin::Thread(thread) => step::resumed(nfa, walk, thread, at, &mut work),
            Origin::Seeking(state) => {
                step::without_seeker(key(states, state - layout.states), &mut work)
            }
            Origin::Step { state, symbol } => {
                step::step(nfa, walk, key(states, state - layout.states), symbol, at, &mut work)
            }
        };
        let cell = if work.asked { SPARE } else { cell };
        let (length, stops) = match next {
            Ok(Next::Dead { accepts }) => {
                self.words[cell] = if accepts { DEAD_ACCEPTING } else { DEAD };
                return Ok(self.words[cell]);
            }
            Ok(Next::Alone(thread)) => {
                self.words[cell] = ALONE | thread;
                return Ok(ALONE | thread);
            }
            Ok(Next::State { key_length, stops }) => (key_length, if stops { STOPS } else { 0 }),
            Err(stop) => return Err(self.give_up(walk, stop)),
        };
        let width =
            walk.columns().map_or(columns(self.dfa), |it| Columns::STEP * usize::from(it.width));
        if let Some(state) = self.intern(&layout, length, width) {
            self.words[cell] = state | stops;
            return Ok(state | stops);
        }
        if self.may_grow {
            return Err(Stop::Full);
        }
        // The cell goes with the state that it belongs to, and is left unknown.
        self.empty(&layout, walk, at.abs_diff(walk.from) as u32)?;
        Ok(self.intern(&layout, length, width).ok_or(Stop::Full)? | stops)
    }

    fn number_bytes(&mut self) {
        let alphabet = &self.dfa.nfa.alphabet;
        let all = alphabet.wide.is_none() && !self.dfa.ascii_only;
        for (byte, symbol) in (0..=u8::MAX).zip(&mut self.words[BYTE_SYMBOLS..]) {
            *symbol = if all || byte.is_ascii() { alphabet.narrow(byte) as u32 } else { NO_SYMBOL };
        }
    }

    fn give_up(&mut self, walk: &Walk<'_>, stop: Stop) -> Stop {
        if walk.kind == Kind::Tagged && (stop == Stop::Unfit || !self.may_grow) {
            (self.words[TAGS_THRASH], self.words[WALKED]) = (1, 0);
        }
        stop
    }

    /// The state of the key that the last step left, with `width` cells, or `None` if there is no room
    /// for a new one.
    fn intern(&mut self, layout: &Layout, length: usize, width: usize) -> Option<u32> {
        let wanted = layout.work..layout.work + length;
        let bucket = layout.bucket(&self.words[wanted.clone()]);
        if let Some(state) = find(self.words, bucket, &self.words[wanted.clone()]) {
            return Some(state as u32);
        }
        let link = layout.states + self.words[USED] as usize;
        let register = step::register(&self.words[wanted.clone()]);
        let link = link + usize::from(accepts(link + 1 + length + 2) != (register == 1));
        let state = link + 1 + length + 2;
        let end = state + width;
        self.words.get_mut(state..end)?.fill(UNKNOWN);
        self.words.copy_within(wanted, link + 1);
        self.words[link] = core::mem::replace(&mut self.words[bucket], state as u32);
        self.words[state - 2] = length as u32;
        self.words[state - 1] = register;
        self.words[HIGHEST_REGISTER] = register.max(self.words[HIGHEST_REGISTER]);
        self.words[USED] = (end - layout.states) as u32;
        self.words[STATES] += 1;
        Some(state as u32)
    }

    /// Forgets every state, `progress` bytes into a walk.
    fn empty(&mut self, layout: &Layout, walk: &Walk<'_>, progress: u32) -> Result<(), Stop> {
        let header = &mut self.words[..BYTE_SYMBOLS];
        let poor = header[WALKED].wrapping_add(progress) / BYTES_PER_STATE < header[STATES];
        header[POOR_FILLS] = if poor { (header[POOR_FILLS] + 1).min(MOST_POOR_FILLS) } else { 0 };
        // Below a set there is only a simulation, which cannot stop early. Below a walk with an entry there
        // is only the simulation of all the rules.
        let persists = matches!(walk.kind, Kind::Set | Kind::SetUntilIdle) || walk.entry.is_some();
        let thrashes = header[POOR_FILLS] == MOST_POOR_FILLS && !persists;
        (header[USED], header[STATES]) = (0, 0);
        header[WALKED] = if thrashes { 0 } else { progress.wrapping_neg() };
        self.words[HEADER..layout.work].fill(0);
        if thrashes { Err(self.give_up(walk, Stop::Unfit)) } else { Ok(()) }
    }
}

#[inline(always)]
pub fn key(words: &[u32], state: usize) -> &[u32] {
    &words[state - 2 - words[state - 2] as usize..state - 2]
}
