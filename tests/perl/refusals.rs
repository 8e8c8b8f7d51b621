//! What `perl` refuses, its limits, and the hints that lead to it.

use static_regex::{Regex, RegexBuilder, RegexSetBuilder, bytes};

use crate::build;

fn assert_says(message: &str, words: &[&str]) {
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} in {message}");
}

fn refusal(pattern: &str) -> String {
    build(pattern).map(drop).expect_err(pattern).to_string()
}

#[test]
fn each_refusal_gives_its_reason_and_what_to_write() {
    for (pattern, words) in [
        (r"(\w+) \1", ["group 1, which is too open", "compare them in Rust"]),
        (r"(a)(?<digit>\d)\k<digit>", ["`digit`, which is too open", "`[0-9]`"]),
        (r"([a-z]{2})\1", ["more than 256 texts", "Narrow the group"]),
        (r"(?:(a)|b)+\1", ["passes of a loop", "give the loop a limit"]),
        (r"(.*(a|b))-\2", ["group 2, which stands in another group", "`(?:...)`"]),
        (r"(?<=(a|bc))\1", ["look-behind whose length can vary", "a branch of its own"]),
        (r"([ab])(?=(.*)\1)", ["group 2 is in a look-around", "`(?:...)`"]),
        (r"(?>(a?)*)\1", ["loop that can match nothing", "take some text"]),
        (r"(?>(?:(b|ba|)\1){2})\1", ["both inside an atomic group", "on one side"]),
        (r"(a)\2", ["no such group", "numbered from one"]),
        (r"\((?R)?\)", ["recursion", "use a parser"]),
        (r"(a)\g<1>", ["recursion", "write the group out"]),
        (r"(a)(?-1)", ["recursion", "write the group out"]),
        (r"(a)?(?(1)b)", ["conditions", "each case as a branch"]),
        (r"a(*SKIP)b", ["verbs", "`x|(y)`"]),
        (r"\Ga", [r"`\G` is not supported", "`sticky`"]),
        (r"\X", [r"`\X` is not supported", "grapheme"]),
        (r"\C", [r"`\C` is not supported", "`bytes`"]),
        (r"(?=a\K)", [r"`\K` cannot stand in a look-around", "move it out"]),
        (r"\u00E9", ["unrecognized escape", r"`\x{1F600}`"]),
        (r"\x{D800}", ["invalid character code", "Surrogates"]),
        (r"[\w-.]", ["invalid character class range", r"`\-`"]),
        ("[:alpha:]", ["inside brackets", "`[[:alpha:]]`"]),
        (r"\p{Cyrilic}", ["unknown Unicode class", "`Cyrillic`"]),
        ("a{2}{3}", ["nothing to repeat", "`(?:...)`"]),
        ("(?-u)a", ["unrecognized flag", "the flags are"]),
        ("(?J)(?<n>a)|(?<n>b)", ["duplicate capture group name", "its own name"]),
    ] {
        assert_says(&refusal(pattern), &words);
    }
    let crlf = RegexBuilder::new("a$").perl(true).crlf(true).build().unwrap_err();
    assert_says(&crlf.to_string(), &["only a line feed", r"`\r?$`"]);
}

#[test]
fn what_the_hints_advise_is_taken() {
    for pattern in [
        r"([0-9])\1",
        r"(?:(a)|b){1,8}\1",
        r"(?:.*(a|b))-\1",
        r"(?<=(a))\1|(?<=(bc))\2",
        r"([ab])(?=(?:.*)\1)",
        r"\PM\pM*",
        r"(?aDaW)(?<![^\n])\x{E9}",
    ] {
        build(pattern).unwrap();
    }
}

#[test]
fn a_group_can_have_256_texts() {
    assert!(build(r"([0-9a-f]{2})-\1").unwrap().is_match("9f-9f"));
    assert_says(&refusal(r"([0-9a-f]{2}|x)-\1"), &["too open"]);
    assert_eq!(build(r"(a{0,255})-\1").unwrap().find("aaa-aa").unwrap().range(), 1..6);
    assert_says(&refusal(r"(a{0,256})-\1"), &["too open"]);
    assert!(build(r"(?i)(select|insert_or_update)-\1").unwrap().is_match("SeLect-sELECT"));
}

#[test]
fn backreferences_one_after_another_do_not_multiply() {
    let pairs = |count| String::from_iter((1..=count).map(|group| format!(r"([ab])\g{{{group}}}")));
    assert!(build(&pairs(64)).unwrap().is_match(&"aabb".repeat(32)));
    assert_says(&refusal(&pairs(65)), &["more than 64 groups"]);
}

#[test]
fn a_rewrite_that_would_be_huge_is_refused() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a?" + &close.repeat(depth);
    let reads = String::from_iter((1..=30).map(|group| format!(r"\g{{{group}}}")));
    for pattern in [
        "([a-z])".repeat(30) + &reads,
        format!(r"([0-9a-f]{{2}}){}\1", r"\w".repeat(100)),
        nested(r"(?:\b|(", ")|c)+", 60),
        nested("(?>(?:ab|a", ")*b)a", 40),
        format!("(?>{})b", "a*b?".repeat(5_000)),
        "(?>(?:a|ab){0,60000}b)b".into(),
        "(?:(?:a?){60000})*".into(),
        format!("(?:{})*", "a??".repeat(30_000)),
        format!("((?:{})){{60000}}", r"\1|a"),
    ] {
        assert_says(&refusal(&pattern), &["too big", "linear time"]);
    }
    assert_says(&refusal(r"([ab]{600})\1"), &["too open"]);
    assert_says(&refusal(&"(".repeat(100_000)), &["nested more than 250"]);
    assert_says(&refusal(&nested("(?:a|b", ")*", 200)), &["nested more than 250"]);
    assert_says(&refusal(&r"\w".repeat(30_000)), &["too many large Unicode classes"]);
    assert_says(&refusal(&"(?i)[\0-\u{10FFFF}]".repeat(200)), &["too many large Unicode classes"]);
    assert_says(&refusal(&r"\b".repeat(100_001)), &["more than 100000 classes"]);
    let many = RegexSetBuilder::new([r"([a-z])([a-z])\w\1\2"; 200]).perl(true).build().unwrap_err();
    assert_says(&many.to_string(), &["several sets"]);
}

#[test]
fn deep_nesting_that_needs_no_copies_is_taken() {
    for (open, close) in [("(?>", ")"), ("(", ")"), ("(?:", ")*+"), ("(?:", ")*")] {
        let pattern = format!(r"{}(a|b){}-", open.repeat(120), close.repeat(120));
        assert!(build(&pattern).expect(open).is_match("a-"), "{open}{close}");
    }
    assert!(
        build(&format!(r"{}a|b{}\240", "(".repeat(240), ")".repeat(240))).unwrap().is_match("bb")
    );
}

#[test]
fn an_atomic_list_of_words_needs_no_look_ahead_for_each() {
    let words = (0..600).flat_map(|number| [format!("w{number:03}ing"), format!("w{number:03}")]);
    let list = build(&format!(r"(?>{})\w", Vec::from_iter(words).join("|"))).unwrap();
    assert!(list.is_match("w599in") && !list.is_match("w599ing"));
}

#[test]
fn no_text_makes_the_parser_panic() {
    let pieces = r"[ ] [^ - ( ) (? (?x) (?xx) (?| (?<= (?> (?# # \Q \E \ { } {1 , * + ? | a é 1
        \1 \x \x{ \c \g \g{ \k< > (?< (?' \N \p \p{ [: :] \K $";
    let (pieces, mut rng) =
        (Vec::from_iter(pieces.split_whitespace()), fastrand::Rng::with_seed(1));
    let mut valid = 0;
    for _ in 0..6_000 {
        let pattern =
            String::from_iter((0..rng.usize(1..8)).map(|_| *rng.choice(&pieces).unwrap()));
        let of_bytes = bytes::RegexBuilder::new(&pattern).perl(true).unicode(false).build();
        match (build(&pattern), of_bytes) {
            (Err(error), _) | (_, Err(error)) => assert_says(&error.to_string(), &["\nhint: "]),
            _ => valid += 1,
        }
    }
    assert!(valid > 500, "{valid}");
}

#[test]
fn without_the_option_a_hint_leads_to_it_just_where_it_would_help() {
    for (pattern, advice, helps) in [
        (r"(?>\d\d)", ".possessive(true)", true),
        ("(?x)[ ]a", "escape the space or the `#`", true),
        ("(?x)[#]a", "escape the space or the `#`", true),
        ("[ [a]", "add a `]`", true),
        ("(?x)[ a", "add a `]`", false),
        (r"\Gabc", "`sticky`", false),
        (r"\H", "anything but a blank", true),
        (r"\V", "anything but vertical white space", true),
        (r"\X", "grapheme cluster", false),
        (r"[\<]", "write `<`", true),
        (r"([ab])\1", "list the cases", true),
        (r"(\w+)\1", "compare them in Rust", false),
        ("(?|(a)|(b))", "branch reset", true),
        ("a(*SKIP)", "no verbs", false),
    ] {
        let message = Regex::new(pattern).unwrap_err().to_string();
        assert_says(&message, &[advice]);
        assert_eq!(message.contains("RegexBuilder::new(pattern).perl(true)"), helps, "{message}");
        assert_eq!(message.contains("perl"), helps, "{message}");
        assert_eq!(build(pattern).is_ok(), helps, "{pattern}");
    }
}
