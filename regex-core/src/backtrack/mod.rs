//! Matches by following one path at a time, which for most patterns is the only one.
//!
//! That skips a run such as `[^"]*` with vectors, and counts `.{1,200}` with no state for each count.
//! But `(a|a)*b` has exponentially many paths, so the backtracker is only ever a first guess. It
//! gives up once its work passes a multiple of the text that it has seen, and leaves the attempt to
//! a DFA. It therefore needs no memory of where it has been, and none but a little stack.

mod ops;
pub(crate) mod skip;

pub use self::ops::{Class, Guard, Op, PastAscii};
use crate::code::peek;
use crate::nfa::Nfa;
use crate::program::{Attempt, UNSET};
use crate::utf8::is_boundary;

/// The choices that can be gone back to. Older ones are forgotten, as a match seldom needs them.
const FRAMES: usize = 32;
/// A run counts as one operation for so many bytes, and giving back for so many.
const SKIPPED_PER_OP: usize = 16;
const GIVEN_PER_OP: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Backtracker<'a> {
    pub ops: &'a [Op],
    pub classes: &'a [Class],
    pub guards: &'a [Guard],
    /// The tables of the switches.
    pub targets: &'a [u16],
    /// Some match leaves a group unset.
    pub optional_groups: bool,
}

/// What a caller wants of an attempt.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Any match will do.
    pub earliest: bool,
    /// The operations that it may spend on each byte.
    pub patience: usize,
}

/// What to do when a path fails. `op` is where a fork goes on, or a run, or a save to undo.
#[derive(Clone, Copy, Default)]
struct Frame {
    op: u16,
    resumes: bool,
    at: usize,
    /// A greedy run's start, or how many more a lazy run may take.
    bound: usize,
}

#[derive(Default)]
struct Stack {
    frames: Option<[Frame; FRAMES]>,
    depth: usize,
    /// The frames below this depth have been overwritten.
    forgotten: usize,
}

impl Stack {
    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.frames.get_or_insert_default()[self.depth % FRAMES] = frame;
        self.depth += 1;
        self.forgotten = self.forgotten.max(self.depth.saturating_sub(FRAMES));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        self.depth = self.depth.checked_sub(1).filter(|&depth| depth >= self.forgotten)?;
        Some(self.frames.as_ref()?[self.depth % FRAMES])
    }
}

/// A count of zero stands for no limit.
#[inline(always)]
fn most(max: u32) -> usize {
    if max == 0 { usize::MAX } else { max as usize }
}

impl Backtracker<'_> {
    #[inline(always)]
    fn admits(&self, guard: u16, unit: usize) -> bool {
        self.guards[guard as usize][unit / 8] >> (unit % 8) & 1 != 0
    }

    /// The match that begins at `start`, or `None` if that takes more than the `effort`. The groups
    /// go in `slots`, unless there are none.
    pub fn attempt(
        &self,
        nfa: &Nfa<'_>,
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        effort: Effort,
    ) -> Option<Attempt> {
        if self.optional_groups {
            slots.fill(UNSET);
        }
        let (alphabet, mut stack) = (&nfa.alphabet, Stack::default());
        let (mut op, mut at, mut reached, mut spent) = (0, start, start, 0);
        // Set when a lazy run is taken up again.
        let mut lazy_left = None;
        loop {
            loop {
                spent += 1;
                let (here, next) = (op as u16, op + 1);
                op = match self.ops[op] {
                    Op::Byte(byte) if text.get(at) == Some(&byte) => {
                        at += 1;
                        next
                    }
                    Op::Bytes { word, length } if begins_with(text, at, word, length) => {
                        at += length as usize;
                        next
                    }
                    Op::Byte(_) | Op::Bytes { .. } => break,
                    Op::One { class } => {
                        let class = &self.classes[class as usize];
                        let Some(end) = class.take(alphabet, text, at) else { break };
                        at = end;
                        next
                    }
                    Op::Run { class, min, max, last } => {
                        let most = if last && effort.earliest { min as usize } else { most(max) };
                        let (from, left);
                        (from, (at, left)) =
                            (at, self.classes[class as usize].skip(alphabet, text, at, most));
                        spent += (at - from) / SKIPPED_PER_OP;
                        if most - left < min as usize {
                            break;
                        }
                        next
                    }
                    Op::Greedy { class, max, then } => {
                        let bound = at;
                        at = self.classes[class as usize].skip(alphabet, text, at, most(max)).0;
                        spent += (at - bound) / SKIPPED_PER_OP;
                        if at > bound {
                            stack.push(Frame { op: here, resumes: false, at, bound });
                        }
                        if !self.admits(then, peek(text, at)) {
                            break;
                        }
                        next
                    }
                    Op::Lazy { class, max, then, skip } => {
                        let (from, left) = (at, lazy_left.take().unwrap_or(most(max)));
                        let bound;
                        (at, bound) = self.classes[skip as usize].skip(alphabet, text, at, left);
                        spent += (at - from) / SKIPPED_PER_OP;
                        if bound > 0
                            && let Some(at) = self.classes[class as usize].take(alphabet, text, at)
                        {
                            stack.push(Frame { op: here, resumes: false, at, bound: bound - 1 });
                        }
                        if !self.admits(then, peek(text, at)) {
                            break;
                        }
                        next
                    }
                    Op::Fork { to, guards } => {
                        let unit = peek(text, at);
                        if !self.admits(guards[0], unit) {
                            to[1] as usize
                        } else {
                            if self.admits(guards[1], unit) {
                                stack.push(Frame { op: to[1], resumes: true, at, bound: 0 });
                            }
                            to[0] as usize
                        }
                    }
                    Op::Switch { table } => self.targets[table as usize + peek(text, at)] as usize,
                    Op::Jump(to) => to as usize,
                    Op::Save { slot, optional } => {
                        if let Some(slot) = slots.get_mut(slot as usize) {
                            let at = core::mem::replace(slot, at);
                            // With nothing to go back to, a failure is final.
                            if optional && stack.depth > 0 {
                                stack.push(Frame { op: here, resumes: false, at, bound: 0 });
                            }
                        }
                        next
                    }
                    Op::Look(look) => {
                        let (before, after) = nfa.sides_at::<true>(text, at);
                        if !look.holds(before, after) {
                            break;
                        }
                        next
                    }
                    Op::Match => {
                        if let [first, second, ..] = slots {
                            (*first, *second) = (start, at);
                        }
                        return Some(Attempt { end: at, reached: reached.max(at) });
                    }
                };
            }
            reached = reached.max(at);
            (op, at) = loop {
                if stack.depth == 0 {
                    return Some(Attempt { end: UNSET, reached });
                }
                let frame = stack.pop()?;
                match self.ops[frame.op as usize] {
                    _ if frame.resumes => break (frame.op as usize, frame.at),
                    Op::Save { slot, .. } => slots[slot as usize] = frame.at,
                    Op::Greedy { then, .. } => {
                        let at = self.give_back(nfa, text, frame, then);
                        spent += (frame.at - at.unwrap_or(frame.bound)) / GIVEN_PER_OP;
                        if let Some(at) = at {
                            stack.push(Frame { at, ..frame });
                            break (frame.op as usize + 1, at);
                        }
                    }
                    _ => {
                        lazy_left = Some(frame.bound);
                        break (frame.op as usize, frame.at);
                    }
                }
            };
            if spent / effort.patience > reached - start + self.ops.len() {
                return None;
            }
        }
    }

    /// The last position before the frame's at which its run could end.
    #[inline(always)]
    fn give_back(&self, nfa: &Nfa<'_>, text: &[u8], frame: Frame, then: u16) -> Option<usize> {
        let chars = nfa.alphabet.wide.is_some();
        let ends_run = |&(offset, &byte): &(usize, &u8)| {
            self.admits(then, byte as usize) && (!chars || is_boundary(text, frame.bound + offset))
        };
        let (offset, _) = text[frame.bound..frame.at].iter().enumerate().rfind(ends_run)?;
        Some(frame.bound + offset)
    }
}

#[inline(always)]
fn begins_with(text: &[u8], at: usize, word: u64, length: u8) -> bool {
    let rest = text.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(&bytes) => (u64::from_le_bytes(bytes) ^ word) << (64 - 8 * length) == 0,
        None => rest.starts_with(&word.to_le_bytes()[..length as usize]),
    }
}
