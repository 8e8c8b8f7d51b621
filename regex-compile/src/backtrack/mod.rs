//! Compiles a pattern for the [backtracker](static_regex_core::backtrack).

mod estimate;
mod first;

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Hir, HirKind, Repetition};
use static_regex_core::backtrack::{Backtracker, Class, Guard, Op, PastAscii};
use static_regex_core::code::EDGE;

pub use self::estimate::Estimate;
use self::first::{First, Firsts};
use crate::alphabet::Unit;
use crate::bitset::Set256;
use crate::nfa::{Automaton, translate};

/// A longer program is mostly alternatives, which a DFA takes all at once.
const MAX_OPS: usize = 2_000;
/// From this many branches on, the next byte picks the first that is worth trying.
const SWITCHED_BRANCHES: usize = 5;

/// The owned form of [`Backtracker`].
#[derive(Clone, Debug, Default)]
pub struct BacktrackTables {
    pub ops: Vec<Op>,
    pub classes: Vec<Class>,
    pub guards: Vec<Guard>,
    pub targets: Vec<u16>,
    pub optional_groups: bool,
    /// The choices that the next byte does not always settle, and how many of those are in a loop.
    pub guesses: usize,
    pub repeated_guesses: usize,
}

impl BacktrackTables {
    /// `None` if the pattern is too big, is read by bytes but has longer characters in a class, or
    /// has a loop that can match nothing, where only the NFA's order of visits gives the right groups.
    pub fn new(hir: &Hir, automaton: &Automaton) -> Option<Self> {
        if !automaton.determinizable || Estimate::parts(hir) > MAX_OPS {
            return None;
        }
        let alphabet = &automaton.alphabet;
        let firsts = Firsts { alphabet, narrow: alphabet.narrow_bytes() };
        let (tables, wide) = (Self::default(), alphabet.wide_symbols());
        let mut builder =
            Builder { tables, firsts, wide, optional: false, looping: false, last_group: 0 };
        builder.part(hir, First::MATCH)?;
        builder.push(Op::Match)?;
        // The parser drops the group of `(a){0}`, but keeps its number.
        builder.tables.optional_groups |=
            builder.last_group > hir.properties().explicit_captures_len();
        Some(builder.tables)
    }

    pub fn view(&self) -> Backtracker<'_> {
        let Self { ops, classes, guards, targets, optional_groups, .. } = self;
        Backtracker { ops, classes, guards, targets, optional_groups: *optional_groups }
    }

    pub fn size(&self) -> usize {
        let Self { ops, classes, guards, targets, .. } = self;
        size_of_val(&ops[..])
            + size_of_val(&classes[..])
            + size_of_val(&guards[..])
            + 2 * targets.len()
    }
}

struct Builder<'a> {
    tables: BacktrackTables,
    firsts: Firsts<'a>,
    /// The symbols of the units that are longer than a byte.
    wide: Set256,
    /// What is being built may be passed over or passed again, and may be passed again.
    optional: bool,
    looping: bool,
    last_group: usize,
}

impl Builder<'_> {
    fn here(&self) -> u16 {
        self.tables.ops.len() as u16
    }

    fn push(&mut self, op: Op) -> Option<usize> {
        self.tables.ops.push(op);
        Some(self.tables.ops.len() - 1).filter(|&index| index < MAX_OPS)
    }

    fn guess(&mut self) {
        self.tables.guesses += 1;
        self.tables.repeated_guesses += usize::from(self.looping);
    }

    fn guard(&mut self, first: First) -> u16 {
        number(&mut self.tables.guards, first.guard())
    }

    /// A run that is not `counted` need not know its length in characters.
    fn class(&mut self, symbols: Set256, counted: bool) -> u16 {
        let (bytes, unit) = (self.firsts.bytes(symbols), self.firsts.alphabet.unit);
        let mut rows = [0; 16];
        (bytes & Set256::ASCII)
            .iter()
            .for_each(|byte| rows[byte as usize & 15] |= 1 << (byte >> 4));
        let takes_all = match unit {
            Unit::Byte => (!Set256::ASCII).is_subset(bytes),
            Unit::Char => !counted && self.wide.is_subset(symbols),
            Unit::LossyChar => false,
        };
        let past_ascii = match () {
            () if takes_all => PastAscii::Continues,
            () if bytes.is_subset(Set256::ASCII) && (symbols & self.wide).is_empty() => {
                PastAscii::Ends
            }
            () => PastAscii::Decodes,
        };
        number(&mut self.tables.classes, Class { rows, past_ascii, symbols: symbols.to_bytes() })
    }

    /// The symbols of `hir`, if it takes one of them and saves nothing.
    fn single(&self, hir: &Hir) -> Option<Set256> {
        let plain = hir.properties().explicit_captures_len() == 0;
        self.firsts.alphabet.symbols_of(hir).filter(|found| plain && found.1).map(|found| found.0)
    }

    /// Adds `hir`, after which the pattern has the first `then`.
    fn part(&mut self, hir: &Hir, then: First) -> Option<()> {
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => {
                for chunk in literal.0.chunks(8) {
                    let word = chunk.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
                    self.push(match *chunk {
                        [byte] => Op::Byte(byte),
                        _ => Op::Bytes { word, length: chunk.len() as u8 },
                    })?;
                }
            }
            HirKind::Class(_) => {
                let class = self.class(self.single(hir)?, true);
                self.push(Op::One { class })?;
            }
            HirKind::Look(look) => _ = self.push(Op::Look(translate(*look)))?,
            HirKind::Capture(group) => {
                let (slot, optional) = (u16::try_from(2 * group.index).ok()?, self.optional);
                self.push(Op::Save { slot, optional })?;
                self.part(&group.sub, then)?;
                self.push(Op::Save { slot: slot + 1, optional })?;
                self.tables.optional_groups |= optional;
                self.last_group = self.last_group.max(group.index as usize);
            }
            HirKind::Concat(parts) => {
                let mut thens = vec![then; parts.len()];
                for index in (1..parts.len()).rev() {
                    thens[index - 1] = self.firsts.of(&parts[index], thens[index]);
                }
                parts.iter().zip(thens).try_for_each(|(part, then)| self.part(part, then))?;
            }
            HirKind::Alternation(branches) => {
                self.optionally(false, |it| it.either(branches, then))?
            }
            HirKind::Repetition(repetition) => match self.single(&repetition.sub) {
                Some(symbols) => self.run(repetition, symbols, then)?,
                None => {
                    let loops = repetition.max != Some(1);
                    self.optionally(loops, |it| it.repeat(repetition, then))?;
                }
            },
        }
        Some(())
    }

    fn optionally(
        &mut self,
        loops: bool,
        build: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let outside = (self.optional, self.looping);
        (self.optional, self.looping) = (true, self.looping || loops);
        build(self)?;
        (self.optional, self.looping) = outside;
        Some(())
    }

    /// A fork whose ways have these firsts. The caller says where they lead.
    fn fork(&mut self, preferred: First, other: First) -> Option<usize> {
        if preferred.meets(other) && !other.sure {
            self.guess();
        }
        let guards = [self.guard(preferred), self.guard(other)];
        self.push(Op::Fork { to: [0; 2], guards })
    }

    fn aim(&mut self, fork: usize, targets: [u16; 2]) {
        if let Op::Fork { to, .. } = &mut self.tables.ops[fork] {
            *to = targets;
        }
    }

    fn either(&mut self, branches: &[Hir], then: First) -> Option<()> {
        let firsts: Vec<First> =
            branches.iter().map(|branch| self.firsts.of(branch, then)).collect();
        let table = self.tables.targets.len();
        if branches.len() >= SWITCHED_BRANCHES {
            self.tables.targets.resize(table + EDGE + 1, 0);
            self.push(Op::Switch { table: table as u32 })?;
        }
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            entries.push(self.here());
            let later = firsts[index + 1..].iter().copied().reduce(First::or);
            let Some(later) = later else {
                self.part(branch, then)?;
                break;
            };
            let fork = self.fork(firsts[index], later)?;
            self.part(branch, then)?;
            exits.push(self.push(Op::Jump(0))?);
            self.aim(fork, [fork as u16 + 1, self.here()]);
        }
        let end = self.here();
        exits.into_iter().for_each(|exit| self.tables.ops[exit] = Op::Jump(end));
        if branches.len() >= SWITCHED_BRANCHES {
            let targets = &mut self.tables.targets[table..=table + EDGE];
            targets.fill(entries[entries.len() - 1]);
            for (first, &entry) in firsts.iter().zip(&entries).rev() {
                first.bytes.iter().for_each(|byte| targets[byte as usize] = entry);
                targets[EDGE] = if first.edge { entry } else { targets[EDGE] };
            }
        }
        Some(())
    }

    fn run(&mut self, repetition: &Repetition, symbols: Set256, then: First) -> Option<()> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let own = self.firsts.of(sub, then);
        let is_forced = max == Some(min) || !own.meets(then) || greedy && then.sure;
        if is_forced {
            let class = self.class(symbols, min > 1 || max.is_some());
            // Stopping at `min` must leave a whole character.
            let last = then.sure
                && (min == 0
                    || self.tables.classes[class as usize].past_ascii != PastAscii::Continues);
            return self.push(Op::Run { class, min, max: max.unwrap_or(0), last }).map(drop);
        }
        if min > 0 {
            let class = self.class(symbols, true);
            self.push(match min {
                1 => Op::One { class },
                _ => Op::Run { class, min, max: min, last: false },
            })?;
        }
        self.guess();
        let (class, guard) = (self.class(symbols, max.is_some()), self.guard(then));
        let max = max.map_or(0, |max| max - min);
        if greedy {
            return self.push(Op::Greedy { class, max, then: guard }).map(drop);
        }
        let admitted = |symbol: &u8| {
            let wide = self.wide.contains(*symbol) && !then.bytes.is_subset(Set256::ASCII);
            wide || !(self.firsts.narrow[*symbol as usize] & then.bytes).is_empty()
        };
        let skip = symbols.iter().filter(|symbol| !admitted(symbol)).collect();
        let skip = self.class(skip, max != 0);
        self.push(Op::Lazy { class, max, then: guard, skip }).map(drop)
    }

    fn repeat(&mut self, repetition: &Repetition, then: First) -> Option<()> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        if max != Some(1) && sub.properties().minimum_len().unwrap_or(0) == 0 {
            return None;
        }
        let body = self.firsts.of(sub, then);
        let mut exits = Vec::new();
        let mut choose = |it: &mut Self, again: Option<u16>| {
            let fork = if greedy { it.fork(body, then) } else { it.fork(then, body) }?;
            exits.push((fork, again.unwrap_or(fork as u16 + 1)));
            Some(())
        };
        for pass in 1..=max.unwrap_or(min.max(1)) {
            if pass > min {
                choose(self, None)?;
            }
            let start = self.here();
            let after = match () {
                () if pass < min => body,
                () if Some(pass) == max => then,
                () => body.or(then),
            };
            self.part(sub, after)?;
            if max.is_none() && pass >= min {
                choose(self, Some(start))?;
            }
        }
        let end = self.here();
        for (fork, again) in exits {
            self.aim(fork, if greedy { [again, end] } else { [end, again] });
        }
        Some(())
    }
}

fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> u16 {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    }) as u16
}
