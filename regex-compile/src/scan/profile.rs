//! The bytes that can stand at each offset from a point in the pattern.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use super::shape::Shape;
use crate::bitset::Set256;
use static_regex_core::utf8::is_continuation;

/// Nested repetitions can make the walk exponential, so it gives up after this many steps.
const FUEL: usize = 50_000;
/// The most alternatives that are kept apart, and the most for which a class's lengths are.
const MAX_BRANCHES: usize = 96;
const MAX_LENGTH_BRANCHES: usize = 4;
/// The most keys at one pivot.
const MAX_SPELLINGS: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Forward,
    Backward,
    /// Forward, taking only the first byte of each character.
    Leads,
}

/// The sets at the first offsets, as far as `limit` or the shortest match of `parts` goes.
pub fn profile(parts: &[Shape], reading: Reading, limit: usize) -> Vec<Set256> {
    let mut walker = Walker { reading, limit, fuel: FUEL, branches: 0, forking: None };
    let mut branch = Branch::new(limit);
    branch.ends = walker.sequence(parts, &mut branch.sets, branch.ends);
    if walker.fuel == 0 { Vec::new() } else { branch.finish() }
}

/// Like a forward [`profile`], but one for each alternative.
pub fn branches(parts: &[Shape], limit: usize) -> Vec<Vec<Set256>> {
    let mut walker =
        Walker { reading: Reading::Forward, limit, fuel: FUEL, branches: 1, forking: None };
    let branches = walker.fork_sequence(&mut parts.iter(), vec![Branch::new(limit)]);
    if walker.fuel == 0 { Vec::new() } else { branches.into_iter().map(Branch::finish).collect() }
}

/// The same for the keys of a sieve, which tells any number apart. Only alternatives that begin in the
/// first `forking` bytes are kept apart, since a key is rare enough by then, and only at a known offset.
/// The steps that it takes come out of `fuel`.
pub fn spellings(
    parts: &[&Shape],
    limit: usize,
    forking: usize,
    fuel: &Cell<usize>,
) -> Vec<Vec<Set256>> {
    let (reading, allowed) = (Reading::Forward, fuel.get().min(FUEL));
    let mut walker = Walker { reading, limit, fuel: allowed, branches: 1, forking: Some(forking) };
    let branches = walker.fork_sequence(&mut parts.iter().copied(), vec![Branch::new(limit)]);
    fuel.set(fuel.get().saturating_sub(allowed - walker.fuel + limit * branches.len()));
    if walker.fuel == 0 {
        vec![Vec::new()]
    } else {
        branches.into_iter().map(Branch::finish).collect()
    }
}

#[derive(Clone)]
struct Branch {
    sets: Vec<Set256>,
    /// A bit for each offset below the limit at which what has been walked can end.
    ends: u64,
}

impl Branch {
    fn new(limit: usize) -> Self {
        Self { sets: vec![Set256::EMPTY; limit], ends: 1 }
    }

    fn finish(mut self) -> Vec<Set256> {
        self.sets.truncate(self.ends.trailing_zeros() as usize);
        self.sets
    }
}

struct Walker {
    reading: Reading,
    limit: usize,
    fuel: usize,
    branches: usize,
    /// For [`spellings`], the offset from which on nothing is kept apart.
    forking: Option<usize>,
}

impl Walker {
    fn sequence(&mut self, parts: &[Shape], sets: &mut [Set256], mut offsets: u64) -> u64 {
        for index in 0..parts.len() {
            if offsets == 0 {
                break;
            }
            let index =
                if self.reading == Reading::Backward { parts.len() - 1 - index } else { index };
            offsets = self.walk(&parts[index], sets, offsets);
        }
        offsets
    }

    /// Adds `shape` to `sets` at each of `offsets`, and returns the offsets that follow.
    fn walk(&mut self, shape: &Shape, sets: &mut [Set256], offsets: u64) -> u64 {
        self.fuel = self.fuel.saturating_sub(1);
        match shape {
            _ if self.fuel == 0 => 0,
            Shape::Literal(bytes) => {
                let of = |&byte: &u8| Set256::of(byte);
                match self.reading {
                    Reading::Forward => self.place(bytes.iter().map(of), sets, offsets),
                    Reading::Backward => self.place(bytes.iter().rev().map(of), sets, offsets),
                    Reading::Leads => self.place(
                        bytes.iter().filter(|&&b| !is_continuation(b)).map(of),
                        sets,
                        offsets,
                    ),
                }
            }
            Shape::Class(encodings) => encodings.iter().fold(0, |ends, encoding| {
                let string = encoding.iter().copied();
                ends | match self.reading {
                    Reading::Forward => self.place(string, sets, offsets),
                    Reading::Backward => self.place(string.rev(), sets, offsets),
                    Reading::Leads => self.place(string.take(1), sets, offsets),
                }
            }),
            Shape::Look(_) => offsets,
            Shape::Concat(parts) => self.sequence(parts, sets, offsets),
            Shape::Alternation(parts) => {
                parts.iter().fold(0, |ends, part| ends | self.walk(part, sets, offsets))
            }
            Shape::Repeat { min, max, sub } => {
                let mut ends = offsets;
                for _ in 0..*min {
                    let before = core::mem::replace(&mut ends, 0);
                    ends = self.walk(sub, sets, before);
                    if ends == before || ends == 0 {
                        break;
                    }
                }
                let mut fresh = ends;
                for _ in *min..max.unwrap_or(u32::MAX) {
                    if fresh == 0 {
                        break;
                    }
                    fresh = self.walk(sub, sets, fresh) & !ends;
                    ends |= fresh;
                }
                ends
            }
        }
    }

    fn place(
        &self,
        mut string: impl Iterator<Item = Set256>,
        sets: &mut [Set256],
        mut offsets: u64,
    ) -> u64 {
        while offsets != 0
            && let Some(set) = string.next()
        {
            let mut rest = offsets;
            while rest != 0 {
                sets[rest.trailing_zeros() as usize] |= set;
                rest &= rest - 1;
            }
            offsets = offsets << 1 & ((1 << self.limit) - 1);
        }
        offsets
    }

    fn fork_sequence(
        &mut self,
        parts: &mut dyn Iterator<Item = &Shape>,
        mut branches: Vec<Branch>,
    ) -> Vec<Branch> {
        for part in parts {
            if branches.iter().all(|branch| branch.ends == 0) {
                break;
            }
            for branch in core::mem::take(&mut branches) {
                branches.append(&mut self.fork(part, branch));
            }
        }
        branches
    }

    fn fork(&mut self, shape: &Shape, mut branch: Branch) -> Vec<Branch> {
        let most = if self.forking.is_some() { MAX_SPELLINGS } else { MAX_BRANCHES };
        let is_letter = |encodings: &[Vec<Set256>]| encodings.iter().all(|sets| sets[0].len() <= 2);
        match shape {
            _ if branch.ends == 0 => {}
            Shape::Concat(parts) => return self.fork_sequence(&mut parts.iter(), vec![branch]),
            _ if self.forking.is_some_and(|forking| {
                !branch.ends.is_power_of_two() || branch.ends >> forking != 0
            }) =>
            {
                branch.ends = self.walk(shape, &mut branch.sets, branch.ends);
            }
            Shape::Alternation(parts) if self.branches + parts.len() <= most => {
                self.branches += parts.len() - 1;
                let mut all = Vec::new();
                parts.iter().for_each(|part| all.append(&mut self.fork(part, branch.clone())));
                return all;
            }
            Shape::Repeat { min: 0, max: Some(1), sub }
                if self.forking.is_some() && self.branches < most / 3 =>
            {
                self.branches += 1;
                return [self.fork(sub, branch.clone()), vec![branch]].concat();
            }
            // A rare long form, such as the `ſ` of `(?i)s`, would smear every later offset.
            Shape::Class(encodings)
                if (2..=MAX_LENGTH_BRANCHES).contains(&encodings.len())
                    && self.branches < most / 3
                    && (self.forking.is_none() || is_letter(encodings)) =>
            {
                self.branches += encodings.len() - 1;
                let with = |encoding: &Vec<Set256>| {
                    let mut branch = branch.clone();
                    branch.ends =
                        self.place(encoding.iter().copied(), &mut branch.sets, branch.ends);
                    branch
                };
                return encodings.iter().map(with).collect();
            }
            _ => branch.ends = self.walk(shape, &mut branch.sets, branch.ends),
        }
        vec![branch]
    }
}
