//! A program that uses only the macros holds none of the parser or the run-time engines, even
//! unoptimised and with the `runtime` feature on. This test is such a program.

use std::hint::black_box;
use std::{env, fs};

use memchr::memmem;
use static_regex::{regex, regex_set};

#[test]
fn the_macros_link_nothing_of_regex_new() {
    let (regex, set) = black_box((regex!(r"(\w+)=(\d+)").clone(), regex_set!["a", "b"].clone()));
    assert_eq!(&regex.captures("a=1").unwrap()[2], "1");
    assert!(regex.is_match("a=1") && set.is_match("a=1"));

    // The needles are spelled backwards, so that they do not find themselves.
    let program = fs::read(env::current_exe().unwrap()).unwrap();
    let holds = |text: &str| {
        memmem::find(&program, &Vec::from_iter(black_box(text).bytes().rev())).is_some()
    };
    assert!(holds(r")+d\(=)+w\("), "the pattern is there to be found");
    assert!(!holds("puorg desolcnu"), "a message of the parser");
    assert!(!holds("sr.ehcac/yzal"), "a panic's location in the lazy DFA");
}
