//! The watcher for a pattern that has no table: one with wide look-around or too many states, or one that
//! is built at run time.
//!
//! It steps the NFA's threads in their order of priority, as the simulation does. But here an assertion or a
//! question has a third answer, that the text so far does not say, and the threads then wait where they are.

use super::watch::{Room, Watch};
use crate::cells::{put, word};
use crate::nfa::Nfa;
use crate::simulation::Lend;

/// The bytes in which a thread is kept between chunks.
const THREAD_BYTES: usize = 4;

/// The states of the pattern, or of the body of one of its look-arounds.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub start: u32,
    pub states: u32,
    pub backward: bool,
    /// Which match it has does not matter, since it is a body with no groups.
    pub takes_any_match: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Threads<'a> {
    /// It holds all the parts.
    pub nfa: &'a Nfa<'a>,
    /// The bodies in the order of their numbers, and then the pattern.
    pub parts: &'a [Part],
    pub lend: Lend,
}

impl Threads<'_> {
    /// A mark for each state, and for each part two lists of threads and a stack.
    pub const fn scratch_words(states: usize) -> usize {
        1 + 4 * states
    }

    pub const fn thread_bytes(takes: usize) -> usize {
        THREAD_BYTES * takes
    }

    #[inline]
    pub fn is_open(&self, text: &[u8], start: usize, watch: &mut Watch, room: Room<'_>) -> bool {
        let (words, mut is_open) = (Self::scratch_words(self.nfa.state_count()), true);
        let mut job = |scratch: &mut [usize]| {
            is_open = self.resume(text, start, watch, room.spare, scratch);
        };
        #[cfg(feature = "alloc")]
        if let Some(kept) = room.scratch {
            kept.resize(words, 0);
            job(kept);
            return is_open;
        }
        (self.lend)(words, &mut job);
        is_open
    }

    /// The threads wait at the end of `spare`. Where they do not fit, the next call starts afresh. That
    /// happens only for the last few bytes that the buffer can take.
    #[inline]
    fn resume(
        &self,
        text: &[u8],
        start: usize,
        watch: &mut Watch,
        spare: &mut [u8],
        scratch: &mut [usize],
    ) -> bool {
        let (Some(pattern), Some((marks, lists))) =
            (self.parts.last(), scratch.split_at_mut_checked(1 + self.nfa.state_count()))
        else {
            return true;
        };
        let kept = spare.as_rchunks_mut::<THREAD_BYTES>().1;
        let mut front = Front::new(pattern, start, lists);
        if watch.read != 0 && watch.state <= kept.len() {
            front = Front { at: start + watch.read, count: watch.state };
            let threads = lists.iter_mut().zip(kept.iter().rev()).take(front.count);
            threads.for_each(|(thread, bytes)| *thread = u32::from_ne_bytes(*bytes) as usize);
        }
        let mut walk = Walk { threads: self, text, marks, furthest: front.at };
        if walk.matches(pattern, &mut front, lists).is_some() {
            watch.read = walk.furthest - start;
            return false;
        }
        let threads = lists.iter().zip(kept.iter_mut().rev()).take(front.count);
        threads.for_each(|(thread, bytes)| *bytes = (*thread as u32).to_ne_bytes());
        let read = if front.count <= kept.len() { front.at - start } else { 0 };
        *watch = Watch { read, state: front.count };
        true
    }
}

/// Where a part's threads stand, and how many there are. Their states begin the part's lists.
struct Front {
    at: usize,
    count: usize,
}

impl Front {
    #[inline]
    fn new(part: &Part, at: usize, lists: &mut [usize]) -> Self {
        put(lists, 0, part.start as usize);
        Self { at, count: 1 }
    }
}

struct Walk<'a> {
    threads: &'a Threads<'a>,
    text: &'a [u8],
    /// The number of the latest step, and for each state the step in which it was last entered.
    marks: &'a mut [usize],
    furthest: usize,
}

impl Walk<'_> {
    /// Whether `part` has a match, or `None` if its threads must wait at the `front`.
    #[inline]
    fn matches(&mut self, part: &Part, front: &mut Front, lists: &mut [usize]) -> Option<bool> {
        let (Threads { nfa, parts, .. }, text) = (*self.threads, self.text);
        let (threads, lists) = lists.split_at_mut_checked(part.states as usize)?;
        let (taken, lists) = lists.split_at_mut_checked(part.states as usize)?;
        let (stack, lists) = lists.split_at_mut_checked(part.states as usize)?;
        let (mut has_matched, mut is_unsure) = (false, false);
        // Where any match will do, a thread that must wait holds up no other.
        let mut wait = || {
            is_unsure = true;
            part.takes_any_match.then_some(false)
        };
        while front.count > 0 {
            // A body must not clear the marks of the step that asks about it.
            if core::ptr::eq(part, parts.last()?) && word(self.marks, 0) > usize::MAX / 2 {
                self.marks.fill(0);
            }
            let (at, step) = (front.at, word(self.marks, 0).wrapping_add(1));
            put(self.marks, 0, step);
            self.furthest = self.furthest.max(at);
            let ((symbol, beyond), is_at_end) =
                (nfa.read_on(text, at, part.backward), at >= text.len());
            let (mut count, mut top) = (0, 0);
            'threads: for &thread in threads.iter().take(front.count) {
                crate::__follow!(Thread {
                    from: thread as u32,
                    state: |id| nfa.state(id as usize),
                    enter: |id| (self.marks.get_mut(1 + id as usize))
                        .is_some_and(|mark| core::mem::replace(mark, step) != step),
                    defer: |id| {
                        put(stack, top, id as usize);
                        top += 1;
                    },
                    resume: || top.checked_sub(1).map(|below| {
                        top = below;
                        word(stack, below) as u32
                    }),
                    holds: |look| match nfa.sides_at(text, at) {
                        _ if is_at_end && look.sides().1 != 0 => wait()?,
                        (before, after) => look.holds(before, after),
                    },
                    answers: |question, answer, _| {
                        let body = parts.get(question.body())?;
                        match self.matches(body, &mut Front::new(body, at, lists), lists) {
                            // Whether a group of the body takes part changes nothing that follows.
                            Some(matches) => matches == answer || question.group() != 0,
                            None => wait()?,
                        }
                    },
                    save: |_| {},
                    take: |class, next| {
                        if is_at_end && !part.backward {
                            wait()?;
                        } else if nfa.class_holds(class, symbol) {
                            put(taken, count, next as usize);
                            count += 1;
                        }
                    },
                    accept: |_| {
                        has_matched = true;
                        if part.takes_any_match {
                            return Some(true);
                        } else if !part.backward {
                            break 'threads;
                        }
                    },
                });
            }
            threads.iter_mut().zip(&*taken).take(count).for_each(|(thread, next)| *thread = *next);
            *front = Front { at: beyond, count };
        }
        (!is_unsure).then_some(has_matched)
    }
}
