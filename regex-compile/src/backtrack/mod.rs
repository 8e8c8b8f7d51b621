//! Compiles a pattern for the [backtracker](static_regex_core::backtrack).

mod estimate;
mod first;
mod steps;
mod tempered;

use alloc::{vec, vec::Vec};

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};
use static_regex_core::Question;
use static_regex_core::backtrack::{
    Backtracker, Class, Guard, MAX_RANGES, Ranges, Step, Then, UNBOUNDED,
};
use static_regex_core::code::EDGE;

pub use self::estimate::{Estimate, FIELD};
use self::first::{First, Firsts};
use self::steps::Steps;
use crate::bitset::Set256;
use crate::nfa::{Automaton, Test, translate};
use crate::syntax::{Mark, tree};

/// A longer program is mostly alternatives, which a DFA takes all at once.
const MAX_STEPS: usize = 1_000;
/// From this many branches on, the next byte picks the first that is worth trying.
const SWITCHED_BRANCHES: usize = 4;

/// The owned form of [`Backtracker`].
#[derive(Clone, Debug, Default)]
pub struct BacktrackTables {
    pub steps: Vec<Step>,
    pub classes: Vec<Class>,
    pub guards: Vec<Guard>,
    pub targets: Vec<u16>,
    pub anchored: bool,
    pub optional_groups: bool,
    /// The choices that the next byte does not always settle, and how many of those are in a loop.
    pub guesses: usize,
    pub repeated_guesses: usize,
}

impl BacktrackTables {
    /// Whether its one guess is where a run with a limit ends.
    pub fn guesses_only_a_count(&self) -> bool {
        let is_counted = |step: &Step| match step.then {
            Then::GiveBack { .. } => step.max != UNBOUNDED,
            Then::Lazy { max, .. } => max != UNBOUNDED,
            _ => false,
        };
        (self.guesses, self.repeated_guesses) == (1, 0) && self.steps.iter().any(is_counted)
    }

    /// `None` if the pattern is too big, is read by bytes but has longer characters in a class, or
    /// has a loop that can match nothing, where only the NFA's order of visits gives the right groups.
    /// The whole match is among the `groups`.
    pub fn new(hir: &Hir, groups: usize, automaton: &Automaton) -> Option<Self> {
        if !automaton.determinizable
            || automaton.nfa.reversed
            || Estimate::parts(hir) > 2 * MAX_STEPS
        {
            return None;
        }
        let alphabet = &automaton.alphabet;
        let mut builder = Builder {
            tables: Self::default(),
            steps: Steps::default(),
            firsts: Firsts {
                alphabet,
                tests: &automaton.tests[0],
                narrow: alphabet.narrow_bytes(),
            },
            wide: alphabet.wide_symbols(),
            optional: false,
            looping: false,
        };
        let parts = match hir.kind() {
            HirKind::Concat(parts) => parts,
            _ => core::slice::from_ref(hir),
        };
        let [start, end] = [Look::Start, Look::End].map(|look| [Hir::look(look)]);
        let (anchored, at_end) = (parts.starts_with(&start), parts.ends_with(&end));
        let then = if at_end { builder.firsts.of(&end[0], First::MATCH) } else { First::MATCH };
        builder.sequence(&parts[usize::from(anchored)..parts.len() - usize::from(at_end)], then)?;
        builder.steps.close(Then::Match { at_end, rule: 0 })?;
        // A group may have no place in the tree, as that of `(a){0}` has none, or several places.
        let mut is_set = vec![false; groups];
        tree::for_each_group(hir, |group| is_set[group.index as usize] = true);
        let optional_groups = builder.tables.optional_groups || is_set[1..].contains(&false);
        Some(Self { steps: builder.steps.closed, anchored, optional_groups, ..builder.tables })
    }

    pub fn view(&self) -> Backtracker<'_> {
        let Self {
            ref steps, ref classes, ref guards, ref targets, anchored, optional_groups, ..
        } = *self;
        Backtracker { steps, classes, guards, targets, anchored, optional_groups }
    }

    pub fn size(&self) -> usize {
        let Self { steps, classes, guards, targets, .. } = self;
        size_of_val(&steps[..])
            + size_of_val(&classes[..])
            + size_of_val(&guards[..])
            + 2 * targets.len()
    }
}

/// How often a part is repeated.
#[derive(Clone, Copy)]
struct Count {
    min: u32,
    max: Option<u32>,
    greedy: bool,
}

impl Count {
    fn of(&Repetition { min, max, greedy, .. }: &Repetition) -> Self {
        Self { min, max, greedy }
    }
}

/// Adds one pass of a loop, after which the pattern has this first.
type Pass<'a> = &'a dyn Fn(&mut Builder<'_>, First) -> Option<()>;

struct Builder<'a> {
    tables: BacktrackTables,
    steps: Steps,
    firsts: Firsts<'a>,
    /// The symbols of the units that are longer than a byte.
    wide: Set256,
    /// What is being built may be passed over or passed again, and may be passed again.
    optional: bool,
    looping: bool,
}

impl Builder<'_> {
    fn guess(&mut self) {
        self.tables.guesses += 1;
        self.tables.repeated_guesses += usize::from(self.looping);
    }

    fn guard(&mut self, first: First) -> u16 {
        number(&mut self.tables.guards, first.guard())
    }

    /// A run that is not `counted` need not know its length in characters.
    fn class(&mut self, symbols: Set256, counted: bool) -> u16 {
        let members = self.firsts.alphabet.members_of(symbols, counted);
        let others = if members.bytes.past_ascii { !Set256::ASCII } else { Set256::EMPTY };
        let bytes = self.firsts.bytes(symbols) & Set256::ASCII | others;
        number(&mut self.tables.classes, Class::new(members, ranges(bytes)))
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
                literal.0.iter().try_for_each(|&byte| self.steps.byte(byte, u8::MAX))?;
            }
            HirKind::Class(_) => self.exactly(self.single(hir)?, 1)?,
            HirKind::Look(look) => _ = self.steps.close(Then::Look(translate(*look)))?,
            HirKind::Capture(group) => {
                if let Some(mark) = Mark::of(group) {
                    return self.mark(mark);
                }
                let slot = u16::try_from(2 * group.index).ok()?;
                self.steps.save(slot, self.optional)?;
                self.part(&group.sub, then)?;
                self.steps.save(slot + 1, self.optional)?;
                self.tables.optional_groups |= self.optional;
            }
            HirKind::Concat(parts) => self.sequence(parts, then)?,
            HirKind::Alternation(branches) => {
                self.optionally(false, |it| it.either(branches, then))?
            }
            HirKind::Repetition(repetition) => {
                let (count, sub) = (Count::of(repetition), &repetition.sub);
                if let Some(symbols) = self.single(sub) {
                    return self.run(count, symbols, self.firsts.of(sub, then), then);
                } else if let Some(tempered) = self.tempered(repetition) {
                    return self.tempered_run(count, sub, tempered, then);
                } else if count.max != Some(1) && sub.properties().minimum_len().unwrap_or(0) == 0 {
                    return None;
                }
                self.repeat(count, self.firsts.of(sub, then), then, &|it, then| {
                    it.part(sub, then)
                })?;
            }
        }
        Some(())
    }

    fn mark(&mut self, mark: Mark) -> Option<()> {
        let (index, group, answer) = match mark {
            Mark::Around { index, group, answer } => (index, group, answer),
            Mark::Fence | Mark::Keep => return Some(()),
            Mark::Rule(number) => {
                return self
                    .steps
                    .close(Then::Match { at_end: false, rule: number as u32 })
                    .map(drop);
            }
        };
        let then = match self.firsts.tests[index] {
            Test::Look(look) => Then::Look(if answer { look } else { look.negated() }),
            Test::Question { body, .. } => Then::Ask(Question::new(body, group), answer),
        };
        self.steps.close(then).map(drop)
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

    fn sequence(&mut self, parts: &[Hir], then: First) -> Option<()> {
        let mut thens = vec![then; parts.len()];
        for index in (1..parts.len()).rev() {
            thens[index - 1] = self.firsts.of(&parts[index], thens[index]);
        }
        parts.iter().zip(thens).try_for_each(|(part, then)| self.part(part, then))
    }

    /// A fork whose ways have these firsts. The caller says where they lead.
    fn fork(&mut self, preferred: First, other: First) -> Option<u16> {
        if preferred.meets(other) && !other.sure {
            self.guess();
        }
        let guards = [self.guard(preferred), self.guard(other)];
        self.steps.close(Then::Fork { to: [0; 2], guards })
    }

    fn either(&mut self, branches: &[Hir], then: First) -> Option<()> {
        let firsts: Vec<First> =
            branches.iter().map(|branch| self.firsts.of(branch, then)).collect();
        let table = self.tables.targets.len();
        if branches.len() >= SWITCHED_BRANCHES {
            self.tables.targets.resize(table + EDGE + 1, 0);
            self.steps.close(Then::Switch { table: table as u32 })?;
        }
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        for (index, branch) in branches.iter().enumerate() {
            let Some(later) = firsts[index + 1..].iter().copied().reduce(First::or) else {
                entries.push(self.steps.label()?);
                self.part(branch, then)?;
                break;
            };
            let fork = self.fork(firsts[index], later)?;
            entries.push(if firsts[index].meets(later) { fork } else { fork + 1 });
            self.part(branch, then)?;
            exits.push(self.steps.close(Then::Jump(0))?);
            let next = self.steps.label()?;
            self.steps.aim(fork, [fork + 1, next]);
        }
        let end = self.steps.label()?;
        exits.into_iter().for_each(|exit| self.steps.aim(exit, [end; 2]));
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

    fn exactly(&mut self, symbols: Set256, count: u32) -> Option<()> {
        let bytes = self.firsts.bytes(symbols);
        // Both cases of a letter differ in one bit, which a literal's mask can leave out.
        if let (1, 2, Some(low)) = (count, bytes.len(), bytes.first())
            && let Some(high) = bytes.iter().last()
            && (low ^ high).is_power_of_two()
            && (symbols & self.wide).is_empty()
        {
            return self.steps.byte(low, !(low ^ high));
        }
        let class = self.class(symbols, true);
        self.steps.run(class, count, count, false)
    }

    /// A run of `symbols`, which have the `first`.
    fn run(&mut self, count: Count, symbols: Set256, first: First, then: First) -> Option<()> {
        let Count { mut min, mut max, greedy } = count;
        if max == Some(min) {
            return self.exactly(symbols, min);
        }
        if !first.meets(then) || greedy && then.sure {
            let class = self.class(symbols, min > 1 || max.is_some());
            // Stopping at `min` must leave a whole character.
            let counts_bytes = self.tables.classes[class as usize].members.bytes.past_ascii;
            let last = then.sure && (min == 0 || !counts_bytes);
            return self.steps.run(class, min, max.unwrap_or(UNBOUNDED), last);
        }
        if min > u32::from(greedy) {
            self.exactly(symbols, min)?;
            (min, max) = (0, max.map(|max| max - min));
        }
        self.guess();
        let (class, guard) = (self.class(symbols, max.is_some()), self.guard(then));
        if greedy {
            self.steps.run(class, min, max.unwrap_or(UNBOUNDED), false)?;
            return self.steps.close(Then::GiveBack { guard }).map(drop);
        }
        let admitted = |symbol: &u8| {
            let wide = self.wide.contains(*symbol) && !then.bytes.is_subset(Set256::ASCII);
            wide || !(self.firsts.narrow[*symbol as usize] & then.bytes).is_empty()
        };
        let skip = symbols.iter().filter(|symbol| !admitted(symbol)).collect();
        let skip = self.class(skip, max.is_some());
        self.steps.close(Then::Lazy { class, skip, guard, max: max.unwrap_or(UNBOUNDED) }).map(drop)
    }

    /// Repeats what `pass` adds, which has the first `body`.
    fn repeat(&mut self, count: Count, body: First, then: First, pass: Pass<'_>) -> Option<()> {
        self.optionally(count.max != Some(1), |it| it.passes(count, body, then, pass))
    }

    fn passes(&mut self, count: Count, body: First, then: First, add: Pass<'_>) -> Option<()> {
        let Count { min, max, greedy } = count;
        let mut exits = Vec::new();
        let mut choose = |it: &mut Self, again: Option<u16>| {
            let fork = if greedy { it.fork(body, then) } else { it.fork(then, body) }?;
            exits.push((fork, again.unwrap_or(fork + 1)));
            Some(())
        };
        for pass in 1..=max.unwrap_or(min.max(1)) {
            if pass > min {
                choose(self, None)?;
            }
            let loops = max.is_none() && pass >= min;
            let start = if loops { Some(self.steps.label()?) } else { None };
            let after = match () {
                () if pass < min => body,
                () if Some(pass) == max => then,
                () => body.or(then),
            };
            add(self, after)?;
            if loops {
                choose(self, start)?;
            }
        }
        for (fork, again) in exits {
            let end = self.steps.label()?;
            self.steps.aim(fork, if greedy { [again, end] } else { [end, again] });
        }
        Some(())
    }
}

/// The ranges of `bytes`, or with true those of the others, if either are few enough.
fn ranges(bytes: Set256) -> Ranges {
    [(bytes, false), (!bytes, true)].into_iter().find_map(|(set, negated)| {
        let listed: Vec<[u8; 2]> =
            set.ranges().map(|range| [*range.start(), *range.end()]).collect();
        let fits = (1..=MAX_RANGES).contains(&listed.len());
        fits.then(|| (core::array::from_fn(|index| listed[index % listed.len()]), negated))
    })
}

fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> u16 {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    }) as u16
}
