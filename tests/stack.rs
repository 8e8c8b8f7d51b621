//! Searches fit in the stack that `docs/limits.md` promises; one that does not aborts this test.
//! `.ci/oldest` runs it optimised too.

#![cfg(feature = "runtime")]

use std::thread;

use static_regex::{Regex, regex};

/// The bytes for a search, and for each level of look-around.
const PROMISE: (usize, usize) =
    if cfg!(debug_assertions) { (64_000, 24_000) } else { (40_000, 8_000) };

fn search_within_the_promise(regexes: &[&Regex], levels: usize) {
    let text = "a".repeat(300) + "b";
    let search = || {
        for regex in regexes {
            assert!(regex.is_match(&text), "{regex}");
            let first = regex.find(&text).map(|found| found.range());
            assert_eq!(regex.captures(&text).map(|it| it.get_match().range()), first, "{regex}");
            assert_eq!(regex.find_iter(&text).count(), regex.captures_iter(&text).count());
        }
    };
    let thread = thread::Builder::new().stack_size(PROMISE.0 + levels * PROMISE.1);
    thread::scope(|scope| drop(thread.spawn_scoped(scope, search).unwrap()));
}

macro_rules! check {
    ($levels:literal, $($pattern:expr),*) => {$(
        let built = Regex::new($pattern).unwrap();
        let forms = [
            regex!($pattern),
            regex!($pattern, engine = nfa),
            regex!($pattern, engine = nfa, optimize = size),
            &built,
        ];
        search_within_the_promise(&forms, $levels);
    )*};
}

/// The stacks grow from one check to the next, because a thread may be given a larger one that is free.
#[test]
fn simulations_of_every_size_and_look_around_of_every_depth() {
    // The first has nearly all the scratch space that goes on the stack, and the second in the arena.
    check!(0, "(a{1,250})(b)?", "(a{1,1000})(b)?", "(a{1,3000})(b)?", "([ab]*)a([ab]{20})");
    check!(1, "(a{1,250})(?=a{1,60}[ab])", "(a{1,250})(?=(a{1,1000})b)");
    macro_rules! nest {
        ($start:literal, $l:literal) => {
            check!(10, concat!($start, $l, $l, $l, $l, $l, $l, $l, $l, $l, $l, "))))))))))"));
        };
    }
    nest!("^(a{1,250})", "(?=a{1,60}[ab]");
    nest!("^([ab]*?)a([ab]{20})", "(?=(?:a|b|)*?a[ab]{14}");
}
