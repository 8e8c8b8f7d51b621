//! `static-regex trace`: the transitions of one attempt, and its outcome.
//!
//! The attempt is the one that matches, or else the best. Its states are those that `dot` draws.

use std::fmt::Write;

use static_regex_compile::plan::Settings;
use static_regex_compile::subset::{Closure, Semantics};
use static_regex_compile::syntax::parse;
use static_regex_compile::{Options, PlanError};
use static_regex_core::Question;
use static_regex_core::around::{Oracle, recall};
use static_regex_core::kept;
use static_regex_dfa::dfa::{DEAD, Dfa};
use static_regex_runtime::explain::{Next, Simulated, explain, simulated};

use crate::Result;
use crate::compiled::Compiled;
use crate::labels::visible;

/// The most NFA states that are listed for one step.
const LISTED_STATES: usize = 12;

struct Step {
    at: usize,
    from: String,
    /// `None` if nothing goes on.
    to: Option<String>,
    /// A match ends before what this step reads.
    accepts: bool,
    /// The questions that it put, and their answers.
    answers: Vec<(Question, bool)>,
}

/// The output, and whether the text matches.
pub fn trace(compiled: &Compiled, text: &[u8]) -> Result<(String, bool)> {
    simulated(&compiled.automaton, Some(recall), |pattern, arounds| {
        follow(compiled, pattern, &Oracle::new(arounds, text))
    })
}

fn follow(
    compiled: &Compiled,
    pattern: &Simulated<'_>,
    oracle: &Oracle<'_>,
) -> Result<(String, bool)> {
    let (text, slots) = (oracle.text, pattern.captures(oracle, 2 * compiled.plan.groups));
    let slots = slots.filter(|slots| slots[0] == 0 || !compiled.options.sticky);
    let (start, outcome) = match &slots {
        Some(slots) => (slots[0], groups(compiled, text, slots)?),
        None => {
            let settings = Settings::of(Options { verdict_only: true, ..compiled.options });
            let tree = &parse(&compiled.pattern.source, &settings.options)?.tree;
            let mismatch = explain(tree, &settings, recall, text).map_err(PlanError::from)?;
            let outcome = format!("no match: {mismatch}\n");
            if mismatch.is_hopeless {
                return Ok((outcome, false));
            }
            (mismatch.start, outcome)
        }
    };
    let (name, steps) = match compiled.dfa() {
        Some(dfa) => ("DFA", walk(compiled, &dfa, oracle, start)),
        None => ("NFA", simulate(compiled, pattern, oracle, start)),
    };
    let attempt = if slots.is_some() { "the match" } else { "the best attempt" };
    let mut out = format!("the {name}, from byte {start}, where {attempt} begins\n");
    let read = |step: &Step| match Next::read(&text[step.at..], compiled.reading()) {
        Next::End => "the end".into(),
        next => next.to_string(),
    };
    let width = steps.iter().map(|step| read(step).chars().count()).fold(4, usize::max);
    writeln!(out, "{:>6}  {:width$}  states", "byte", "read")?;
    for step in &steps {
        let to = step.to.as_deref().unwrap_or("stop");
        write!(out, "{:>6}  {:width$}  {} -> {to}", step.at, read(step), step.from)?;
        for &(question, answer) in &step.answers {
            let answer = if answer { "yes" } else { "no" };
            write!(out, "  {}: {answer}", compiled.condition(question, true))?;
        }
        if step.accepts {
            write!(out, "  (a match ends at {})", step.at)?;
        }
        out.push('\n');
    }
    Ok((out + &outcome, slots.is_some()))
}

fn groups(compiled: &Compiled, text: &[u8], slots: &[usize]) -> Result<String> {
    let (mut out, mut reported) = (String::new(), slots.to_vec());
    if compiled.plan.moves_start {
        reported.truncate(slots.len() - 2);
        kept::report(&mut slots.to_vec(), &mut reported, false);
    }
    for (group, &[start, end]) in reported.as_chunks().0.iter().enumerate() {
        let name =
            if group == 0 { "match".into() } else { format!("  ${}", compiled.group(group)) };
        let Some(bytes) = text.get(start..end) else {
            writeln!(out, "{name}: took no part")?;
            continue;
        };
        write!(out, "{name}: {start}..{end} \"")?;
        for chunk in bytes.utf8_chunks() {
            let valid = chunk.valid().replace('\\', r"\\").replace('"', "\\\"");
            write!(out, "{}{}", visible(&valid), chunk.invalid().escape_ascii())?;
        }
        out += "\"\n";
    }
    Ok(out)
}

fn walk(compiled: &Compiled, dfa: &Dfa, oracle: &Oracle<'_>, mut at: usize) -> Vec<Step> {
    let text = oracle.text;
    compiled.plan.alphabet.with_view(|alphabet| {
        let (mut state, mut steps) = (dfa.starts[alphabet.read_back::<true>(text, at).0], vec![]);
        while state != DEAD {
            let (symbol, width) = alphabet.read::<true>(text, at);
            let (mut cell, mut answers) = (dfa.row(state)[symbol], Vec::new());
            while let Some(question) = dfa.question(cell) {
                let answer = oracle.answer(question, at);
                answers.push((question, answer));
                cell = dfa.row(cell.target)[usize::from(answer)];
            }
            let to = (cell.target != DEAD).then(|| cell.target.to_string());
            steps.push(Step {
                at,
                from: state.to_string(),
                to,
                accepts: dfa.accepts(cell),
                answers,
            });
            (state, at) = (cell.target, at + width);
        }
        steps
    })
}

fn simulate(
    compiled: &Compiled,
    pattern: &Simulated<'_>,
    oracle: &Oracle<'_>,
    mut at: usize,
) -> Vec<Step> {
    let (nfa, semantics) = (&compiled.automaton.nfa, Semantics::LeftmostFirst);
    let list = |threads: &[u32]| {
        let numbers = threads.iter().map(|&state| compiled.nfa_number(state).to_string());
        let mut items: Vec<String> = numbers.take(LISTED_STATES).collect();
        let more = threads.len() - items.len();
        items.extend((more > 0).then(|| format!("and {more} more")));
        format!("{{{}}}", items.join(" "))
    };
    let (view, text) = (&pattern.nfa, oracle.text);
    let (mut closure, mut threads, mut steps) = (Closure::new(nfa), vec![nfa.start], vec![]);
    while !threads.is_empty() {
        let (before, after) = view.sides_at(text, at);
        let (symbol, width) = view.alphabet.read::<true>(text, at);
        closure.compute(nfa, &threads, before, after, semantics);
        while let Some(question) = closure.unanswered {
            closure.answers.push((question, oracle.answer(question, at)));
            closure.compute(nfa, &threads, before, after, semantics);
        }
        let answers = std::mem::take(&mut closure.answers);
        let from = list(&threads);
        threads.clear();
        if width > 0 {
            closure.advance(nfa, symbol as u8, semantics, &mut threads, |_| {});
        }
        let to = (!threads.is_empty()).then(|| list(&threads));
        steps.push(Step { at, from, to, accepts: !closure.matches.is_empty(), answers });
        at += width;
    }
    steps
}
