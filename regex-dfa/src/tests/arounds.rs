//! Each stage on random look-around, against the backtracking reference.

#[path = "../../../tests/look_around/generate.rs"]
mod generate;
#[path = "../../../tests/look_around/reference.rs"]
mod reference;

use alloc::{vec, vec::Vec};

use static_regex_compile::explain::simulated;
use static_regex_compile::{Haystack, Optimize};
use static_regex_core::around::Oracle;
use static_regex_core::{Found, UNSET};

use self::generate::Generator;
use self::reference::Reference;
use super::OFFSETS;
use super::stages::{Stages, Tables};

fn compare(seed: u64, haystack: Haystack, optimize: Optimize) {
    let mut generator = Generator::new(seed, haystack == Haystack::Bytes);
    for _ in 0..120 {
        let pattern = generator.pattern();
        let reference = Reference::new(&pattern, haystack == Haystack::Text).unwrap();
        let tables = Tables::new(&pattern, haystack, optimize);
        simulated(&tables.automaton, None, |_, arounds| {
            for text in (0..4).map(|_| generator.text()) {
                let oracle = Oracle::new(arounds, &text);
                let asker = arounds.bodies.first().map(|_| &oracle);
                let spans = reference.all(&text).into_iter().flat_map(|groups| groups[0]);
                let all: Vec<Found> = spans.map(|(start, end)| Found { start, end }).collect();
                let slots = |span: Option<_>| <[usize; 2]>::from(span.unwrap_or((UNSET, UNSET)));
                let each = reference.at_each_offset(&text).into_iter().map(|(at, groups)| {
                    (at, groups.unwrap_or(vec![None]).into_iter().flat_map(slots).collect())
                });
                let each = Vec::from_iter(each.take(OFFSETS));
                Stages { tables: &tables, asker }.check(&pattern, &text, &all, &each);
            }
        });
    }
}

#[test]
fn every_stage_agrees_for_speed() {
    compare(1, Haystack::Text, Optimize::Speed);
    compare(2, Haystack::Bytes, Optimize::Speed);
}

#[test]
fn every_stage_agrees_for_size() {
    compare(3, Haystack::Text, Optimize::Size);
    compare(4, Haystack::Bytes, Optimize::Size);
}
