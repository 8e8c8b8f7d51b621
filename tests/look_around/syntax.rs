//! What is look-around and what only looks like it; the limits; and explanations.

use static_regex::{MismatchKind, Regex, RegexBuilder, RegexSet};
use static_regex_compile::syntax::parse;
use static_regex_compile::{Optimize, Options, PlanError};

fn refusal(pattern: &str) -> String {
    RegexBuilder::new(pattern).possessive(true).build().unwrap_err().to_string()
}

/// With a look-ahead after it, `pattern` must be read as the regex crate reads it alone.
fn assert_keeps_its_meaning(pattern: &str, theirs: &regex_syntax::hir::Hir) {
    assert_eq!(parse(pattern, &Options::default()).expect(pattern).tree.hir, *theirs, "{pattern}");
    let both = format!("({pattern}\n)(?=ab)");
    let ours = parse(&both, &Options::default()).expect(&both).tree;
    let group = regex_syntax::parse(&format!("({pattern}\n)")).unwrap();
    assert_eq!((ours.arounds.len(), &ours.hir.kind().subs()[0]), (1, &group), "{pattern}");
}

#[test]
fn an_opening_in_an_escape_a_class_a_comment_or_a_name_is_none() {
    for pattern in [
        r"\(?=a\)",
        r"(\(?!)",
        r"[(?=]",
        r"[](?=]",
        r"[^](?<!]",
        r"[\](?>]",
        r"[a[b](?=]",
        r"[[:alpha:](?=]",
        r"[A-[]",
        r"[A-[][]](?:[(?=])",
        r"[a-\x62-[c](?=]",
        r"[--[a](?=]",
        "(?x) a # (?= [ \n b",
        "(?x) [a # ] \n (?=]",
        "(?x: a )#(?:b)",
        r"(?x) \# [(?=]",
        "(?<a[>b)",
        "(?P<a[0]>b)[(?=]",
    ] {
        assert_keeps_its_meaning(pattern, &regex_syntax::parse(pattern).expect(pattern));
    }
}

#[test]
fn so_it_is_in_random_syntax() {
    let pieces = Vec::from_iter(
        r"[ [ [ ] ] ] [^ - - -- && ( ) (?= (?<! (?> (?x) (?-x) (?x: (?<n[> # \ \\ \x41 \x{5B} \pL A ! [:alpha:]"
            .split(' ')
            .chain([" ", "\n"]),
    );
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let pattern =
            String::from_iter((0..rng.usize(2..10)).map(|_| *rng.choice(&pieces).unwrap()));
        if let Ok(theirs) = regex_syntax::parse(&pattern) {
            assert_keeps_its_meaning(&pattern, &theirs);
            valid += 1;
        }
    }
    assert!(valid > 1_500, "{valid}");
}

#[test]
fn a_stacked_plus_changes_its_meaning_only_by_the_option() {
    assert_eq!(Regex::new("a{1,2}+").unwrap().find("aaa").unwrap().len(), 3);
    let possessive = RegexBuilder::new("a{1,2}+").possessive(true).build().unwrap();
    assert_eq!(possessive.find("aaa").unwrap().len(), 2);
    assert!(Regex::new("a{1,2}+(?!b)").unwrap_err().to_string().contains("option `possessive`"));
}

#[test]
fn each_limit_is_where_the_manual_says() {
    let nested = |depth| "(?=a".repeat(depth) + &")".repeat(depth);
    assert!(Regex::new(&nested(10)).unwrap().is_match(&"a".repeat(10)));
    assert!(refusal(&nested(11)).contains("more than 10 levels"));

    let grouped = |count| format!("(?={})", "(a)".repeat(count));
    assert_eq!(
        Regex::new(&grouped(16))
            .unwrap()
            .captures(&"a".repeat(16))
            .unwrap()
            .get(16)
            .unwrap()
            .start(),
        15
    );
    assert!(refusal(&grouped(17)).contains("at most 16 capture groups"));

    let many = |count| Vec::from_iter((0..count).map(|number| format!("(?!{number:04})")));
    let all = Regex::new(&format!("^{}", many(1024).concat())).unwrap();
    assert!(all.is_match("1024") && !all.is_match("1023"));
    assert_eq!(all.explain("1023").unwrap().look_around(), Some("(?!1023)"));
    assert!(refusal(&many(1025).concat()).contains("more than 1024 different"));
    assert!(RegexSet::new(many(1025)).unwrap_err().to_string().contains("more than 1024"));
}

#[test]
fn with_no_heap_only_what_is_shown_to_be_linear_compiles() {
    let options = Options { no_heap: true, optimize: Optimize::Size, ..Options::default() };
    let refusal =
        |source| static_regex_dfa::plan(&parse(source, &options).unwrap(), &options).err();
    for source in [
        "^(?=.*a)(?!.*b)",
        "a(?=.{0,80}b)",
        r"\w+(?=\s*=)",
        r"(?<==\s*)\w+",
        "(?m)^(?=.*a)",
        r"(?=x\s*y)",
    ] {
        assert_eq!(refusal(source), None, "{source}");
    }
    for source in [
        r#",(?=[^"]*$)"#,
        "(?<=a.*)b",
        r"(?=(\w+))",
        "^(?:(?!.*x).)*$",
        r"\s(?=\s*=)",
        "(?ms)^(?=.*a)",
    ] {
        assert_eq!(refusal(source), Some(PlanError::LookAroundNeedsHeap), "{source}");
    }
    assert!(PlanError::LookAroundNeedsHeap.to_string().contains("the `alloc` feature"));
}

#[test]
fn huge_patterns_take_no_quadratic_time_and_no_deep_stack() {
    assert!(refusal(&format!("(?=a){}", "(?<".repeat(1_000_000))).contains("name"));
    assert!(refusal(&"(?=".repeat(100_000)).contains("unclosed group"));
    assert!(refusal("(?=(?:a{1000}){1000})").contains("size limit"));
    assert!(Regex::new(&format!("(?<={}b)c", "a?".repeat(40_000))).unwrap().is_match("bc"));
    let deep = format!("{}(?=ab)a++{}", "(b|".repeat(120), ")".repeat(120));
    assert!(RegexBuilder::new(&deep).possessive(true).build().unwrap().is_match("ab"));
}

#[test]
fn an_explanation_names_the_look_around_only_if_that_is_at_fault() {
    for (pattern, text, line) in [
        ("^(?=.*a)(?=.*B)(?=.*1).{4,}$", "aBcd", "at byte 0: `(?=.*1)` does not hold"),
        ("^(?=.*a)[a-z]+$", "b-a", "at byte 1: expected a-z, found '-'"),
        ("^(?=.*a)[a-z]+$", "ab-", "at byte 2: expected a-z or the end of the text, found '-'"),
        (r"[0-9]+(?=px)", "1 234pt", "at byte 5: `(?=px)` does not hold"),
        ("^(?![ab])[a-e]", "x", "at byte 0: expected c-e, found 'x'"),
        ("^(?![ab])[a-e]", "a", "at byte 0: `(?![ab])` does not hold"),
        ("^.(?<=a)b", "x", "at byte 1: `(?<=a)` does not hold"),
        ("^.(?:(?<=a)b|c)", "xy", "at byte 1: expected 'c', found 'y'"),
        ("(?x) a (?!b # no\n c)", "abc", r"at byte 1: `(?!b # no\n c)` does not hold"),
    ] {
        assert_eq!(
            Regex::new(pattern).unwrap().explain(text).unwrap().to_string(),
            line,
            "{pattern}"
        );
    }
    let records = RegexBuilder::new("(?m)(?<!^a)b").line_terminator(0).build().unwrap();
    let why = records.explain("x\0ab").unwrap();
    assert_eq!((why.kind(), why.position()), (MismatchKind::LookAround, 3));
}
