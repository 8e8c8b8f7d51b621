//! Atomic groups, which keep the first way that they find through their body.
//!
//! At each choice, that way takes the first branch from which the end of the group can be reached. So
//! each later branch gets a *guard*, a negative look-ahead for the earlier ones and the rest of the
//! group, and only that way is left (compare Berglund and van der Merwe, "The semantics of atomic
//! subgroups in practical regular expressions", 2017). Most guards can be left out: in `(?>\d+)px` no
//! digit can follow anyway, so the group is just `\d+`.

use alloc::vec::Vec;

use regex_syntax::hir::ClassUnicode;

use super::follow::{Follow, overlap};
use super::{Rewriter, unless};
use crate::syntax::Result;
use crate::syntax::part::{Count, Kind, Part, Span};

/// What comes after a part of an atomic group.
#[derive(Clone, Copy)]
struct After<'a> {
    /// The rest of the group.
    rest: &'a Part,
    /// What that needs, together with what follows the group.
    follow: &'a Follow,
}

impl Rewriter<'_> {
    /// The first way through `body`, where `then` follows it.
    pub(super) fn atomic(&mut self, body: &Part, span: Span, then: &Follow) -> Result<Part> {
        let outside = core::mem::replace(&mut self.has_perl_loops, true);
        self.blamed = span;
        let body = self.settled(body, &Follow::success(then.is_unseen))?;
        self.has_perl_loops = outside;
        if then.is_sure {
            return Ok(body);
        }
        self.guarded(&body, After { rest: &Part::empty(), follow: then })
    }

    /// Whether `then` can follow only the first way through `part`.
    pub(super) fn has_one_way(&mut self, part: &Part, then: &Follow) -> Result<bool> {
        let part = self.settled(part, &Follow::unknown())?;
        Ok(self.guarded(&part, After { rest: &Part::empty(), follow: then })?.is(&part))
    }

    /// The result [`is`](Part::is) `part` if that needs no guard.
    fn guarded(&mut self, part: &Part, after: After<'_>) -> Result<Part> {
        if is_rigid(part) {
            return Ok(part.clone());
        }
        self.enter()?;
        let made = match part.kind {
            Kind::Sequence | Kind::Group { .. } => self.guarded_sequence(part, after)?,
            Kind::Choice => self.guarded_choice(part, after)?,
            Kind::Repeat(count) => self.guarded_repeat(part, count, after)?,
            _ => part.clone(),
        };
        // A guard sees only the end of the group that it stands in, and so cannot know its text.
        if let Kind::Group { watched, .. } = part.kind
            && after.rest.reads & watched != 0
            && !made.is(part)
        {
            let why = "has several ways, and is read both inside an atomic group or a \
                       look-around and after it";
            return Err(self.refusal(watched, why, "keep all of its backreferences on one side"));
        }
        self.leave(&made)?;
        Ok(made)
    }

    fn guarded_sequence(&mut self, sequence: &Part, after: After<'_>) -> Result<Part> {
        let mut parts = sequence.parts.clone();
        for (index, part) in parts.iter_mut().enumerate() {
            if !is_rigid(part) {
                let later = &sequence.parts[index + 1..];
                self.spend((later.len() + after.rest.parts.len()) / 8)?;
                let rest = &Part::sequence(later).then(after.rest);
                let follow = &self.before(later, after.follow)?;
                *part = self.guarded(part, After { rest, follow })?;
            }
        }
        Ok(sequence.with(&parts))
    }

    fn guarded_choice(&mut self, choice: &Part, after: After<'_>) -> Result<Part> {
        let at_rest = self.before(core::slice::from_ref(after.rest), &Follow::unknown())?;
        // For each branch so far, what it and the rest need, and what becomes of it.
        let (mut needs, mut made): (Vec<Follow>, Vec<Part>) = (Vec::new(), Vec::new());
        let mut branches = choice.parts.clone();
        while let (earlier, [branch, ..]) = branches.split_at(made.len()) {
            let alone = core::slice::from_ref(branch);
            let (follow, mut rivals) = (self.before(alone, after.follow)?, Vec::new());
            self.spend(earlier.len() / 8)?;
            for (rival, need) in earlier.iter().zip(&needs) {
                if need.meets(&follow) && self.may_end_apart(rival, branch) {
                    rivals.push(rival.clone());
                }
            }
            let rival = Part::choice(&rivals).then(after.rest).trimmed(false);
            let covers = |class: ClassUnicode| branch.fewest > 0 && follow.needs(&class);
            if rival.is_sure || self.class_of(&rival).is_some_and(covers) {
                made.push(Part::never());
            } else if let (Some(last), Some(previous)) = (rivals.last(), earlier.last())
                && last.is(previous)
                && let Some(both) = self.factored(previous, branch)?
            {
                branches.remove(made.len());
                _ = (needs.pop(), made.pop());
                branches[made.len()] = both;
                continue;
            } else {
                let way = self.guarded(branch, after)?;
                made.push(if rivals.is_empty() { way } else { unless(&rival).then(&way) });
            }
            needs.push(self.before(alone, &at_rest)?);
        }
        Ok(choice.with(&made))
    }

    /// Whether two branches might both match, and leave different things to what follows.
    fn may_end_apart(&self, one: &Part, other: &Part) -> bool {
        if is_rigid(one) && is_rigid(other) && one.most == other.most {
            return self.mixes_units;
        }
        for (left, right) in one.steps().iter().zip(other.steps()) {
            let (Some(left), Some(right)) = (self.class_of(left), self.class_of(right)) else {
                break;
            };
            if !overlap(&left, &right) {
                return false;
            }
        }
        true
    }

    /// Two branches with what they begin with in front of the choice, if that changes no priority. The
    /// guard then need not read it again: `\d+\.\d+|\d+` is `\d+(?:\.\d+|)`, and the guard is `(?!\.\d)`.
    fn factored(&mut self, one: &Part, other: &Part) -> Result<Option<Part>> {
        let (one, other, mut shared) = (one.steps(), other.steps(), 0);
        for (left, right) in one.iter().zip(other) {
            let (left, right, is_run) = match (&left.kind, &right.kind) {
                (Kind::Repeat(a), Kind::Repeat(b)) if a == b && a.greedy => {
                    (&left.parts[0], &right.parts[0], true)
                }
                _ => (left, right, false),
            };
            let Some(class) =
                self.class_of(left).filter(|it| self.class_of(right).as_ref() == Some(it))
            else {
                break;
            };
            // The first branch must have no use for a shorter run.
            if is_run && self.before(&one[shared + 1..], &Follow::unknown())?.may_take(&class) {
                break;
            }
            shared += 1;
        }
        let choice = Part::sequence(&one[shared..]).or(&Part::sequence(&other[shared..]));
        Ok((shared > 0).then(|| Part::sequence(&one[..shared]).then(&choice)))
    }

    fn guarded_repeat(&mut self, repeat: &Part, count: Count, after: After<'_>) -> Result<Part> {
        let (body, Count { min, max, greedy }) = (&repeat.parts[0], count);
        // After a pass, any number of others may follow. Where a count says otherwise, that is only good
        // for seeing that no guard is needed.
        let more = body.repeated(if max == Some(1) { Count::between(0, 0) } else { Count::ANY });
        let rest = &more.then(after.rest);
        let follow = &self.before(core::slice::from_ref(&more), after.follow)?;
        let pass = self.guarded(body, After { rest, follow })?;
        let guard = match greedy {
            _ if max == Some(min) => Part::empty(),
            true => self.guard(&body.then(rest), after.follow)?,
            false => {
                let follow = self.before(core::slice::from_ref(body), follow)?;
                self.guard(after.rest, &follow)?
            }
        };
        let ignores_count = max.is_none_or(|max| max == 1) || after.rest.is_sure;
        let is_uniform = pass.is(body) || min <= 1 && ignores_count;
        if !is_uniform || greedy && !guard.is_empty() && !ignores_count {
            let unrolled = self.unrolled(body, count)?;
            return self.guarded(&unrolled, after);
        }
        let required = pass.repeated(Count::between(min, min));
        Ok(match max {
            _ if guard.is_empty() => repeat.with(&[pass]),
            _ if !greedy => required.then(&guard.then(&pass).repeated(count.after(min))),
            None => pass.repeated(count).then(&guard),
            // `C{1,3}+` is `C(?:C{2}|C{0,1}(?!C))`.
            Some(max) => {
                let fewer = pass.repeated(Count::between(0, max - min - 1)).then(&guard);
                required.then(&pass.repeated(Count::between(max - min, max - min)).or(&fewer))
            }
        })
    }

    /// A test that `rival` does not match, unless it cannot where `then` follows.
    fn guard(&mut self, rival: &Part, then: &Follow) -> Result<Part> {
        let need = self.before(core::slice::from_ref(rival), &Follow::unknown())?;
        Ok(if need.meets(then) { unless(&rival.trimmed(false)) } else { Part::empty() })
    }
}

/// Whether it makes no difference to what follows which way is taken through `part`.
pub fn is_rigid(part: &Part) -> bool {
    part.has_one_width() && part.sets == 0
}
