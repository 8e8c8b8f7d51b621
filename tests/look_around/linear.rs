//! Texts on which a search that took quadratic time would take many minutes in a debug build.

use static_regex::{Regex, RegexSet, bytes, regex, regex_set};

/// Quadratic time is then 10⁹ steps for each search.
const LONG: usize = 45_000;

/// The pattern as the macro builds it for speed and for size, and as `Regex::new` does.
macro_rules! forms {
    ($pattern:literal) => {
        [regex!($pattern), regex!($pattern, optimize = size), &Regex::new($pattern).unwrap()]
    };
}

#[test]
fn a_look_ahead_that_reads_to_the_end() {
    let commas = ",".repeat(LONG);
    for regex in forms!(r#",(?=[^"]*$)"#) {
        assert_eq!(regex.find(&format!("{commas}\",")).unwrap().start(), LONG + 1);
        assert_eq!(regex.find_iter(&commas).count(), LONG);
    }
}

#[test]
fn a_look_behind_that_reads_to_the_start() {
    let run = "b".repeat(LONG);
    for regex in forms!("(?<=a.*)b") {
        assert!(!regex.is_match(&run));
        assert_eq!(regex.find_iter(&format!("ba{run}")).count(), LONG);
    }
}

#[test]
fn a_group_that_reads_to_the_end() {
    let word = "é".repeat(LONG / 2);
    for regex in forms!(r"(?=(\w+))") {
        let spans = regex.captures_iter(&word).map(|groups| groups.get(1).unwrap().range());
        assert!(spans.eq((0..word.len()).step_by(2).map(|start| start..word.len())));
    }
}

#[test]
fn a_group_that_reads_to_the_start() {
    let word = "é".repeat(LONG / 2);
    for regex in forms!(r"(?<=(\w+)(\w))") {
        let spans = regex.captures_iter(&word).map(|groups| groups.get(1).unwrap().range());
        assert!(spans.eq((2..word.len()).step_by(2).map(|end| 0..end)));
    }
}

#[test]
fn one_inside_another() {
    let run = "a".repeat(LONG / 3);
    for regex in forms!("a(?=(?:(?<!x.*)a(?!.*y))*z)") {
        assert!(!regex.is_match(&run));
        assert_eq!(regex.find_iter(&format!("{run}z")).count(), run.len());
    }
}

#[test]
fn a_loop_that_asks_at_each_step_of_one_attempt() {
    let run = "a".repeat(LONG);
    for regex in forms!("^(?:(?!.*x).)*$") {
        assert!(regex.is_match(&run));
    }
}

#[test]
fn bytes_have_the_same_answers_inside_a_character_once_memoized() {
    let word = "é".repeat(10_000);
    let all = bytes::regex!(r"(?=(\w*))").captures_iter(word.as_bytes());
    let expected = (0..=word.len()).map(|at| at..if at % 2 == 0 { word.len() } else { at });
    assert!(all.map(|groups| groups.get(1).unwrap().range()).eq(expected));
}

#[test]
fn sets_and_explanations() {
    let run = "b".repeat(LONG / 2);
    let built = RegexSet::new(["(?<=a.*)b", "b(?=.*c)", "b(?!.*b)"]).unwrap();
    for set in [regex_set!["(?<=a.*)b", "b(?=.*c)", "b(?!.*b)"], &built] {
        assert!(set.matches(&run).iter().eq([2]));
    }
    let why = regex!("b(?=.*c)").explain(&run).unwrap();
    assert_eq!(why.to_string(), "at byte 1: `(?=.*c)` does not hold");
}

#[test]
fn a_tokenizer_takes_ten_megabytes_of_one_character() {
    let splitter = regex!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        possessive
    );
    const BYTES: usize = 10_000_000;
    for (character, lengths) in
        [("a", &[BYTES + 1][..]), (" ", &[BYTES - 1, 2]), ("!", &[BYTES, 1])]
    {
        let text = character.repeat(BYTES) + "z";
        assert_eq!(Vec::from_iter(splitter.find_iter(&text).map(|piece| piece.len())), lengths);
    }
}
