//! Backreferences to a group that can match only a few texts.
//!
//! The pattern is followed as a backtracker would follow it, with no text at hand. Inside such a group,
//! each class and each choice is a fork, and a *way* remembers what it has taken. A backreference is then
//! a literal. Ways join again as soon as no backreference can tell them apart, so that only the stretch
//! from a group to its last backreference is copied.

use alloc::{format, vec, vec::Vec};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};

use super::Rewriter;
use super::atomic::is_rigid;
use super::follow::Follow;
use crate::syntax::part::{Count, Kind, Looking, Part, Span, UNWRITTEN, Watched, has};
use crate::syntax::perl::{Repertoire, Watch, only};
use crate::syntax::{Result, SyntaxError};

/// The most texts of one group.
const MAX_TEXTS: usize = 256;
/// The most characters that are alike but for their case.
const MAX_CASES: usize = 4;

/// The group whose text is being spelled out.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub group: Watched,
    /// Present if every backreference ignores case, so that `a` and `A` need no ways of their own.
    folds: Option<Repertoire>,
}

/// What a way has taken.
#[derive(Clone, Default, PartialEq)]
struct Memory {
    /// The text of each group that has been set, and may yet be read.
    texts: Vec<(Watched, Vec<char>)>,
    /// The text so far of the group that is being spelled out.
    spelled: Vec<char>,
}

/// The ways through a part, in order of priority.
type Ways = Vec<(Part, Memory)>;

impl Rewriter<'_> {
    pub(super) fn without_references(&mut self, whole: &Part) -> Result<Part> {
        self.joined(whole, &Memory::default())
    }

    /// All the ways through `part` as one, where nothing outside it reads what it takes.
    fn joined(&mut self, part: &Part, memory: &Memory) -> Result<Part> {
        let outside = self.spelling.take();
        let mut ways = self.ways(part, memory, 0)?;
        self.spelling = outside;
        Ok(ways.pop().map_or_else(Part::never, |way| way.0))
    }

    /// The groups in `live` may be read after `part`.
    fn ways(&mut self, part: &Part, memory: &Memory, live: Watched) -> Result<Ways> {
        let is_spelled = self.spelling.is_some() && part.most > 0;
        if !part.has(has::REFERENCE) && !is_spelled {
            return Ok(vec![(part.clone(), memory.keeping(live))]);
        }
        self.enter()?;
        if let Some(plain) = self.opened(part, live)? {
            let ways = self.ways(&plain, memory, live)?;
            return self.merged(ways);
        }
        let ways = match part.kind {
            Kind::Set(ref class, span) => self.letters(class, span, &memory.keeping(live))?,
            Kind::Reference { group, folds, span } => {
                self.blamed = span;
                let text = self.recalled(group, folds, memory);
                self.ways(&text, memory, live)?
            }
            Kind::Sequence => self.sequence(&part.parts, memory, live)?,
            Kind::Choice => {
                let mut ways = Ways::new();
                for branch in &part.parts {
                    ways.append(&mut self.ways(branch, memory, live)?);
                }
                ways
            }
            Kind::Group { number, watched } => {
                self.group(&part.parts[0], number, watched & live, memory, live)?
            }
            Kind::Around(looking) if part.sets & live != 0 => {
                self.looked(&part.parts[0], looking, memory, live)?
            }
            _ => vec![(part.with(&[self.joined(&part.parts[0], memory)?]), memory.keeping(live))],
        };
        self.merged(ways)
    }

    /// A repetition or an atomic group as sequences and choices, if its ways must be told apart.
    fn opened(&mut self, part: &Part, live: Watched) -> Result<Option<Part>> {
        let forks = self.spelling.is_some() && part.most > 0 || part.sets & live != 0;
        match part.kind {
            Kind::Repeat(count) if forks || part.sets & part.reads != 0 && count.max != Some(1) => {
                self.with_passes_apart(&part.parts[0], count, live).map(Some)
            }
            Kind::Atomic(span) if forks => {
                self.atomic(&part.parts[0], span, &Follow::unknown()).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Joins the neighbours that remember the same, and ends a step of the recursion.
    fn merged(&mut self, ways: Ways) -> Result<Ways> {
        let (mut merged, mut alike, mut all) = (Ways::new(), Vec::new(), Vec::new());
        self.spend(ways.len())?;
        for (index, (part, memory)) in ways.iter().enumerate() {
            alike.push(part.clone());
            if ways.get(index + 1).is_none_or(|next| next.1 != *memory) {
                merged.push((Part::choice(&alike), memory.clone()));
                all.append(&mut alike);
            }
        }
        if let Some(spelling) = self.spelling.filter(|_| merged.len() > MAX_TEXTS) {
            return Err(self.too_open(spelling.group));
        }
        self.leave(&Part::choice(&all))?;
        Ok(merged)
    }

    fn sequence(&mut self, parts: &[Part], memory: &Memory, live: Watched) -> Result<Ways> {
        // For each position, the groups that the parts from there on read, and that are live there.
        let mut needed = vec![(0, live); parts.len() + 1];
        for (index, part) in parts.iter().enumerate().rev() {
            let (inside, all) = needed[index + 1];
            needed[index] =
                (part.reads | inside & !part.overwrites, part.reads | all & !part.overwrites);
        }
        self.spend(parts.len() / 8)?;
        let (mut done, mut memory, mut at) = (Vec::new(), memory.clone(), 0);
        while at < parts.len() {
            let (mut end, mut sets) = (at + 1, parts[at].sets);
            while sets & needed[end].0 != 0 {
                (sets, end) = (sets | parts[end].sets, end + 1);
            }
            let (first, rest) = (&parts[at], &parts[at + 1..end]);
            let mut ways = self.scope(first, rest, &memory, [needed[at + 1].1, needed[end].1])?;
            if ways.len() != 1 {
                let ways = self.continued(ways, &parts[end..], live)?;
                return self.preceded(&Part::sequence(&done), ways);
            }
            let (part, after) = ways.remove(0);
            done.push(part);
            (memory, at) = (after, end);
        }
        Ok(vec![(Part::sequence(&done), memory.keeping(live))])
    }

    /// The ways through `first` and the `rest`, which reads what that sets. `live` is for after each. The
    /// rest goes into the branches of `first`, so that what they have before the group is not copied.
    fn scope(
        &mut self,
        first: &Part,
        rest: &[Part],
        memory: &Memory,
        live: [Watched; 2],
    ) -> Result<Ways> {
        if rest.is_empty() || first.sets & live[0] == 0 {
            let ways = self.ways(first, memory, live[0])?;
            return self.continued(ways, rest, live[1]);
        }
        self.enter()?;
        let mut ways = Ways::new();
        match (self.opened(first, live[0])?, &first.kind) {
            (Some(plain), _) => ways = self.scope(&plain, rest, memory, live)?,
            (_, Kind::Sequence) => {
                ways = self.sequence(&[&first.parts, rest].concat(), memory, live[1])?
            }
            (_, Kind::Choice) => {
                for branches in first.parts.chunk_by(|one, other| one.sets | other.sets == 0) {
                    ways.append(&mut self.scope(&Part::choice(branches), rest, memory, live)?);
                }
            }
            _ => {
                ways = self.ways(first, memory, live[0])?;
                ways = self.continued(ways, rest, live[1])?;
            }
        }
        self.merged(ways)
    }

    /// Each of the `ways`, and then `parts`.
    fn continued(&mut self, ways: Ways, parts: &[Part], live: Watched) -> Result<Ways> {
        if parts.is_empty() {
            return Ok(ways);
        }
        self.enter()?;
        let mut all = Ways::new();
        for (head, memory) in &ways {
            let tails = self.sequence(parts, memory, live)?;
            all.append(&mut self.preceded(head, tails)?);
        }
        self.merged(all)
    }

    /// A copy of `head` before each of the `ways`. That keeps their priority only if `head` has no second
    /// way of its own: `.*(?:a|b)` finds the last letter, but `.*a|.*b` the last `a`.
    fn preceded(&mut self, head: &Part, mut ways: Ways) -> Result<Ways> {
        if ways.len() > 1 && !head.has_one_width() {
            let tails = Part::choice(&Vec::from_iter(ways.iter().map(|way| way.0.clone())));
            let follow = self.before(&[tails], &Follow::unknown())?;
            if !self.has_one_way(head, &follow)? {
                let is_new = |text: &&(Watched, Vec<char>)| !ways[1].1.texts.contains(text);
                let group = ways[0].1.texts.iter().find(is_new).or(ways[1].1.texts.last());
                return Err(self.refusal(
                    group.map_or(1, |text| text.0),
                    "stands in another group after a part that can end at several places",
                    "write the outer group as `(?:...)`, or make that part possessive",
                ));
            }
        }
        self.spend(ways.len() * (1 + head.parts.len() / 8))?;
        ways.iter_mut().for_each(|way| way.0 = head.then(&way.0));
        Ok(ways)
    }

    /// `watched` is zero unless the group's text will be read.
    fn group(
        &mut self,
        body: &Part,
        number: u32,
        watched: Watched,
        memory: &Memory,
        live: Watched,
    ) -> Result<Ways> {
        let outside = self.spelling;
        if watched != 0 {
            let shares_case = outside.is_none_or(|outer| outer.folds.is_some());
            let folds = self.watch(watched).folds.filter(|_| shares_case);
            self.spelling = Some(Spelling { group: watched, folds });
        }
        let mut ways = self.ways(body, memory, live & !watched)?;
        self.spelling = outside;
        for (part, after) in &mut ways {
            *part = part.inside(Kind::Group { number, watched: 0 });
            if watched != 0 {
                after.texts.push((watched, after.spelled[memory.spelled.len()..].to_vec()));
            }
            if outside.is_none() {
                after.spelled.truncate(memory.spelled.len());
            }
        }
        Ok(ways)
    }

    /// A way for each character of `class`.
    fn letters(&mut self, class: &Class, span: Span, memory: &Memory) -> Result<Ways> {
        let Some(Spelling { group, folds }) = self.spelling else { return Ok(Ways::new()) };
        let (mut left, repertoire) = (Repertoire::members(class), self.watch(group).repertoire);
        if left.iter().map(ClassUnicodeRange::len).sum::<usize>() > MAX_CASES * MAX_TEXTS {
            return Err(self.too_open(group));
        }
        let mut ways = Ways::new();
        while let Some(letter) = left.ranges().first().map(ClassUnicodeRange::start) {
            let (mut taken, mut after) = (cases(letter, folds), memory.clone());
            after.spelled.push(taken.ranges()[0].start());
            taken.intersect(&left);
            left.difference(&taken);
            let is_all = ways.is_empty() && left.ranges().is_empty();
            self.spend(1 + after.spelled.len() / 64)?;
            ways.push((repertoire.set(taken, if is_all { span } else { UNWRITTEN }), after));
        }
        Ok(ways)
    }

    /// What a backreference matches. As in PCRE2, that is nothing if its group has not been set.
    fn recalled(&self, group: Watched, folds: Option<Repertoire>, memory: &Memory) -> Part {
        let Some((_, text)) = memory.texts.iter().find(|text| text.0 == group) else {
            return Part::never();
        };
        let repertoire = self.watch(group).repertoire;
        let letters = text.iter().map(|&letter| repertoire.set(cases(letter, folds), UNWRITTEN));
        Part::sequence(&Vec::from_iter(letters))
    }

    /// A repetition, with those of its passes written out that set a text which is read later.
    fn with_passes_apart(&mut self, body: &Part, count: Count, live: Watched) -> Result<Part> {
        let carried = body.sets & (live | body.reads);
        let only_last_counts = self.spelling.is_none()
            && count.max != Some(1)
            && body.fewest > 0
            && carried & (body.reads | !body.overwrites) == 0
            && (count.greedy && body.has_one_width()
                || self.has_one_way(body, &Follow::unknown())?);
        if only_last_counts {
            let some = body.repeated(count.after(1)).then(body);
            return Ok(some.repeated(Count { min: count.min.min(1), max: Some(1), ..count }));
        }
        match (count.max, self.spelling) {
            // One branch for each length is flatter than one choice inside another.
            (Some(max), Some(spelling)) if max > count.min && is_rigid(body) && body.most > 0 => {
                if (max - count.min) as usize >= MAX_TEXTS {
                    return Err(self.too_open(spelling.group));
                }
                let length = |more: u32| if count.greedy { max - more } else { count.min + more };
                let exactly = |more: u32| body.repeated(Count::between(length(more), length(more)));
                Ok(Part::choice(&Vec::from_iter((0..=max - count.min).map(exactly))))
            }
            (Some(_), _) => self.unrolled(body, count),
            (None, Some(spelling)) if body.most > 0 => Err(self.too_open(spelling.group)),
            (None, _) => Err(self.refusal(
                carried,
                "keeps its text from one of any number of passes of a loop",
                "give the loop a limit, as in `{1,8}`, or move the group out of it",
            )),
        }
    }

    /// A look-around that sets a group which is read later. It stays whole, to fill its groups, and then
    /// each way tests that the first match of the body has just that way's texts.
    fn looked(&mut self, body: &Part, it: Looking, memory: &Memory, live: Watched) -> Result<Ways> {
        if it.behind && !body.has_one_width() {
            return Err(self.refusal(
                body.sets & live,
                "is in a look-behind whose length can vary",
                "give each length a branch of its own, as in `(?<=(a))\\1|(?<=(bc))\\2`",
            ));
        }
        let whole = self.joined(body, memory)?.inside(Kind::Around(it));
        let first_way = self.atomic(body, it.whole, &Follow::unknown())?;
        let outside = self.spelling.take();
        let mut ways = self.ways(&first_way, memory, live)?;
        self.spelling = outside;
        let test = Kind::Around(Looking { reports: false, body: UNWRITTEN, ..it });
        ways.iter_mut().for_each(|way| way.0 = whole.then(&way.0.inside(test.clone())));
        Ok(ways)
    }

    /// The first of the `groups`.
    fn watch(&self, groups: Watched) -> &Watch {
        &self.written.watched[groups.trailing_zeros() as usize]
    }

    pub(super) fn too_open(&self, group: Watched) -> SyntaxError {
        self.refusal(
            group,
            &format!("is too open: it can match more than {MAX_TEXTS} texts"),
            "a search takes linear time by trying each text. Narrow the group, as with `[0-9]` or \
             `[a-z]` for `\\d` or `\\w`; or capture both parts and compare them in Rust",
        )
    }

    #[cold]
    pub(super) fn refusal(&self, groups: Watched, why: &str, hint: &str) -> SyntaxError {
        let &Watch { number, span, .. } = self.watch(groups);
        let problem = match &self.written.names[number as usize] {
            Some(name) => format!("this backreference is to the group `{name}`, which {why}"),
            None => format!("this backreference is to group {number}, which {why}"),
        };
        SyntaxError::over(self.source, span, &problem, hint)
    }
}

impl Memory {
    #[inline(never)]
    fn keeping(&self, live: Watched) -> Self {
        let mut kept = self.clone();
        kept.texts.retain(|text| text.0 & live != 0);
        kept
    }
}

/// `letter`, and its other cases if there is a repertoire to fold by.
fn cases(letter: char, folds: Option<Repertoire>) -> ClassUnicode {
    let mut class = only(letter);
    folds.inspect(|repertoire| repertoire.fold(&mut class));
    class
}
