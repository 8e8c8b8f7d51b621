//! Searching and capturing leave the heap alone, from the very first call.

use std::fmt;

use static_regex::{FromRegex, bytes, regex, regex_captures, regex_set};

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn no_search_allocates() {
    macro_rules! search_every_way {
        ($re:expr, $haystack:expr) => {{
            let (re, haystack) = ($re, $haystack);
            assert!(re.is_match(haystack) && re.shortest_match(haystack).is_some());
            assert_eq!(re.find_iter(haystack).count(), 2);
            assert_eq!(re.split(haystack).count() + re.splitn(haystack, 2).count(), 5);
            assert_eq!(re.split_inclusive(haystack).chain(re.split_keeping(haystack)).count(), 7);
            assert_eq!(re.captures(haystack).unwrap().name("n").unwrap().range(), 4..5);
            assert_eq!(
                re.captures_iter(haystack).map(|c| c.extract::<2>().0.len()).sum::<usize>(),
                9
            );
            assert!(re.clone().captures_read(&mut re.capture_locations(), haystack).is_some());
        }};
    }
    let count = allocations(|| {
        search_every_way!(regex!(r"(\w+)=(?<n>\d+)"), "aé=1 b=22");
        search_every_way!(regex!(r"(\w+)=(?<n>\d+)", engine = nfa), "aé=1 b=22");
        search_every_way!(regex!(r"(\w+)=(?<n>\d+)", optimize = size), "aé=1 b=22");
        search_every_way!(regex!(r"(?<!\w)(\w+)=(?<n>\d++)(?!px)", possessive), "aé=1 b=22");
        search_every_way!(regex!(r"(\w+)(?<!ab)=(?=(?<n>\d{1,9}))\d+", engine = nfa), "aé=1 b=22");
        search_every_way!(bytes::regex!(r"(?-u)([^= ]+)=(?<n>\d+)"), b"a\xFF\xFE=1 b=22");
    });
    assert_eq!(count, 0);
}

#[test]
fn look_around_that_is_asked_once_reads_a_long_text_with_no_table() {
    let (rule, text) = (regex!("^(?=.*[A-Z])(?=.*[0-9])"), "a".repeat(2 << 20) + "A1");
    assert_eq!(allocations(|| assert!(rule.is_match(&text))), 0);
}

#[test]
#[cfg(feature = "alloc")]
fn memoized_look_around_allocates_only_once_it_has_reread_much() {
    let (unquoted, commas) = (regex!(r#",(?=[^"]*$)"#), ",".repeat(8_000));
    assert_eq!(allocations(|| assert_eq!(unquoted.find_iter(&commas[..1_000]).count(), 1_000)), 0);
    let heap =
        allocation_counter::measure(|| assert_eq!(unquoted.find_iter(&commas).count(), 8_000));
    assert!((1_000..2_000).contains(&heap.bytes_max), "{heap:?}");
}

#[test]
fn sixteen_groups_fit_inline() {
    let re = regex!("((((((((((((((((a))))))))))))))))");
    assert_eq!(allocations(|| assert_eq!(&re.captures("a").unwrap()[16], "a")), 0);
}

#[test]
#[cfg(feature = "alloc")]
fn more_groups_take_one_allocation_that_locations_reuse() {
    let re = regex!("(((((((((((((((((a)))))))))))))))))");
    assert_eq!(allocations(|| assert_eq!(&re.captures("a").unwrap()[17], "a")), 1);
    let mut locations = re.capture_locations();
    assert_eq!(allocations(|| assert!(re.captures_read(&mut locations, "a").is_some())), 0);
}

#[test]
fn typed_captures_have_no_limit_on_groups() {
    #[derive(FromRegex)]
    #[regex("(((((((((((((((((?<digit>[0-9])))))))))))))))))")]
    struct Deep {
        digit: u8,
    }
    let count = allocations(|| {
        assert_eq!(Deep::from_regex("7").unwrap().digit, 7);
        assert_eq!(regex_captures!("(((((((((((((((((a)))))))))))))))))", "a").unwrap().17, "a");
    });
    assert_eq!(count, 0);
}

#[test]
fn replacing_into_a_writer_does_not_allocate() {
    let mut out = String::with_capacity(16);
    let mut result = Err(fmt::Error);
    let count =
        allocations(|| result = regex!("(a)(b)").replace_all_into("ab-ab", "$2$1", &mut out));
    assert_eq!((count, result, out.as_str()), (0, Ok(()), "ba-ba"));
}

#[test]
fn lists_do_not_allocate() {
    let lexer = static_regex::regex_list![r"\s+", r"(\d+)(ms)?", "[-+*/=(),;]", r"\w+", sticky];
    let over_budget = static_regex::regex_list!["[ab]*a[ab]{20}", r"(\d)"];
    let count = allocations(|| {
        assert_eq!(lexer.find_iter("wait(20ms, x);").count(), 8);
        assert_eq!(lexer.captures_iter("20ms 3").map(|(_, found)| found.len()).sum::<usize>(), 7);
        assert_eq!(
            over_budget.captures("ab 7").map(|(rule, found)| (rule, found.len())),
            Some((1, 2))
        );
    });
    assert_eq!(count, 0);
}

#[test]
fn a_lazy_dfa_fills_and_empties_its_cache_in_the_arena() {
    let mut rng = fastrand::Rng::with_seed(1);
    let tosses = String::from_iter((0..150_000).map(|_| if rng.bool() { 'a' } else { 'b' }));
    let text = tosses + &"a".repeat(21) + "c";
    let (regex, set) = (regex!("[ab]*a[ab]{20}c"), regex_set!["[ab]*a[ab]{20}c", "b.{20}!"]);
    let count = allocations(|| {
        assert_eq!(regex.find(&text).map(|found| found.range()), Some(0..text.len()));
        assert!(set.matches(&text[text.len() - 100..]).iter().eq([0]));
    });
    assert_eq!(count, 0);
}

#[test]
#[cfg(feature = "alloc")]
fn a_large_simulation_borrows_from_the_arena() {
    let (regex, text) = (regex!("(a{1,900})(b)", engine = nfa), "a".repeat(50) + "b");
    assert_eq!(allocations(|| assert_eq!(&regex.captures(&text).unwrap()[2], "b")), 0);
}
