//! Puts each DFA in the form in which it runs, and lets operations share one where they can.
//!
//! Code is the fastest form, and by far the dearest to build, so a pattern gets two automata as
//! code at most, and the one that fills its groups mostly finds its spans too.

use regex_syntax::hir::Look;
use static_regex_compile::plan::{Job, Runs, SHORT_MATCH};
use static_regex_compile::{Engine, Optimize};
use static_regex_core::cost;

use super::determinizer::Determinizer;
use super::matchers::{Matcher, Matchers, Running, is_lexer};
use crate::dfa::{Dfa, Table, TableWalker};
use crate::flow::Flow;
use crate::masks::Masks;

/// The most statements, roughly, in an automaton as code.
const CODE_LIMIT: usize = 450;
/// The same for a sticky list. That is a lexer, which runs on every byte and of which a program has few.
const LEXER_CODE_LIMIT: usize = 3_000;
/// Past this many nodes, fewer branches are not worth a second automaton as code.
const SECOND_COPY_NODES: usize = 8;

/// Either automaton is `None` if it passed its budget or is not wanted.
pub fn matchers(
    determinizer: Determinizer<'_>,
    runs: Runs,
    plain: Option<Dfa>,
    tagged: Option<&Dfa>,
) -> Matchers {
    let from_start = if runs == Runs::AtTextStart { runs } else { Runs::AtAnyStart };
    let tagged = tagged.map(|dfa| form(determinizer, &dfa.clone().with_late_accepts(), from_start));
    let Some(plain) = plain else { return Matchers { tagged, ..Matchers::default() } };
    // `is_match` gains nothing from stopping early in a short match, nor in one that has one end.
    let short = determinizer.lengths.max.is_some_and(|max| max <= SHORT_MATCH);
    let ends_at_end = determinizer.job.tree.hir.properties().look_set_suffix().contains(Look::End);
    let finds = ends_at_end || short && runs == Runs::AtAnyStart;
    let earliest = (!finds).then(|| plain.earliest()).filter(|dfa| dfa.cells != plain.cells);
    let tagged_flow = tagged.as_ref().and_then(Matcher::flow).filter(|_| runs != Runs::Unanchored);
    let preferred = (tagged_flow.is_none() || earliest.is_none())
        .then(|| form(determinizer, &plain.with_late_accepts(), runs))
        .filter(|plain| !tagged_flow.is_some_and(|tagged| stands_in(tagged, plain)));
    Matchers {
        earliest: earliest.map(|dfa| form(determinizer, &dfa, runs)),
        preferred,
        tagged,
        ..Matchers::default()
    }
}

/// The DFAs of the body of a look-around, unless one passes its budget.
pub fn body(determinizer: Determinizer<'_>) -> Option<Matchers> {
    let earliest = determinizer.earliest()?;
    if determinizer.job.automaton.nfa.reversed {
        let reverse = Some(Table { walker: TableWalker::Asking, ..determinizer.table(&earliest) });
        return Some(Matchers { reverse, ..Matchers::default() });
    }
    let tagged = if determinizer.job.groups > 1 { Some(determinizer.tagged()?) } else { None };
    Some(Matchers {
        earliest: Some(form(determinizer, &earliest, Runs::AtAnyStart)),
        tagged: tagged.map(|dfa| form(determinizer, &dfa.with_late_accepts(), Runs::AtAnyStart)),
        ..Matchers::default()
    })
}

/// Whether `tagged` finds a span about as fast as `plain`. It does not for `(?:(a)|b)+`, where each
/// `a` moves a tag and so no run is skipped.
fn stands_in(tagged: &Flow, plain: &Matcher) -> bool {
    let Some(plain) = plain.flow() else { return true };
    let runs = |flow: &Flow| flow.nodes.iter().filter(|node| node.run.is_some()).count();
    let is_large = plain.nodes.len() > SECOND_COPY_NODES;
    runs(tagged) >= runs(plain) && (is_large || tagged.branches() <= 2 * plain.branches())
}

/// Class masks for a pattern that spans the whole text, if they would beat `rival` on a short one.
pub fn masks(job: Job<'_>, rival: Option<&Flow>) -> Option<Masks> {
    if job.options.optimize == Optimize::Size || job.options.engine == Engine::Nfa {
        return None;
    }
    let rival = rival.map_or(f32::MAX, |flow| 2.0 + flow.branches() as f32 * cost::BRANCH);
    Masks::new(&job.tree.hir, job.options.haystack).filter(|masks| {
        masks.operations as f32 * cost::MASK_OP
            < rival + if masks.wide { cost::DECODING } else { 0.0 }
    })
}

fn form(determinizer: Determinizer<'_>, dfa: &Dfa, runs: Runs) -> Matcher {
    let Job { automaton, options, .. } = determinizer.job;
    let limit = if is_lexer(determinizer.job) { LEXER_CODE_LIMIT } else { CODE_LIMIT };
    let as_table = |why| Matcher::new(Running::Table(determinizer.table(dfa)), why);
    if options.optimize == Optimize::Size {
        return as_table("a table is smaller than code");
    } else if runs == Runs::Unanchored {
        return as_table("a pass over the whole text branches too much for code");
    }
    let Some(flow) = Flow::new(dfa, automaton, runs == Runs::AtTextStart, limit) else {
        return as_table("as code it would be too slow to compile");
    };
    let rare = flow.defers().then(|| determinizer.table(dfa));
    let why = match rare {
        None => "it is small enough, and code is fastest",
        Some(_) => "code is fastest; a table takes the rare characters",
    };
    Matcher::new(Running::Code { flow, rare, skips_in_place: true }, why)
}
