//! Look-around in each form that the macros print.

use static_regex::{
    FromRegex, Regex, bytes, regex, regex_captures, regex_is_match, regex_set, regex_stream,
    regex_switch,
};

use crate::assert_agrees;
use crate::generate::Generator;
use crate::reference::Reference;

fn check_text(forms: &[&Regex]) {
    let (reference, mut generator) =
        (Reference::new(forms[0].as_str(), true).unwrap(), Generator::new(1, false));
    let texts = Vec::from_iter((0..40).map(|_| String::from_utf8(generator.text()).unwrap()));
    assert!(texts.iter().any(|text| forms[0].is_match(text)), "{}", forms[0]);
    for regex in forms {
        texts.iter().for_each(|text| assert_agrees!(regex, reference, &text[..]));
    }
}

fn check_bytes(forms: &[&bytes::Regex]) {
    let (reference, mut generator) =
        (Reference::new(forms[0].as_str(), false).unwrap(), Generator::new(2, true));
    for text in (0..40).map(|_| generator.text()) {
        forms.iter().for_each(|regex| assert_agrees!(regex, reference, &text[..]));
    }
}

#[test]
fn every_form_agrees() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            check_text(&[
                regex!($pattern, possessive),
                regex!($pattern, possessive, optimize = size),
                regex!($pattern, possessive, engine = nfa),
                regex!($pattern, possessive, engine = dfa),
            ]);
            check_bytes(&[bytes::regex!($pattern, possessive)]);
        )*};
    }
    check! {
        r"\s+(?!\S)|\s"
        r"(?<![ab])(\w)(?=a|$)"
        r"(?<=ab)c|(?<!aa|é)b"
        r"^(?=.*a)(?=.*b)(?!.*c).{2,}"
        r"(?<=a.*)(b)(?![^-]*c)"
        r"(?=(\w{2}))"
        r"(?:(?=(a)|(b)).)+"
        r"(a)(?=(\w*?)(?=(b+)(c)?))"
        r"(?<!(?<=a)a(?=\b|b))(?!a(?<=aa))"
        r"[ab]++c?|\w{1,3}+\w|(?>-*)"
        r"(?<=[ab]{2})\w*$"
        r"(?m)(?<=^a)|(?=\w\w$)"
        r"(?![dc])(?![ec])(?![fc])(?![gc])(?![hc])(?![ic])(?![jc])(?![kc])(?![lc])(?<![mb])(?!-)."
        r"(?:(?!ab)|(a))*b"
        r"(?<=(a)|(b)(c)?|(\w*-))(?!(a)b)."
        r"(?<=(b)|(\w*)*-)"
        r"(?>a|ab)c|(?:ab|a)++b|(?>(a?)+)-"
    }
}

#[test]
fn raw_bytes_agree() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            check_bytes(&[
                bytes::regex!($pattern),
                bytes::regex!($pattern, optimize = size),
                bytes::regex!($pattern, engine = nfa),
            ]);
        )*};
    }
    check!(r"(?-u)(?<=\xFF|\xC3.)(.)(?!\xA9)" r"(?<!é)(?=((?-u:[^a])+)\b)");
}

#[test]
fn patterns_and_bodies_past_the_budget_agree() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(check_text(&[regex!($pattern), regex!($pattern, optimize = size)]);)*};
    }
    check! {
        r"(?<!aa)(.*)a.{12}(?!b)|b(?=c-)"
        r"(?=(.*)a.{12}b|c)"
        r"(?<!b.{12}a.*)a"
    }
}

#[test]
fn options_apply_inside_look_around() {
    assert!(regex!(r"a(?!\w)", ascii).is_match("aé") && !regex!(r"a(?!\w)").is_match("aé"));
    assert!(regex!("(?<=ab)c"i).is_match("ABC"));
    assert!(regex!("(?=ab)a.", full).is_match("ab") && !regex!("a(?=b)", full).is_match("ab"));
    assert!(regex!("a++a").is_match("aa") && !regex!("a++a", possessive).is_match("aa"));
}

#[test]
fn a_group_in_a_look_ahead_is_optional_only_if_it_can_be_skipped() {
    let groups: Option<(&str, &str, Option<&str>, &str)> =
        regex_captures!(r"(?=(\w+)(!)?)(.)", "ab");
    assert_eq!(groups, Some(("a", "ab", None, "a")));
    let groups: Option<(&str, Option<&str>)> = regex_captures!(r"(?:a(?=(bc)))?b", "abc");
    assert_eq!(groups, Some(("ab", Some("bc"))));
    assert_eq!(regex!(r"(?=(a))(?!bc)(.)").static_captures_len(), Some(3));
    assert_eq!(regex!(r"(?=(a)?)(.)").static_captures_len(), None);
}

#[test]
fn the_derive_and_a_switch_keep_each_rules_groups_apart() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(possessive)]
    enum Word<'a> {
        #[regex(r"[a-z]++s")]
        Never,
        #[regex(r"(?=(\d+))(?!0\d)\w+")]
        Numbered(u32),
        #[regex(r"(?=.*?(\d+))(\w++)(?<!00)")]
        Named(u32, &'a str),
    }
    #[derive(FromRegex, Debug, PartialEq)]
    enum Run {
        #[regex("a++a", possessive)]
        Possessed,
        #[regex("a++a")]
        Stacked,
    }
    assert_eq!(Word::from_regex("12th"), Ok(Word::Numbered(12)));
    assert_eq!(Word::from_regex("07a"), Ok(Word::Named(7, "07a")));
    assert!(Word::from_regex("cats").is_err() && Word::from_regex("a100").is_err());
    assert_eq!(Run::from_regex("aa"), Ok(Run::Stacked));

    let read = |text| {
        regex_switch!(text,
            r"(?<=\$ )(?<price>\d+)" => format!("{price} dollars"),
            r"\d(?=\d*(?<unit>px|em)(?<rest>!)?)" => format!("{unit} {rest:?}"),
        )
    };
    assert_eq!(
        ["3em $ 12", "12px", "12pt"].map(read),
        [Some("12 dollars".into()), Some("px None".into()), None]
    );
}

#[test]
fn sets_agree() {
    macro_rules! check {
        ($($pattern:literal)*) => {
            let references = [$($pattern),*].map(|pattern| Reference::new(pattern, true).unwrap());
            let sets = [
                regex_set![$($pattern),*],
                regex_set![$($pattern),*, optimize = size],
                regex_set![$($pattern),*, engine = nfa],
            ];
            let mut generator = Generator::new(3, false);
            for text in (0..100).map(|_| String::from_utf8(generator.text()).unwrap()) {
                let matches = |&it: &usize| references[it].captures_at(text.as_bytes(), 0).is_some();
                let expected = Vec::from_iter((0..references.len()).filter(matches));
                for set in sets {
                    assert_eq!(Vec::from_iter(set.matches(&text)), expected, "{text:?}");
                    assert_eq!(set.is_match(&text), !expected.is_empty(), "{text:?}");
                }
            }
        };
    }
    check!("a(?![ab])" "(?<=ab)c" "^(?=.*-)(?!.*7)" r"(?=(\w+))é" "ж" "(?<!a.*)b$");
}

#[test]
fn streams_and_constants_test_one_character() {
    const _: () = assert!(regex_is_match!(r"(?<!\\)\$\d++(?!%)", "a $12", possessive));
    const _: () = assert!(!regex_is_match!(r"(?<!\\)\$\d++(?!%)", r"\$1 $12%", possessive));
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            let (reference, mut generator) = (Reference::new($pattern, true).unwrap(), Generator::new(4, false));
            for text in (0..100).map(|_| String::from_utf8(generator.text()).unwrap()) {
                let expected = reference.captures_at(text.as_bytes(), 0).is_some();
                let mut stream = regex_stream!($pattern, possessive);
                text.as_bytes().chunks(1).for_each(|byte| _ = stream.feed(byte));
                let answers = [
                    stream.finish(),
                    regex_is_match!($pattern, &text, possessive),
                    regex_is_match!($pattern, &text, possessive, engine = nfa),
                ];
                assert_eq!(answers, [expected; 3], "{} on {text:?}", $pattern);
            }
        )*};
    }
    check!(r"(?<!a)b(?![cé])" r"(?<=\s|^)\w++(?=-|$)" r"^a{1,3}+[ab]");
}
