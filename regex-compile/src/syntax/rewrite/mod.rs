//! Rewrites what only a backtracker seems able to match into plain choices and look-around.
//!
//! | Written | Becomes | In |
//! | --- | --- | --- |
//! | `(["']).*?\1` | `(").*?"\|(').*?'` | `references.rs` |
//! | `(?>a\|ab)c` | `(?:a\|(?!a)ab)c` | `atomic.rs` |
//! | `(a?)+`, by Perl's rule | `(a)*()`, with both groups numbered one | `loops.rs` |
//!
//! Each can make a pattern far bigger, so all their work comes out of one budget.

mod atomic;
mod follow;
mod loops;
mod references;

use alloc::{format, vec::Vec};

use regex_syntax::hir::{Class, Look};

use self::follow::Follow;
pub use self::follow::{characters, overlap};
use super::part::{Count, Kind, Looking, Part, Span, UNWRITTEN, has};
use super::perl::only;
use super::{Result, SyntaxError, Written};
use crate::Options;

/// By how many parts a pattern may grow, and how many steps it may take on top of a few for each part.
const MAX_GROWTH: u32 = 200_000;
const MAX_STEPS: usize = 500_000;
/// The rewrites recurse, as do all later stages over what they give.
const MAX_DEPTH: u32 = 400;

/// The same matches, with no backreference and nothing [unsettled](has::UNSETTLED).
pub fn rewrite(source: &str, written: &Written, options: &Options) -> Result<Part> {
    let whole = &written.whole;
    let mut rewriter = Rewriter {
        source,
        written,
        steps: MAX_STEPS + 8 * whole.size as usize,
        most_size: whole.size.saturating_add(MAX_GROWTH),
        most_depth: MAX_DEPTH.max(whole.depth + 10),
        depth: 0,
        blamed: UNWRITTEN,
        has_perl_loops: options.perl,
        mixes_units: whole.has(has::RAW) && whole.has(has::WIDE),
        spelling: None,
    };
    let plain = rewriter.without_references(whole)?;
    rewriter.settled(&plain, &Follow::success(options.verdict_only))
}

struct Rewriter<'a> {
    source: &'a str,
    written: &'a Written,
    steps: usize,
    most_size: u32,
    most_depth: u32,
    depth: u32,
    /// The construct that was taken up last, at which an error points.
    blamed: Span,
    /// A pass of a loop that matches nothing ends the loop, and is not dropped as in the regex crate.
    has_perl_loops: bool,
    /// The pattern has both bytes and characters past ASCII.
    mixes_units: bool,
    /// Present inside a group whose text a backreference needs.
    spelling: Option<references::Spelling>,
}

impl Rewriter<'_> {
    #[inline(never)]
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_sub(steps);
        if self.steps == 0 { Err(self.too_big()) } else { Ok(()) }
    }

    /// Each step of a recursion begins with this, and ends with [`leave`](Self::leave).
    #[inline(never)]
    fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        match self.spelling {
            _ if self.depth <= self.most_depth => self.spend(1),
            Some(spelling) => Err(self.too_open(spelling.group)),
            None => Err(self.too_big()),
        }
    }

    #[inline(never)]
    fn leave(&mut self, made: &Part) -> Result<()> {
        self.depth -= 1;
        self.check(made)
    }

    fn check(&mut self, made: &Part) -> Result<()> {
        let fits = made.size <= self.most_size && made.depth <= self.most_depth;
        self.spend(if fits { made.parts.len() / 8 } else { usize::MAX })
    }

    #[cold]
    fn too_big(&self) -> SyntaxError {
        let problem = format!(
            "the pattern is too big: to be matched in linear time, it would grow by more than \
             {MAX_GROWTH} parts or to {MAX_DEPTH} levels"
        );
        let hint = "each backreference multiplies what lies between it and its group, and each level of \
                    atomic groups or of loops that can match nothing copies what is inside; use fewer, or \
                    lower the counts there";
        SyntaxError::over(self.source, self.blamed, &problem, hint)
    }

    /// `part` with nothing unsettled, where `then` follows it.
    fn settled(&mut self, part: &Part, then: &Follow) -> Result<Part> {
        if !part.has(has::UNSETTLED) {
            return Ok(part.clone());
        }
        self.enter()?;
        let made = match part.kind {
            Kind::LineStart => line_start(then),
            Kind::Dollar => dollar(then),
            Kind::Atomic(span) => self.atomic(&part.parts[0], span, then)?,
            _ => {
                let mut parts = Vec::new();
                for (index, inner) in part.parts.iter().enumerate() {
                    if inner.has(has::UNSETTLED) {
                        let follow = self.follow_of(part, index, then)?;
                        parts.push(self.settled(inner, &follow)?);
                    } else {
                        parts.push(inner.clone());
                    }
                }
                match part.kind {
                    Kind::Repeat(count @ Count { max: None, .. })
                        if self.has_perl_loops && parts[0].fewest == 0 =>
                    {
                        self.perl_loop(&parts[0], count)?
                    }
                    _ => part.with(&parts),
                }
            }
        };
        self.leave(&made)?;
        Ok(made)
    }

    /// `body` so many times, with its first pass written out or else all that must be made.
    fn unrolled(&mut self, body: &Part, count: Count) -> Result<Part> {
        let passes = count.min.max(1);
        self.spend(passes as usize)?;
        let mut parts = alloc::vec![body.clone(); passes as usize];
        parts.push(body.repeated(count.after(passes)));
        let taken = Part::sequence(&parts);
        Ok(match count {
            Count { min: 1.., .. } => taken,
            Count { greedy: true, .. } => taken.or(&Part::empty()),
            Count { greedy: false, .. } => Part::empty().or(&taken),
        })
    }
}

fn look(look: Look) -> Part {
    Part::leaf(Kind::Look(look, UNWRITTEN))
}

/// A part that holds where `body` does not match.
fn unless(body: &Part) -> Part {
    match body {
        _ if body.is_sure => Part::never(),
        _ if body.is_never() => Part::empty(),
        _ => body.inside(Kind::Around(Looking::GUARD)),
    }
}

/// `(?m:^)`, but at the end of the text only if that is its start too.
fn line_start(then: &Follow) -> Part {
    match then.may_end {
        true => look(Look::StartLF).then(&unless(&look(Look::End)).or(&look(Look::Start))),
        false => look(Look::StartLF),
    }
}

/// `\z|(?=\n\z)`, without the look-ahead wherever that can be spared.
fn dollar(then: &Follow) -> Part {
    let class = only('\n');
    let (end, goes_on) = (look(Look::End), then.may_take(&class));
    let line_feed = Part::set(Class::Unicode(class), UNWRITTEN);
    match goes_on {
        false => end,
        true if then.is_unseen => line_feed.repeated(Count::between(0, 1)).then(&end),
        true => {
            let ahead = Kind::Around(Looking { answer: true, ..Looking::GUARD });
            end.or(&line_feed.then(&end).inside(ahead))
        }
    }
}
