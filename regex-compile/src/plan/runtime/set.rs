//! Plans for sets that are known only at run time. A lazy DFA has no budget to pass, so a set is
//! divided only if its patterns cannot share an alphabet.

use alloc::vec::Vec;

use regex_syntax::hir::Hir;

use super::{Lazy, MAX_SIZE, Refusal, RuntimePlan, Settings, terminator};
use crate::plan::parts::Reach;
use crate::plan::parts::{divide, without_groups};

/// About the bytes in the tables of a part. They bound how finely a set may be divided.
const PART_SIZE: usize = 4_000;

/// Some of a set's patterns, which take one pass over the text.
#[derive(Clone, Debug)]
pub enum RuntimePart {
    /// `members` has the number in the set of each of the automaton's patterns.
    Shared {
        members: Vec<usize>,
        lazy: Lazy,
        reach: Reach,
    },
    Alone {
        index: usize,
        plan: RuntimePlan,
    },
}

/// A refusal, with the number of the pattern at fault unless only their sum is.
pub type Fault = (Option<usize>, Refusal);

pub fn plan_set(patterns: Vec<Hir>, settings: &Settings) -> Result<Vec<RuntimePart>, Fault> {
    let hirs: Vec<Hir> = patterns.into_iter().map(without_groups).collect();
    let mut parts = Vec::new();
    divide(&hirs, &mut |members| {
        if parts.len() >= MAX_SIZE / PART_SIZE {
            return Err((None, Refusal::TooBig(MAX_SIZE)));
        }
        if let [index] = *members {
            let plan = RuntimePlan::new(&hirs[index], 1, settings);
            parts.push(RuntimePart::Alone { index, plan: plan.map_err(|why| (Some(index), why))? });
            return Ok(true);
        }
        let patterns: Vec<&Hir> = members.iter().map(|&index| &hirs[index]).collect();
        match Lazy::new(&patterns, settings) {
            Ok(lazy) if lazy.automaton.determinizable => {
                let may_scan = !terminator::matters(&patterns, settings);
                let reach = Reach::new(&patterns, &lazy.automaton, may_scan);
                parts.push(RuntimePart::Shared { members: members.to_vec(), lazy, reach });
                Ok(true)
            }
            Err(why @ Refusal::TooBig(limit)) => {
                Err(culprit(&hirs, limit, settings).unwrap_or((None, why)))
            }
            Ok(_) | Err(_) => Ok(false),
        }
    })?;
    Ok(parts)
}

/// A pattern that is refused even alone. Stopping once the sum is too big bounds the work.
fn culprit(hirs: &[Hir], mut room: usize, settings: &Settings) -> Option<Fault> {
    for (index, hir) in hirs.iter().enumerate() {
        match Lazy::new(&[hir], settings) {
            Ok(lazy) => room = room.checked_sub(lazy.size())?,
            Err(why) => return Some((Some(index), why)),
        }
    }
    None
}
