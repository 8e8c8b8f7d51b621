//! Plans a set of patterns.
//!
//! One automaton for all the patterns reads the text once, or for many of them a sieve does. A set
//! is divided only if its patterns cannot share an alphabet, or if their DFA passes its budget and there
//! is no ladder. A pattern that ends up alone is planned as it would be outside a set.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::hir::{Hir, Look};
use static_regex_core::cost;
use static_regex_core::search::Costs;

use super::Route;
use super::fallback::{Fallback, LadderPlan, has_ladder};
use super::sieve::{Rules, plan_sieve};
use crate::alphabet::AlphabetTables;
use crate::nfa::Automaton;
use crate::options::{Engine, Optimize, Options};
use crate::scan::CandidateTables;
use crate::syntax::{Nearest, Tree};

/// No scanner tells more patterns apart than this, so looking for one would only take time.
const MOST_SCANNED: usize = 200;

/// Some of a set's patterns, which take one pass over the text.
#[derive(Clone, Debug)]
pub enum Part<Table, Alone> {
    Shared(Box<Shared>, Option<Table>),
    Alone(usize, Alone),
}

type PartOf<A> = Part<<A as SetAhead>::Table, <A as SetAhead>::Alone>;

#[derive(Clone, Debug)]
pub struct Shared {
    /// The number in the set of each of the automaton's patterns.
    pub members: Vec<u32>,
    pub alphabet: AlphabetTables,
    /// `Sticky` if it runs only where the search begins, and `Candidates` if from each of a scanner's
    /// hits for as long as some match is under way.
    pub route: Route,
    /// Present unless the DFA is built ahead.
    pub fallback: Option<Fallback>,
}

/// What the macro and `RegexSet::new` each do in their own way.
pub trait SetAhead {
    type Table;
    type Alone;
    type Error;

    /// `None` if these patterns cannot share an automaton, though fewer might.
    fn automaton(&mut self, patterns: &[&Tree]) -> Result<Option<Automaton>, Self::Error>;
    /// The DFA, if it is built ahead and within its budget.
    fn table(&mut self, automaton: &Automaton, shared: &Shared) -> Option<Self::Table>;
    fn alone(&mut self, index: usize) -> Result<Self::Alone, Self::Error>;
}

/// A sieve comes with its engines.
fn route(
    patterns: &[&Tree],
    automaton: &Automaton,
    options: &Options,
) -> (Route, Option<Fallback>) {
    let (mut weighed, shared) = (None, || shared_route(patterns, automaton, options));
    let mut otherwise = || match weighed.insert(shared()) {
        Route::Candidates { candidates, .. } => candidates.cost,
        _ => cost::TABLE_BYTE,
    };
    match plan_sieve(Rules::Set(patterns), automaton, options, &mut otherwise) {
        Some((sieve, fallback)) => (Route::Sieve(sieve), Some(fallback)),
        None => (weighed.unwrap_or_else(shared), None),
    }
}

/// Where one automaton for all the `patterns` runs.
fn shared_route(patterns: &[&Tree], automaton: &Automaton, options: &Options) -> Route {
    let is_anchored = |tree: &&Tree| tree.hir.properties().look_set_prefix().contains(Look::Start);
    if options.sticky || patterns.iter().all(is_anchored) {
        return Route::Sticky;
    } else if options.optimize == Optimize::Size || patterns.len() > MOST_SCANNED {
        return Route::Sweep;
    }
    let any = Hir::alternation(patterns.iter().map(|tree| tree.outlook()).collect());
    let mut candidates = Box::new(CandidateTables::new(&any.into(), automaton));
    // A failed attempt skips the rest of a leading run, but here one that finds some of the
    // patterns counts as failed too.
    candidates.starts.leading_run = None;
    // Each hit starts and stops a walk, so the scanner must beat one long walk clearly.
    let pays = !candidates.pivots.is_empty() && candidates.cost < cost::TABLE_BYTE / 2.0;
    // A walk is its own sweep, so the search loop only chooses among the scanners.
    let costs = Costs { attempt: cost::LADDER_ATTEMPT as u32, attempt_byte: 0, sweep_byte: None };
    if pays { Route::Candidates { candidates, costs, sweep: None } } else { Route::Sweep }
}

/// `patterns` have no groups.
pub fn plan_set<A: SetAhead>(
    patterns: &[Tree],
    options: &Options,
    ahead: &mut A,
) -> Result<Vec<PartOf<A>>, A::Error> {
    // A question would be put at every position, where a pattern's own scanner finds few.
    let asks = |&index: &u32| {
        let mut arounds = patterns[index as usize].arounds.iter();
        arounds.any(|it| Nearest::of(&it.body.hir, it.behind).is_none_or(|it| !it.suffices))
    };
    let (asking, others): (Vec<u32>, Vec<u32>) = (0..patterns.len() as u32).partition(asks);
    let mut pending = Vec::from_iter(asking.into_iter().map(|index| vec![index]).chain([others]));
    let mut parts = Vec::new();
    while let Some(members) = pending.pop() {
        let part = match members[..] {
            [] => continue,
            [index] => Some(Part::Alone(index as usize, ahead.alone(index as usize)?)),
            _ => shared(patterns, &members, options, ahead)?,
        };
        match part {
            Some(part) => parts.push(part),
            None => pending.extend(halves(patterns, members)),
        }
    }
    Ok(parts)
}

fn shared<A: SetAhead>(
    patterns: &[Tree],
    members: &[u32],
    options: &Options,
    ahead: &mut A,
) -> Result<Option<PartOf<A>>, A::Error> {
    if options.engine == Engine::Nfa {
        return Ok(None);
    }
    let patterns: Vec<&Tree> = members.iter().map(|&index| &patterns[index as usize]).collect();
    let automaton = ahead
        .automaton(&patterns)?
        .filter(|automaton| automaton.determinizable && automaton.bodies.is_empty());
    let Some(automaton) = automaton else { return Ok(None) };
    let (route, fallback) = route(&patterns, &automaton, options);
    let mut shared = Box::new(Shared {
        members: members.to_vec(),
        alphabet: AlphabetTables::new(&automaton.alphabet, options.optimize),
        route,
        fallback,
    });
    if shared.fallback.is_some() {
        return Ok(Some(Part::Shared(shared, None)));
    }
    let table = ahead.table(&automaton, &shared);
    if table.is_none() && has_ladder(&automaton, options) {
        let ladder = Some(LadderPlan::lazy(&automaton, options, None));
        let fallback = Fallback::new(&automaton, 1, options).ok();
        shared.fallback = fallback.map(|fallback| Fallback { ladder, ..fallback });
    }
    Ok((table.is_some() || shared.fallback.is_some()).then_some(Part::Shared(shared, table)))
}

fn halves(patterns: &[Tree], mut members: Vec<u32>) -> [Vec<u32>; 2] {
    // These need whole characters, which is the commonest reason for patterns not to mix.
    let sees_words =
        |&index: &u32| patterns[index as usize].hir.properties().look_set().contains_word_unicode();
    let (words, others): (Vec<u32>, Vec<u32>) = members.iter().copied().partition(sees_words);
    match words.is_empty() || others.is_empty() {
        true => [members.split_off(members.len() / 2), members],
        false => [words, others],
    }
}
