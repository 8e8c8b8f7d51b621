//! What a scanner's turn has wasted on false hits and failed attempts, and what it may.

use crate::cost;
use crate::outcome::UNSET;

/// Rates count this many parts of a cycle for each byte.
pub(super) const PARTS: u64 = cost::RATE_PARTS as u64;
/// A walk back of this many bytes is always made.
pub(super) const NEAR_WALK: usize = 64;

/// What a pattern's automata cost, in cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Costs {
    /// An attempt that fails, and each byte that it reads.
    pub attempt: u32,
    pub attempt_byte: u32,
    /// Absent if there is no sweep, because attempts are bounded in length and so linear anyway.
    pub sweep_byte: Option<u32>,
}

impl Costs {
    #[inline(always)]
    pub(super) fn of_attempt(self, bytes: usize) -> u64 {
        u64::from(self.attempt) + u64::from(self.attempt_byte) * bytes as u64
    }
}

/// A turn has wasted more than it may.
pub(super) struct GaveWay;

/// How far a search has come, and the account of its current turn.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    /// No match starts before this.
    pub lowest: usize,
    /// How far any automaton has read.
    pub reached: usize,
    /// Pivots from here on are left to a later turn.
    pub until: usize,
    from: usize,
    furthest: usize,
    wasted: u64,
    /// What it may waste for each byte of progress.
    pub rate: u64,
}

impl Turn {
    #[inline(always)]
    pub fn new(at: usize, rate: u64) -> Self {
        Self { lowest: at, reached: at, until: UNSET, from: at, furthest: at, wasted: 0, rate }
    }

    /// What it has wasted for each byte of progress.
    #[inline(always)]
    pub fn wasted_rate(&self) -> u64 {
        self.wasted / self.progress()
    }

    #[inline(always)]
    pub fn waste(&mut self, cycles: u64, position: usize) -> Result<(), GaveWay> {
        self.wasted += cycles * PARTS;
        self.furthest = self.furthest.max(position);
        if self.wasted > self.allowed() { Err(GaveWay) } else { Ok(()) }
    }

    /// The most bytes that are worth walking back from `position`.
    #[inline(always)]
    pub fn walkable(&mut self, position: usize) -> usize {
        self.furthest = self.furthest.max(position);
        let bytes = self.allowed() / (cost::WALKED_BYTE as u64 * PARTS) + NEAR_WALK as u64;
        usize::try_from(bytes).unwrap_or(usize::MAX)
    }

    /// Ends the turn as one that has wasted twice what it may.
    #[cold]
    pub fn give_up(&mut self) -> GaveWay {
        self.wasted = 2 * self.allowed();
        GaveWay
    }

    #[inline(always)]
    fn allowed(&self) -> u64 {
        self.rate * self.progress() + cost::ALLOWANCE as u64 * PARTS
    }

    #[inline(always)]
    fn progress(&self) -> u64 {
        (self.furthest - self.from) as u64 + 1
    }

    pub fn restart(&mut self) {
        (self.from, self.furthest, self.wasted) = (self.lowest, self.lowest, 0);
    }
}
