//! Each stage on random look-around and on random patterns for `perl`, against the backtracking reference.

#[path = "../../../tests/look_around/generate.rs"]
mod generate;
#[path = "../../../tests/perl/patterns.rs"]
mod patterns;
#[path = "../../../tests/look_around/reference/mod.rs"]
#[expect(dead_code, reason = "each pattern says here how it is read")]
mod reference;

use alloc::{vec, vec::Vec};

use static_regex_compile::syntax::parse;
use static_regex_compile::{Haystack, Optimize, Options};
use static_regex_core::around::Oracle;
use static_regex_core::{Found, UNSET};
use static_regex_runtime::explain::simulated;

use self::generate::Generator;
use self::reference::Reference;
use super::OFFSETS;
use super::stages::{Stages, Tables};

fn compare(seed: u64, haystack: Haystack, optimize: Optimize) {
    let mut generator = Generator::new(seed, haystack == Haystack::Bytes);
    for perl in [false, true].repeat(120) {
        // To the stages, `\K` is only a group.
        let pattern = if perl {
            patterns::perl_pattern(&mut generator).replace(r"\K", "()")
        } else {
            generator.pattern()
        };
        let options = Options { haystack, optimize, perl, possessive: true, ..Options::default() };
        if perl && parse(&pattern, &options).is_err() {
            continue;
        }
        let reference = Reference::reading(&pattern, haystack == Haystack::Text, perl).unwrap();
        let tables = Tables::new(&pattern, &options);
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
