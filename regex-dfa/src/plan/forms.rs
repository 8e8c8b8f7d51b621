//! Puts each DFA in the form in which it runs, and lets operations share one where they can.
//!
//! Code is the fastest form, and by far the dearest to build, so a pattern gets two automata as
//! code at most, and the one that fills its groups mostly finds its spans too.

use regex_syntax::hir::Look;
use static_regex_compile::plan::{Job, Runs, SHORT_MATCH};
use static_regex_compile::{Engine, Optimize};
use static_regex_core::cost;

use super::automata::Automata;
use super::{Dfas, Matcher};
use crate::dfa::Dfa;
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
    automata: Automata<'_>,
    runs: Runs,
    plain: Option<Dfa>,
    tagged: Option<&Dfa>,
) -> Dfas {
    let from_start = if runs == Runs::AtTextStart { runs } else { Runs::AtAnyStart };
    let tagged = tagged.map(|dfa| form(automata, &dfa.clone().with_late_accepts(), from_start));
    let Some(plain) = plain else { return Dfas { tagged, ..Dfas::default() } };
    // `is_match` gains nothing from stopping early in a short match, nor in one that has one end.
    let short = automata.lengths.max.is_some_and(|max| max <= SHORT_MATCH);
    let ends_at_end = automata.job.tree.hir.properties().look_set_suffix().contains(Look::End);
    let finds = ends_at_end || short && runs == Runs::AtAnyStart;
    let earliest = (!finds).then(|| plain.earliest()).filter(|dfa| dfa.cells != plain.cells);
    let tagged_flow = match &tagged {
        Some(Matcher::Code(flow, _)) if runs != Runs::Unanchored => Some(flow),
        _ => None,
    };
    let preferred = (tagged_flow.is_none() || earliest.is_none())
        .then(|| form(automata, &plain.with_late_accepts(), runs))
        .filter(|plain| !tagged_flow.is_some_and(|tagged| stands_in(tagged, plain)));
    Dfas {
        earliest: earliest.map(|dfa| form(automata, &dfa, runs)),
        preferred,
        tagged,
        ..Dfas::default()
    }
}

/// The DFAs of the body of a look-around, unless one passes its budget.
pub fn body(automata: Automata<'_>) -> Option<Dfas> {
    let earliest = automata.earliest()?;
    if automata.job.automaton.nfa.reversed {
        return Some(Dfas { reverse: Some(automata.table(&earliest)), ..Dfas::default() });
    }
    let tagged = if automata.job.groups > 1 { Some(automata.tagged()?) } else { None };
    Some(Dfas {
        earliest: Some(form(automata, &earliest, Runs::AtAnyStart)),
        tagged: tagged.map(|dfa| form(automata, &dfa.with_late_accepts(), Runs::AtAnyStart)),
        ..Dfas::default()
    })
}

/// Whether `tagged` finds a span about as fast as `plain`. It does not for `(?:(a)|b)+`, where each
/// `a` moves a tag and so no run is skipped.
fn stands_in(tagged: &Flow, plain: &Matcher) -> bool {
    let Matcher::Code(plain, _) = plain else { return true };
    let runs = |flow: &Flow| flow.nodes.iter().filter(|node| node.run.is_some()).count();
    let is_large = plain.nodes.len() > SECOND_COPY_NODES;
    runs(tagged) >= runs(plain) && (is_large || tagged.branches() <= 2 * plain.branches())
}

/// Class masks for a pattern that spans the whole text, if they would beat `rival` on a short one.
pub fn masks(job: Job<'_>, rival: Option<&Matcher>) -> Option<Masks> {
    if job.options.optimize == Optimize::Size || job.options.engine == Engine::Nfa {
        return None;
    }
    let rival = match rival {
        Some(Matcher::Code(flow, _)) => 2.0 + flow.branches() as f32 * cost::BRANCH,
        _ => f32::MAX,
    };
    Masks::new(&job.tree.hir, job.options.haystack).filter(|masks| {
        masks.operations as f32 * cost::MASK_OP
            < rival + if masks.wide { cost::DECODING } else { 0.0 }
    })
}

pub fn is_lexer(job: Job<'_>) -> bool {
    job.options.sticky && job.automaton.nfa.has_rules()
}

fn form(automata: Automata<'_>, dfa: &Dfa, runs: Runs) -> Matcher {
    let Job { automaton, options, .. } = automata.job;
    let limit = if is_lexer(automata.job) { LEXER_CODE_LIMIT } else { CODE_LIMIT };
    let wanted = options.optimize == Optimize::Speed && runs != Runs::Unanchored;
    let flow = wanted.then(|| Flow::new(dfa, automaton, runs == Runs::AtTextStart, limit));
    match flow.flatten() {
        Some(flow) => {
            let table = flow.defers().then(|| automata.table(dfa));
            Matcher::Code(flow, table)
        }
        None => Matcher::Table(automata.table(dfa)),
    }
}
