//! Each stage on random look-around, against the backtracking reference.

#[path = "../../../tests/look_around/generate.rs"]
mod generate;
#[path = "../../../tests/look_around/reference.rs"]
mod reference;

use alloc::{string::String, vec, vec::Vec};

use static_regex_compile::Optimize;
use static_regex_compile::explain::simulated;
use static_regex_core::around::Oracle;
use static_regex_core::{Found, UNSET};

use self::generate::Generator;
use self::reference::Reference;
use super::check;
use super::stages::{Stages, Tables};

fn compare(seed: u64, optimize: Optimize) {
    let mut generator = Generator::new(seed, false);
    for _ in 0..200 {
        let pattern = generator.pattern();
        let (reference, tables) =
            (Reference::new(&pattern, true).unwrap(), Tables::new(&pattern, optimize));
        simulated(&tables.automaton, None, |_, arounds| {
            for text in (0..5).map(|_| String::from_utf8(generator.text()).unwrap()) {
                let oracle = Oracle::new(arounds, text.as_bytes());
                let asker = arounds.bodies.first().map(|_| &oracle);
                let spans = reference.all(text.as_bytes()).into_iter().flat_map(|groups| groups[0]);
                let all: Vec<Found> = spans.map(|(start, end)| Found { start, end }).collect();
                check(&Stages { tables: &tables, asker }, &pattern, &text, all, |at| {
                    let groups = reference.captures_at(text.as_bytes(), at).unwrap_or(vec![None]);
                    let slots =
                        |span: Option<_>| <[usize; 2]>::from(span.unwrap_or((UNSET, UNSET)));
                    groups.into_iter().flat_map(slots).collect()
                });
            }
        });
    }
}

#[test]
fn every_stage_agrees_for_speed() {
    compare(1, Optimize::Speed);
}

#[test]
fn every_stage_agrees_for_size() {
    compare(2, Optimize::Size);
}
