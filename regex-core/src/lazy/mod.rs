//! A DFA whose transitions are worked out when a text first takes them, in memory that the caller
//! lends.
//!
//! Each state of the tagged DFA names one *register*, and a step into it stores the position there.
//! All the groups that open or close at one position share a register, and none is ever moved. So
//! `(\d+)-(\d+)` costs only a load and a store more for each byte than `\d+-\d+`, and no branch.

mod alone;
mod backward;
mod cache;
mod entry;
mod step;
mod walk;
mod walker;

use core::hint::select_unpredictable;

use self::alone::Stepped;
pub use self::cache::needs_all_registers;
use self::cache::{ALONE, Cache, DEAD, DEAD_ACCEPTING, PAUSED, STOPS, UNKNOWN};
pub use self::entry::{Columns, Entry};
pub use self::walk::{Kind, Output, Stop, Walk};
pub use self::walker::Walker;
use crate::cells::{byte, put};
use crate::nfa::{Nfa, State};
use crate::outcome::{Attempt, UNSET};
use crate::slots::note_rule;

/// The most words in a cache, which keeps each state below the numbers that mean something else.
pub const MAX_WORDS: usize = 1 << 28;
/// The limit of a cache, before what the size of its NFA adds.
pub const USUAL_CACHE_BYTES: usize = 2 << 20;
/// An NFA with more states than this is mostly a list of words.
pub const HUGE_NFA: usize = 30_000;
/// The most registers of a tagged DFA.
pub const REGISTERS: usize = 64;
/// As many as most use.
pub const FEW_REGISTERS: usize = 8;
/// The steps after which a walk looks whether it is going round in one state.
const STRIDE: usize = 12;
pub const NO_PAUSE: usize = usize::MAX;

#[derive(Clone, Copy, Debug)]
pub struct LazyDfa<'a> {
    pub nfa: &'a Nfa<'a>,
    pub reversed: Option<&'a Nfa<'a>>,
    /// The NFA reads bytes but its assertions need whole characters, so it can only judge ASCII.
    pub ascii_only: bool,
}

/// Where a forward walk stands.
struct Place {
    state: usize,
    at: usize,
    /// The end of a plain DFA's match so far.
    end: usize,
}

impl LazyDfa<'_> {
    /// The fewest words with which a walk is worth beginning.
    pub fn least_words(&self) -> usize {
        4 * cache::fixed_words(self) + 2048
    }

    /// A forward walk over the states in `memory` alone, which is all that most need. It is
    /// [`Attempt::UNDECIDED`] if it comes to a transition that they lack, or to a lone thread. `slots`
    /// are for a tagged kind, which `TAGGED` must agree with. It takes `N` registers.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn known<const TAGGED: bool, const N: usize>(
        &self,
        memory: &mut [u32],
        walk: &Walk<'_>,
        slots: &mut [usize],
    ) -> Attempt {
        let mut registers = [0; N];
        let start =
            self.behind(walk).ok().and_then(|behind| cache::start(self, memory, walk, behind));
        let Some(state) = start else { return Attempt::UNDECIDED };
        let mut place = Place { state, at: walk.from, end: UNSET };
        match self.run::<TAGGED, _>(memory, walk, NO_PAUSE, &mut place, &mut registers) {
            Ok((ALONE.., ..)) | Err(_) => Attempt::UNDECIDED,
            Ok((cell, ..)) => {
                cache::count_walk(memory, place.at - walk.from);
                finish::<TAGGED, _>(memory, cell, walk.from, &place, &mut registers, slots)
            }
        }
    }

    /// `memory` is zeroed, or as an earlier walk of this DFA left it. If it `may_grow`, a walk
    /// stops when it is full; otherwise it is emptied. For a reverse walk, the end is the start.
    pub fn walk(
        &self,
        memory: &mut [u32],
        may_grow: bool,
        walk: &Walk<'_>,
        output: &mut Output<'_>,
    ) -> Result<Attempt, Stop> {
        let cache = &mut Cache::open(self, memory, may_grow)?;
        let attempt = match output {
            Output::None if walk.kind == Kind::Reverse => self.backward(cache, walk),
            Output::None => self.forward::<false>(cache, walk, NO_PAUSE, &mut []),
            Output::Pause(pause) => self.forward::<false>(cache, walk, *pause, &mut []),
            Output::Slots(_) if walk.kind == Kind::Tagged && cache.tags_thrash() => {
                Err(Stop::Unfit)
            }
            Output::Slots(slots) => self.forward::<true>(cache, walk, NO_PAUSE, slots),
            Output::Patterns(pause, report) => self.set(cache, walk, *pause, report),
        }?;
        cache::count_walk(memory, attempt.reached.abs_diff(walk.from));
        Ok(attempt)
    }

    fn forward<const TAGGED: bool>(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        pause: usize,
        slots: &mut [usize],
    ) -> Result<Attempt, Stop> {
        let mut place = Place { state: self.start(cache, walk)?, at: walk.from, end: UNSET };
        let mut registers = [0; REGISTERS];
        let (cell, _) =
            self.explore::<TAGGED, _>(cache, walk, pause, &mut place, &mut registers)?;
        Ok(finish::<TAGGED, _>(cache.words, cell, walk.from, &place, &mut registers, slots))
    }

    fn set(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        pause: usize,
        report: &mut dyn FnMut(usize) -> bool,
    ) -> Result<Attempt, Stop> {
        let mut place = Place { state: self.start(cache, walk)?, at: walk.from, end: UNSET };
        loop {
            let (cell, length) =
                self.explore::<false, _>(cache, walk, pause, &mut place, &mut [0; 1])?;
            place.state = (cell & !STOPS) as usize;
            let patterns = || step::patterns(cache::key(cache.words, place.state));
            if cell == DEAD || patterns().any(&mut *report) || length == 0 {
                return Ok(Attempt { end: UNSET, reached: place.at });
            }
            place.at += length;
        }
    }

    /// The symbol on which the start state of `walk` depends.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn behind(&self, walk: &Walk<'_>) -> Result<usize, Stop> {
        Ok(match walk.kind {
            // Its start state is found by its key.
            _ if walk.entry.is_some() && !self.ascii_only => 0,
            Kind::Reverse => self.read(walk.text, walk.from)?.0,
            _ if self.nfa.behind == 0 => 0,
            // With no assertion at the start, even a character that it cannot judge may come before.
            _ if self.ascii_only
                && walk.entry.is_none()
                && matches!(self.nfa.state(self.nfa.start), State::Take { .. }) =>
            {
                0
            }
            _ => self.read_back(walk.text, walk.from)?.0,
        })
    }

    #[inline(always)]
    fn start(&self, cache: &mut Cache<'_>, walk: &Walk<'_>) -> Result<usize, Stop> {
        cache.start(walk, self.behind(walk)?)
    }

    /// Walks up to the first cell that stops, working out those that are unknown. Gives that cell
    /// and the length of its symbol.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn explore<const TAGGED: bool, const N: usize>(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        pause: usize,
        place: &mut Place,
        registers: &mut [usize; N],
    ) -> Result<(u32, usize), Stop> {
        loop {
            let (mut cell, symbol, length) =
                self.run::<TAGGED, _>(cache.words, walk, pause, place, registers)?;
            if !TAGGED && cell == PAUSED {
                if walk.entry.is_none() {
                    return Ok((DEAD, 0));
                }
                place.state = cache.stop_seeking(walk, place.state, place.at)?;
                continue;
            } else if cell == UNKNOWN {
                cell = cache.explore(walk, place.state, symbol, place.at)?;
            }
            if !TAGGED && cell >= ALONE {
                place.at += length;
                if let Some(cell) = self.alone(cache, walk, place, cell - ALONE)? {
                    return Ok((cell, 0));
                }
            } else if !place.enter::<TAGGED, _>(cache.words, cell, length, registers) {
                return Ok((cell, length));
            }
        }
    }

    /// Follows the NFA from `thread` for as long as that is simple. Gives the cell that stops the
    /// walk, if one does.
    fn alone(
        &self,
        cache: &mut Cache<'_>,
        walk: &Walk<'_>,
        place: &mut Place,
        mut thread: u32,
    ) -> Result<Option<u32>, Stop> {
        loop {
            let (symbol, length) = self.read(walk.text, place.at)?;
            let Some(Stepped { accepts, next }) = alone::step(self.nfa, thread, symbol) else {
                break;
            };
            if accepts {
                place.end = place.at;
            }
            match next.filter(|_| !accepts || walk.kind != Kind::Earliest) {
                Some(next) => (thread, place.at) = (next, place.at + length),
                None => return Ok(Some(DEAD)),
            }
        }
        place.state = cache.resume(walk, thread, place.at)?;
        Ok(None)
    }

    /// Walks up to the first cell that stops or is unknown, and gives it, its symbol and its length.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn run<const TAGGED: bool, const N: usize>(
        &self,
        words: &[u32],
        walk: &Walk<'_>,
        pause: usize,
        place: &mut Place,
        registers: &mut [usize; N],
    ) -> Result<(u32, usize, usize), Stop> {
        match walk.columns() {
            None => self.run_by::<TAGGED, _>(words, walk, Some, pause, place, registers),
            Some(Columns { of_symbols, .. }) => {
                let column = |symbol: usize| of_symbols.get(symbol).map(|&column| column.into());
                self.run_by::<TAGGED, _>(words, walk, column, pause, place, registers)
            }
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn run_by<const TAGGED: bool, const N: usize>(
        &self,
        words: &[u32],
        walk: &Walk<'_>,
        column: impl Fn(usize) -> Option<usize>,
        pause: usize,
        place: &mut Place,
        registers: &mut [usize; N],
    ) -> Result<(u32, usize, usize), Stop> {
        let (text, symbols) = (walk.text, cache::byte_symbols(words).ok_or(Stop::Full)?);
        // With the symbol's column at hand, a step waits for the one before only to load.
        let cell = |state: usize, unit: u8| {
            words.get(column(symbols[unit as usize] as usize)?..)?.get(state)
        };
        loop {
            'bytes: while place.at < text.len() {
                if !TAGGED
                    && place.at >= pause
                    && step::pauses(walk, cache::key(words, place.state))
                {
                    return Ok((PAUSED, 0, 0));
                }
                let (before, stride_end) = (place.state, text.len().min(place.at + STRIDE));
                while place.at < stride_end {
                    let Some(&next) = cell(place.state, text[place.at]) else { break 'bytes };
                    if !place.enter::<TAGGED, _>(words, next, 1, registers) {
                        return Ok((next, symbols[text[place.at] as usize] as usize, 1));
                    }
                }
                // In a long loop on itself, a step need not wait for the load of the one before. By
                // way of `cell`, such a loop measures a quarter slower.
                if place.state == before {
                    let stays = |&&unit: &&u8| {
                        let index = column(symbols[unit as usize] as usize).map(|it| before + it);
                        index.and_then(|index| words.get(index)) == Some(&(before as u32))
                    };
                    let run = text.get(place.at..pause).unwrap_or(&text[place.at..]);
                    place.at += run.iter().take_while(stays).count();
                    place.at -= 1;
                    place.enter::<TAGGED, _>(words, before as u32, 1, registers);
                }
            }
            let (symbol, length) = self.read(text, place.at)?;
            let next = words[place.state + column(symbol).ok_or(Stop::Unfit)?];
            if !place.enter::<TAGGED, _>(words, next, length, registers) {
                return Ok((next, symbol, length));
            }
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

impl Place {
    /// Goes on to the state of `cell` over a symbol of `length`, unless it stops or is unknown.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn enter<const TAGGED: bool, const N: usize>(
        &mut self,
        words: &[u32],
        cell: u32,
        length: usize,
        registers: &mut [usize; N],
    ) -> bool {
        if TAGGED {
            // Such a cell has no register to look up.
            let Some(&register) = words.get(cell.wrapping_sub(1) as usize) else { return false };
            registers[register as usize % N] = self.at;
        } else if cell & STOPS != 0 {
            return false;
        } else {
            self.end = select_unpredictable(cache::accepts(cell as usize), self.at, self.end);
        }
        (self.state, self.at) = (cell as usize, self.at + length);
        true
    }
}

/// What a walk from `start` has found, given the `cell` that stopped it.
#[cfg_attr(not(unoptimized), inline(always))]
fn finish<const TAGGED: bool, const N: usize>(
    words: &[u32],
    cell: u32,
    start: usize,
    &Place { at, end, .. }: &Place,
    registers: &mut [usize; N],
    slots: &mut [usize],
) -> Attempt {
    if !TAGGED || cell == DEAD {
        return Attempt { end: if cell == DEAD_ACCEPTING { at } else { end }, reached: at };
    }
    let key = cache::key(words, (cell & !STOPS) as usize);
    registers[step::register(key) as usize % N] = at;
    let tags = step::best_tags(key);
    if tags.len() + 1 < slots.len() {
        slots.fill(UNSET);
    }
    slots[0] = start;
    tags.for_each(|(slot, register)| put(slots, slot, registers[register % N]));
    note_rule(slots, start, step::best_rule(key));
    Attempt { end: slots[1], reached: at }
}
