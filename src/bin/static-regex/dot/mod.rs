//! `static-regex dot`: an automaton in Graphviz's language.

mod dfa;
mod graph;
mod nfa;

use static_regex_compile::Engine;

use crate::Result;
use crate::arguments::Drawing;
use crate::compiled::Compiled;

pub fn draw(compiled: &Compiled, drawing: Drawing) -> Result<String> {
    let dfa = match drawing {
        Drawing::Nfa => return Ok(nfa::draw(compiled)),
        Drawing::Tagged if compiled.plan.groups == 1 => {
            return Err("the pattern has no capture groups, so it has no tagged DFA".into());
        }
        Drawing::Tagged => compiled.tagged_dfa(),
        Drawing::Dfa => compiled.dfa(),
    };
    let dfa = dfa.ok_or_else(|| {
        format!("there is no DFA to draw: {}\nhint: add `--automaton nfa`", why_no_dfa(compiled))
    })?;
    Ok(dfa::draw(compiled, &dfa))
}

fn why_no_dfa(compiled: &Compiled) -> &'static str {
    match compiled.options.engine {
        Engine::Nfa => "`--engine nfa` rules it out",
        _ if !compiled.automaton.determinizable => {
            "the pattern is read byte by byte, and has a word boundary that needs whole characters"
        }
        Engine::Dfa => "it passes the budget",
        Engine::Auto => "it passes the budget, which `--engine dfa` raises",
    }
}
