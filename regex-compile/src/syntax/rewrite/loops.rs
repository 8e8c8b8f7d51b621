//! Perl's rule for a loop whose body can match nothing.
//!
//! There a pass that matches nothing counts, and is the last: `(a?)+` on `a` leaves its group empty.
//! The regex crate drops such a pass, and tries the body's other ways. So the ways through the body are
//! sorted into those that take text and those that do not. The former make an ordinary loop, and the
//! latter stand after it.

use alloc::{vec, vec::Vec};

use super::{Rewriter, unless};
use crate::syntax::part::{Count, Kind, Part, has};
use crate::syntax::{Result, SyntaxError};

impl Rewriter<'_> {
    /// `count` has no limit.
    pub(super) fn perl_loop(&mut self, body: &Part, count: Count) -> Result<Part> {
        if body.sets | body.reads != 0 {
            let problem = "a backreference depends on a loop that can match nothing, in an atomic \
                           group or a look-around";
            let hint = "make each pass of the loop take some text, as in `(?:a+)*` for `(?:a*)*`";
            return Err(SyntaxError::over(self.source, self.blamed, problem, hint));
        }
        let ways = self.sorted_ways(body)?;
        // An early way is preferred to leaving the loop, and a late one is not.
        let (mut early, mut late, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        for way in &ways {
            if way.most == 0 {
                exits.push(way.clone());
            } else if exits.is_empty() || !count.greedy {
                early.push(way.clone());
            } else {
                early.push(unless(&Part::choice(&exits)).then(way));
                late.push(way.clone());
            }
        }
        let mut rest = Part::choice(&early).repeated(Count { min: 0, ..count });
        let lazily = Count { greedy: false, ..Count::ANY };
        rest = rest.then(&Part::choice(&late).then(&rest).repeated(lazily));
        let exit = Part::choice(&exits);
        if count.greedy && exit.has(has::GROUP | has::KEEP) {
            rest = rest.then(&if exit.is_sure { exit.clone() } else { exit.or(&Part::empty()) });
        }
        if count.min == 0 {
            return Ok(rest);
        } else if !(count.greedy && exit.is_sure) {
            let mut first = ways;
            first.iter_mut().filter(|way| way.most > 0).for_each(|way| *way = way.then(&rest));
            rest = Part::choice(&first);
        }
        Ok(body.repeated(Count::between(count.min - 1, count.min - 1)).then(&rest))
    }

    /// The ways through `part` in order of priority. Each either always takes text, or never does.
    fn sorted_ways(&mut self, part: &Part) -> Result<Vec<Part>> {
        if part.fewest > 0 || part.most == 0 {
            return Ok(vec![part.clone()]);
        }
        self.enter()?;
        let mut ways = Vec::new();
        match part.kind {
            Kind::Repeat(count) if part.parts[0].fewest > 0 => {
                ways.push(part.parts[0].repeated(Count { min: 1, ..count }));
                ways.insert(usize::from(count.greedy), Part::empty());
            }
            Kind::Repeat(count) => {
                let unrolled = self.unrolled(&part.parts[0], count)?;
                ways = self.sorted_ways(&unrolled)?;
            }
            Kind::Sequence => {
                ways.push(Part::empty());
                for (index, first) in part.parts.iter().enumerate().rev() {
                    let (rest, later) = (Part::sequence(&part.parts[index + 1..]), ways);
                    self.spend(rest.parts.len() / 8)?;
                    ways = Vec::new();
                    for way in &self.sorted_ways(first)? {
                        let tails =
                            if way.most > 0 { core::slice::from_ref(&rest) } else { &later };
                        self.spend(tails.len())?;
                        tails.iter().for_each(|tail| add(&mut ways, way.then(tail)));
                    }
                    self.check(&Part::choice(&ways))?;
                }
            }
            _ => {
                for inner in &part.parts {
                    for way in self.sorted_ways(inner)? {
                        add(&mut ways, part.with(&[way]));
                    }
                }
            }
        }
        self.leave(&Part::choice(&ways))?;
        Ok(ways)
    }
}

/// Adds the way that comes next in priority.
fn add(ways: &mut Vec<Part>, way: Part) {
    let is_empty = way.most == 0;
    if way.is_never() || is_empty && ways.iter().any(|earlier| earlier.most == 0 && earlier.is_sure)
    {
        return;
    }
    match ways.last_mut() {
        Some(last) if (last.most == 0) == is_empty => *last = last.or(&way),
        _ => ways.push(way),
    }
}
