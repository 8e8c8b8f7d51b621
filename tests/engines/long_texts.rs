//! Texts long enough to overflow a recursive matcher, or to make a search give up on its scanner.

use static_regex::regex;

use crate::answers;

#[test]
fn ten_megabytes_match_with_groups() {
    let text = format!("key={};", "valué, ".repeat(1_250_000));
    for subject in
        [regex!(r"^(\w+)=((?:\w+, )*);$"), regex!(r"(\w+)=((?:\w+, )*);", optimize = size)]
    {
        let groups = subject.captures(&text).unwrap();
        assert_eq!(groups.get(2).unwrap().range(), 4..10_000_004);
    }
}

#[test]
fn a_search_that_gives_way_finds_the_same_matches() {
    let (decoys, lines) = ("<ab ".repeat(700), format!("{}\n", "<a b".repeat(90)).repeat(30));
    let texts = [
        format!("{decoys}> <ab>! {decoys}"),
        format!("{decoys}\n<a>!\n{lines}<b b>!{lines}"),
        format!("{lines}{decoys}>!"),
        format!("{}é{}>!", "a b".repeat(900), "a b".repeat(900)),
        lines,
    ];
    // A table sweeps, handing back at line ends or never; then the NFA does, in each of its forms.
    let subjects = [
        regex!("(<.*)>!"),
        regex!("<([^>]*)>!"),
        regex!(r"(?m)\b(\w.*?)(>!|b$)"),
        regex!("([a-z][a-z ]*)>"),
        regex!("<(.*a.{12}|.)>!"),
        regex!("<(.*a.{140}|.)>!"),
        regex!("<(.*a.{12}|.)>!(?:c{2000})?"),
        regex!("(<.*)>!", engine = nfa),
    ];
    for (subject, text) in
        subjects.iter().flat_map(|subject| texts.iter().map(move |text| (subject, text)))
    {
        let oracle = regex::Regex::new(subject.as_str()).unwrap();
        assert_eq!(answers!(subject, text, 5), answers!(oracle, text, 5), "{subject}");
    }
}

#[test]
fn a_distant_part_is_found_wherever_it_is_or_missed() {
    let (ours, run) = (regex!("qjk[a-z]+[A-Z]"), "abc".repeat(7_000));
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    for text in ["qjk@", "qjk@Z", "Zqjk@", "qjkaZ@", "@qjkaZ", "aZqjk@ qjkZ", "qjk@ qjkaZ"] {
        let text = text.replace('@', &run);
        assert_eq!(ours.find(&text).map(|m| m.range()), theirs.find(&text).map(|m| m.range()));
    }
}
