//! Matches by following one path at a time, which for most patterns is the only one.
//!
//! That skips a run such as `[^"]*` with vectors, and counts `.{1,200}` with no state for each count.
//! But `(a|a)*b` has exponentially many paths, so the backtracker is only ever a first guess. It
//! gives up once its work passes a multiple of the text that it has seen, and leaves the attempt to
//! a DFA. It therefore needs no memory of where it has been, and none but a little stack.

mod class;
mod steps;

use core::ops::Range;

pub use self::class::{Class, MAX_RANGES, Ranges};
pub use self::steps::{Guard, Step, Then, UNBOUNDED};
use crate::around::Asker;
use crate::cells::{byte, put};
use crate::code::peek;
use crate::code::run::INLINE_RUN;
use crate::nfa::Nfa;
use crate::outcome::{Attempt, UNSET};
use crate::simd::{BASELINE, Simd, short_words};
use crate::slots::note_rule;
use crate::utf8::is_boundary;

/// The choices that can be gone back to. Older ones are forgotten, as a match seldom needs them.
const FRAMES: usize = 16;
/// Skipping so many bytes is as much work as a step, and so is giving back so many.
const SKIPPED_PER_STEP: usize = 32;
const GIVEN_PER_STEP: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Backtracker<'a> {
    pub steps: &'a [Step],
    pub classes: &'a [Class],
    pub guards: &'a [Guard],
    /// The tables of the switches.
    pub targets: &'a [u16],
    /// The pattern begins with `^`, which has no step.
    pub anchored: bool,
    /// Some match leaves a group unset.
    pub optional_groups: bool,
}

/// What a caller wants of an attempt.
#[derive(Clone, Copy, Debug)]
pub struct Effort<'a> {
    /// Any match will do.
    pub earliest: bool,
    /// The steps that it may spend on every sixteen bytes.
    pub patience: u32,
    pub asker: Asker<'a>,
}

/// What to do when a path fails.
#[derive(Clone, Copy)]
struct Frame {
    kind: Kind,
    /// A step, or a slot.
    index: u16,
    at: usize,
    /// The least that a greedy run must keep, or how many more a lazy run may take.
    bound: usize,
}

#[derive(Clone, Copy)]
enum Kind {
    Resume,
    Restore,
    GiveBack,
    TakeMore,
}

/// All that only an attempt with choices needs.
#[derive(Default)]
struct Stack {
    frames: Option<[Frame; FRAMES]>,
    depth: usize,
    /// The frames below this depth have been overwritten.
    forgotten: usize,
    /// The work on paths that failed, in steps.
    spent: usize,
    reached: usize,
}

impl Stack {
    #[inline(always)]
    fn push(&mut self, kind: Kind, index: usize, at: usize, bound: usize) {
        let frame = Frame { kind, index: index as u16, at, bound };
        match &mut self.frames {
            Some(frames) => frames[self.depth % FRAMES] = frame,
            // Default frames would be made elsewhere and then copied.
            none => *none = Some([frame; FRAMES]),
        }
        self.depth += 1;
        self.forgotten = self.forgotten.max(self.depth.saturating_sub(FRAMES));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        self.depth = self.depth.checked_sub(1).filter(|&depth| depth >= self.forgotten)?;
        Some(self.frames.as_ref()?[self.depth % FRAMES])
    }
}

#[inline(always)]
fn most(max: u32) -> usize {
    if max == UNBOUNDED { usize::MAX } else { max as usize }
}

impl Backtracker<'_> {
    #[inline(always)]
    fn admits(&self, guard: u16, unit: usize) -> bool {
        self.guards[guard as usize][unit / 8] >> (unit % 8) & 1 != 0
    }

    /// The match that begins at `start`, undecided if that takes more than the `effort`. The groups
    /// go in `slots`, unless there are none.
    pub fn attempt(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        effort: Effort<'_>,
    ) -> Attempt {
        if self.anchored && start != 0 {
            return Attempt { end: UNSET, reached: start };
        } else if self.optional_groups && !slots.is_empty() {
            // An empty slice dangles, and a `memset` with masked stores takes 200 cycles to ignore that.
            slots.fill(UNSET);
        }
        let copy;
        let tail = match text.last_chunk() {
            Some(tail) => tail,
            None => {
                copy = pad(text);
                &copy
            }
        };
        let mut stack = Stack::default();
        let (mut index, mut at, mut taken) = (0, start, 0);
        loop {
            let (step, from) = (&self.steps[index], at);
            taken += 1;
            let next = 'step: {
                if step.length != 0 {
                    if !has_literal(text, tail, at, step) {
                        break 'step None;
                    }
                    at += step.length as usize;
                }
                if step.optional {
                    remember(&mut stack, step, slots);
                }
                for (slot, position) in step.saves.into_iter().zip([from, at]) {
                    put(slots, slot as usize, position);
                }
                let run_start = at;
                if step.max != 0 {
                    let enough;
                    (at, enough) = self.run(nfa, text, tail, step, at, effort.earliest);
                    if !enough {
                        break 'step None;
                    }
                }
                if matches!(step.then, Then::Next) {
                    break 'step Some(index + 1);
                }
                if let Then::Match { at_end, rule } = step.then {
                    if at_end && at < text.len() {
                        break 'step None;
                    }
                    if let [first, second, ..] = slots {
                        (*first, *second) = (start, at);
                    }
                    note_rule(slots, start, rule as usize);
                    return Attempt { end: at, reached: stack.reached.max(at) };
                }
                let unit = peek(text, at);
                if let Then::Fork { to, guards } = step.then {
                    let first = self.admits(guards[0], unit);
                    if first && self.admits(guards[1], unit) {
                        stack.push(Kind::Resume, to[1] as usize, at, 0);
                    }
                    break 'step Some(if first { to[0] } else { to[1] } as usize);
                }
                match step.then {
                    Then::GiveBack { guard } => {
                        let floor = run_start + step.min as usize;
                        if at > floor {
                            stack.push(Kind::GiveBack, index, at, floor);
                        }
                        self.admits(guard, unit).then_some(index + 1)
                    }
                    Then::Lazy { max, .. } => {
                        let admitted;
                        (at, admitted) = self.lazy(nfa, text, index, at, most(max), &mut stack);
                        admitted.then_some(index + 1)
                    }
                    Then::Switch { table } => Some(self.targets[table as usize + unit] as usize),
                    Then::Jump(to) => Some(to as usize),
                    Then::Look(look) => {
                        let (before, after) = nfa.sides_at(text, at);
                        look.holds(before, after).then_some(index + 1)
                    }
                    Then::Ask(question, answer) => {
                        let holds =
                            effort.asker.is_some_and(|it| it.answer(question, at) == answer);
                        holds.then_some(index + 1)
                    }
                    Then::Next | Then::Fork { .. } | Then::Match { .. } => None,
                }
            };
            if let Some(next) = next {
                index = next;
                continue;
            }
            stack.reached = stack.reached.max(at);
            if stack.depth == 0 {
                return Attempt { end: UNSET, reached: stack.reached };
            }
            stack.spent += core::mem::take(&mut taken);
            let allowed = (stack.reached - start) / 16 + 1;
            let allowed = allowed.saturating_mul(effort.patience as usize) + self.steps.len();
            match self.retreat(nfa, text, at, slots, &mut stack, allowed) {
                Some(Some(resumed)) => (index, at) = resumed,
                Some(None) => return Attempt { end: UNSET, reached: stack.reached },
                None => return Attempt::UNDECIDED,
            }
        }
    }

    /// The end of the step's run from `at`, and whether it is long enough.
    #[inline(always)]
    fn run(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        tail: &[u8; 16],
        step: &Step,
        at: usize,
        earliest: bool,
    ) -> (usize, bool) {
        let class = &self.classes[step.class as usize];
        let (min, mut max) = (step.min as usize, step.max);
        if step.last {
            crate::cold_path();
            max = if earliest { step.min } else { max };
        }
        let mut end = at;
        if let Some(simd) = BASELINE {
            let mut length = class.count(simd, text, tail, at);
            // As a branch, this lets the next step begin before the vector's answer is in.
            if max == step.min && length >= min {
                return (at + min, true);
            }
            end += length;
            while length == 16 && end - at < INLINE_RUN {
                length = class.count(simd, text, tail, end);
                end += length;
            }
            if end - at >= max as usize {
                return (at + max as usize, true);
            } else if length < 16 && u32::from(byte(text, end)) < class.unsure_from {
                return (end, end - at >= min);
            }
        }
        let (end, left) = class.members.skip(&nfa.alphabet, text, end, most(max) - (end - at));
        (end, most(max) - left >= min)
    }

    /// Takes of the lazy run of step `index` up to where its guard may admit the text, and says
    /// whether it does.
    #[inline(never)]
    fn lazy(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        index: usize,
        at: usize,
        most: usize,
        stack: &mut Stack,
    ) -> (usize, bool) {
        let Then::Lazy { class, skip, guard, .. } = self.steps[index].then else {
            return (at, false);
        };
        let (end, left) = self.classes[skip as usize].members.skip(&nfa.alphabet, text, at, most);
        if left > 0
            && let Some(next) = self.classes[class as usize].members.take(&nfa.alphabet, text, end)
        {
            stack.push(Kind::TakeMore, index, next, left - 1);
        }
        (end, self.admits(guard, peek(text, end)))
    }

    /// The last of the `ends` at which the run of step `index` may be followed by the rest. The work
    /// for that is added to `spent`.
    #[inline(always)]
    fn shorter_run(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        index: usize,
        guard: u16,
        ends: Range<usize>,
        spent: &mut usize,
    ) -> Option<usize> {
        let chars = nfa.alphabet.wide.is_some();
        let ends_run = |&end: &usize| {
            self.admits(guard, text[end] as usize) && (!chars || is_boundary(text, end))
        };
        let mut high = ends.end;
        // Where a literal follows, as in `.{1,300}Chrome`, its first and last byte are looked for.
        if let (Some(simd), Some(&Step { word, mask, length: length @ 1.., .. })) =
            (BASELINE, self.steps.get(index + 1))
        {
            let last = usize::from(length) - 1;
            high = high.min(text.len().saturating_sub(last));
            while high > ends.start
                && let Some(low) = high.checked_sub(16)
            {
                let has = |offset: usize| {
                    let [word, mask] =
                        [word, mask].map(|bytes| simd.splat((bytes >> (8 * offset)) as u8));
                    simd.eq(
                        simd.and(simd.xor(simd.load(&text[low + offset..]), word), mask),
                        simd.splat(0),
                    )
                };
                let Some(bit) = simd.mask(simd.and(has(0), has(last))).checked_ilog2() else {
                    high = low;
                    continue;
                };
                high = low + bit as usize + 1;
                break;
            }
        }
        let high = high.max(ends.start);
        let end = (ends.start..high).rfind(ends_run);
        *spent += (ends.end - high) / SKIPPED_PER_STEP
            + (high - end.unwrap_or(ends.start)) / GIVEN_PER_STEP;
        end
    }

    /// Undoes the path that failed at `failed`, and gives the step and the position of the next if
    /// there is one. `None` if more work has been spent than is `allowed`.
    #[inline(never)]
    fn retreat(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        mut failed: usize,
        slots: &mut [usize],
        stack: &mut Stack,
        allowed: usize,
    ) -> Option<Option<(usize, usize)>> {
        while stack.depth > 0 {
            let Frame { kind, index, at, bound } =
                stack.pop().filter(|_| stack.spent <= allowed)?;
            let index = index as usize;
            if matches!(kind, Kind::Restore) {
                slots[index] = at;
                continue;
            }
            stack.spent += 1 + failed.saturating_sub(at) / SKIPPED_PER_STEP;
            failed = at;
            match (kind, self.steps[index].then) {
                (Kind::GiveBack, Then::GiveBack { guard }) => {
                    let end =
                        self.shorter_run(nfa, text, index, guard, bound..at, &mut stack.spent);
                    if let Some(end) = end {
                        stack.push(kind, index, end, bound);
                        return Some(Some((index + 1, end)));
                    }
                }
                (Kind::TakeMore, _) => {
                    let (end, admitted) = self.lazy(nfa, text, index, at, bound, stack);
                    (failed, stack.reached) = (end, stack.reached.max(end));
                    if admitted {
                        return Some(Some((index + 1, end)));
                    }
                    stack.spent += (end - at) / SKIPPED_PER_STEP;
                }
                _ => return Some(Some((index, at))),
            }
        }
        Some(None)
    }
}

/// Notes the values that the saves of `step` are about to replace.
#[inline(always)]
fn remember(stack: &mut Stack, step: &Step, slots: &[usize]) {
    for slot in step.saves.map(usize::from) {
        if stack.depth > 0 && slot != 0 && slot < slots.len() {
            stack.push(Kind::Restore, slot, slots[slot], 0);
        }
    }
}

#[inline(always)]
fn has_literal(text: &[u8], tail: &[u8; 16], at: usize, step: &Step) -> bool {
    let word = |bytes: &[u8]| bytes.first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
    let (word, fits) = match text.get(at..at + 8) {
        Some(bytes) => (word(bytes), true),
        None => {
            let missing = (at + 8 - text.len()) as u32;
            (word(&tail[8..]).wrapping_shr(8 * missing), at + step.length as usize <= text.len())
        }
    };
    (word ^ step.word) & step.mask == 0 && fits
}

/// Zeros, and then fewer than sixteen bytes.
#[inline(always)]
fn pad(text: &[u8]) -> [u8; 16] {
    let (low, high) = short_words(text);
    ((u128::from(high) << 64 | u128::from(low)) << 8 << (8 * (15 - text.len()))).to_le_bytes()
}
