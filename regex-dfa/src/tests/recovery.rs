//! A text that makes a lazy DFA give up does not slow the texts after it for good.

use alloc::{vec, vec::Vec};

use static_regex_compile::alphabet::AlphabetTables;
use static_regex_compile::nfa::{Automaton, NfaTables};
use static_regex_compile::{Options, syntax};
use static_regex_core::lazy::{Kind, LazyDfa, Output, Stop, Walk};

#[test]
fn tagged_walks_are_tried_again_after_thrashing() {
    let options = Options::default();
    let pattern = syntax::parse("([ab]*)a([ab]{12})", &options).unwrap();
    let automaton = Automaton::new(&[&pattern.tree], options.haystack).unwrap();
    let alphabet = AlphabetTables::new(&automaton.alphabet, options.optimize);
    let mut rng = fastrand::Rng::with_seed(1);
    let tosses = Vec::from_iter((0..5_000).map(|_| rng.u8(b'a'..=b'b')));
    let (plain, mut cache) = ([b'a'; 50_000], vec![0; 6_000]);
    NfaTables::new(&automaton, options.optimize).with_view(&alphabet, |nfa| {
        let dfa = LazyDfa { nfa, reversed: None, ascii_only: false };
        let mut end = |kind, text: &[u8]| {
            let walk = Walk {
                kind,
                anywhere: false,
                text,
                from: 0,
                floor: 0,
                asker: None,
                entry: None,
                allowance: None,
            };
            let slots = &mut [0; 6];
            let mut output = if kind == Kind::Tagged { Output::Slots(slots) } else { Output::None };
            dfa.walk(&mut cache, false, &walk, &mut output).map(|attempt| attempt.end)
        };
        assert_eq!(end(Kind::Tagged, &tosses), Err(Stop::Unfit));
        assert_eq!(end(Kind::Tagged, &plain), Err(Stop::Unfit));
        (0..8).for_each(|_| assert_eq!(end(Kind::Preferred, &plain), Ok(plain.len())));
        assert_eq!(end(Kind::Tagged, &plain), Ok(plain.len()));
    });
}
