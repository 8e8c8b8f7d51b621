//! Patterns that use the same big Unicode class share its tables in the binary.
#![cfg(all(target_os = "linux", feature = "runtime"))]

use std::hint::black_box;

use static_regex::regex;
use static_regex_compile::{Options, syntax};
use static_regex_dfa::plan;

#[test]
fn a_big_class_is_linked_once() {
    for pattern in [regex!(r"\w+@"), regex!(r"^[\w-]{1,32}$"), regex!(r"\W|\bé\B")] {
        assert!(black_box(pattern).is_match("ж@") || pattern.is_match("ж"));
    }
    let options = Options::default();
    let plan = plan(&syntax::parse(r"\w", &options).unwrap(), &options).unwrap();
    let word = &plan.alphabet.wide.as_ref().unwrap().sets[0];
    let binary = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    for table in [&word.bounds, &word.trie] {
        assert_eq!(memchr::memmem::find_iter(&binary, table).count(), 1);
    }
}
