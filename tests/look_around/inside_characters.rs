//! Look-around on bytes beside characters past ASCII, inside which a search or a pass can begin.

use static_regex::bytes::{Regex, RegexBuilder, RegexList, RegexSet, regex, regex_list, regex_set};

use crate::reference::Reference;
use crate::{assert_agrees, assert_rules_agree};

/// Characters of each length, the start of one, and a stray end.
const PIECES: [&[u8]; 8] = [
    b"a",
    b" ",
    "é".as_bytes(),
    "É".as_bytes(),
    "日".as_bytes(),
    "🦀".as_bytes(),
    b"\xE6\x97",
    b"\xA9",
];

/// Every sequence of one or two pieces, alone and after text that makes a scanner skip.
fn texts() -> impl Iterator<Item = Vec<u8>> {
    let pairs = PIECES.iter().flat_map(|&a| PIECES.iter().map(move |&b| [a, b].concat()));
    let texts = pairs.chain(PIECES.map(Vec::from));
    texts.flat_map(|text| [["éé".as_bytes(), &text].concat(), text])
}

#[test]
fn every_form_agrees_from_every_offset() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            let built = [1 << 20, 0].map(|limit| RegexBuilder::new($pattern).dfa_size_limit(limit).build().unwrap());
            let forms = [
                regex!($pattern),
                regex!($pattern, optimize = size),
                regex!($pattern, engine = nfa),
                regex!($pattern, engine = nfa, optimize = size),
                &built[0],
                &built[1],
            ];
            let reference = Reference::new($pattern, false).unwrap();
            for text in texts() {
                forms.iter().for_each(|regex| assert_agrees!(regex, reference, &text[..]));
            }
        )*};
    }
    check! {
        r"(?<=日)"
        r"(?<=\S)"
        r"(?<=[é🦀])(\s*)"
        r"(?<!\p{Ll})\p{Lu}"
        r"(?<!É)(é)(?!日)"
        r"(?=é)|(?<=é)a"
        r"(?<=[é日])\b"
        r"(?<=é)(?!.É)"
        r"(?<=é)(.*)a.{0,12}$"
    }
}

#[test]
fn sets_and_lists_agree_from_every_offset() {
    macro_rules! check {
        ($($rule:literal)*) => {
            let rules = [$($rule),*];
            let built = (RegexSet::new(rules).unwrap(), RegexList::new(rules).unwrap());
            let forms = [
                (regex_set![$($rule),*], regex_list![$($rule),*]),
                (regex_set![$($rule),*, optimize = size], regex_list![$($rule),*, optimize = size]),
                (regex_set![$($rule),*, engine = nfa], regex_list![$($rule),*, engine = nfa]),
                (&built.0, &built.1),
            ];
            let references = rules.map(|rule| Reference::new(rule, false).unwrap());
            for text in texts() {
                forms.iter().for_each(|(set, list)| assert_rules_agree!(set, list, references, &text));
            }
        };
    }
    check!(r"(?<!\p{Ll})\p{Lu}" "(?<=é)a" "(?=é)" "(?<=日)");
}

#[test]
fn a_look_behind_sees_the_character_in_which_a_pass_began() {
    let find = |regex: &Regex, text: &[u8], at| regex.find_at(text, at).map(|it| it.range());
    assert_eq!(find(&Regex::new("(?<=日)").unwrap(), "éé日".as_bytes(), 0), Some(7..7));
    assert!(RegexSet::new(["(?<=日)", "x"]).unwrap().is_match("éé日".as_bytes()));
    let list = RegexList::new(["x", "(?<=日)"]).unwrap();
    assert_eq!(list.find("éé日".as_bytes()).map(|it| (it.0, it.1.range())), Some((1, 7..7)));
    assert_eq!(find(&Regex::new(r"(?<=。)\s*").unwrap(), "本。 a".as_bytes(), 0), Some(6..7));
    let ends = regex!(r"(?<=\S)", optimize = size).find_iter("éé".as_bytes());
    assert!(ends.map(|it| it.range()).eq([2..2, 4..4]));
    assert_eq!(find(regex!(r"(?<!\p{Ll})\p{Lu}", optimize = size), "éÉ".as_bytes(), 1), None);
    assert_eq!(find(regex!(r"(?<!É)ж(?!日)", optimize = size), "Éж".as_bytes(), 1), None);
    assert_eq!(find(regex!(r"(?<=\S)"), b"\xe6\x97\xe6\x97\xe6\x97\xa5", 0), Some(7..7));
}
