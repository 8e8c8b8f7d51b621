//! `perl` in each macro, and in each form that they print.

use static_regex::{
    FromRegex, Regex, RegexListBuilder, bytes, regex, regex_captures, regex_captures_iter,
    regex_find, regex_is_match, regex_list, regex_replace_all, regex_set, regex_stream,
    regex_switch,
};

use crate::agree::assert_agrees;
use crate::build;
use crate::generate::Generator;
use crate::reference::Reference;

fn check(forms: &[&Regex], of_bytes: &bytes::Regex) {
    let [for_text, for_bytes] =
        [true, false].map(|utf8| Reference::reading(of_bytes.as_str(), utf8, true).unwrap());
    let (mut texts, mut damaged, mut matches) =
        (Generator::new(1, false), Generator::new(2, true), 0);
    for _ in 0..60 {
        let text = String::from_utf8(texts.text()).unwrap();
        forms.iter().for_each(|regex| assert_agrees!(regex, for_text, &text[..]));
        assert_agrees!(of_bytes, for_bytes, &damaged.text()[..]);
        matches += forms[0].find_iter(&text).count();
    }
    assert!(matches > 0, "{of_bytes}");
}

#[test]
fn every_form_agrees() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(
            check(
                &[
                    regex!($pattern, perl),
                    regex!($pattern, perl, optimize = size),
                    regex!($pattern, perl, engine = nfa),
                    regex!($pattern, perl, engine = dfa),
                ],
                bytes::regex!($pattern, perl),
            );
        )*};
    }
    check! {
        r"([ab])(.*?)\g{1}"
        r"([a-z7é-])(\w?)\K\g{1}"
        r"(?i)(k|é|ab)+-?\g{1}"
        r"(?<=([ab]))\w*(?=\g{1})|(?=(a|ab))\g{2}c"
        r"(?|(a)(b)|-(é*)|\w(\w)\w)(c)?"
        r"(a?)+b|(?:(c)|\b|(-))*\n"
        r"(?>\w+|\w+-\w+) |(?:ab|a){1,3}+b"
        r"a\K|(b)+\Kc?|\w+@|-\K-"
        r"(?m)^(?!(b))|\w$|\R\Z"
        r"(?<=(a{1,3})(b?))(c)?(?<!(é))"
    }
}

#[test]
fn each_macro_takes_the_option() {
    let quoted: Option<(&str, &str, &str)> =
        regex_captures!(r#"=\K(["'])(.*?)\1"#, r#"a='"b'"#, perl);
    assert_eq!(quoted, Some((r#"'"b'"#, "'", r#""b"#)));
    let sizes = regex_captures_iter!(r"(?|(\d+)px|(\w+))(?!(x))", "12px wide", perl);
    assert!(sizes.eq([("12px", "12", None), ("wide", "wide", None)]));
    assert_eq!(regex_find!(r"price:\h*\K\d+", "price: 12", perl), Some("12"));
    assert_eq!(regex_replace_all!(r"\d\K(?=(?:\d{3})+\b)", "1234567", ",", perl), "1,234,567");
    assert!(regex_set![r"^a$", r"([a-z])\1", r"a\Kb", perl].matches("a\n").iter().eq([0]));
    let read =
        |text| regex_switch!(text, r"^(?'x'[ab])\k'x'(?!(c))" => x, r"^\K-(?<y>.)$" => y, perl);
    assert_eq!(["bb", "-z\n", "ab"].map(read), [Some("b"), Some("z"), None]);
}

#[test]
fn a_constant_and_a_stream_need_no_look_ahead_for_a_last_dollar() {
    const _: () = assert!(regex_is_match!(r"^([0-9])\1\K(?:x|y$)", "11y\n", perl));
    const _: () = assert!(!regex_is_match!(r"^([0-9])\1\K(?:x|y$)", "11y\n\n", perl));
    for (chunks, matches) in
        [(["ok\r", "\n"], true), (["ok\n", "\n"], true), (["ok\r", "x"], false)]
    {
        let mut stream = regex_stream!(r"^ok\R$", perl);
        chunks.iter().for_each(|chunk| _ = stream.feed(chunk.as_bytes()));
        assert_eq!(stream.finish(), matches, "{chunks:?}");
    }
}

#[test]
fn the_derive_anchors_an_atomic_group_from_outside() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(perl)]
    enum Token<'a> {
        #[regex(r"(?>a|ab)")]
        A,
        #[regex(r#"(["'])(.*)\1$"#)]
        Quoted(char, &'a str),
        #[regex(r"(\w+)(?!(-))")]
        Word(&'a str, Option<char>),
    }
    assert_eq!(Token::from_regex("a"), Ok(Token::A));
    assert_eq!(Token::from_regex("ab"), Ok(Token::Word("ab", None)));
    assert_eq!(Token::from_regex("'x'"), Ok(Token::Quoted('\'', "x")));
    assert!(Token::from_regex("'x'\n").is_err());
}

#[test]
fn a_list_reports_each_rule_from_its_own_keep() {
    macro_rules! lists {
        ($($rule:literal),*) => {{
            let built = |sticky| RegexListBuilder::new([$($rule),*]).perl(true).sticky(sticky).build();
            [
                regex_list![$($rule,)* perl].clone(),
                regex_list![$($rule,)* perl, sticky].clone(),
                regex_list![$($rule,)* perl, optimize = size].clone(),
                built(false).unwrap(),
                built(true).unwrap(),
            ]
        }};
    }
    for list in lists![r"i\Kf", r"([a-z]+)=\K(\d)", "[a-z]+", r" \K"] {
        let tokens = list.find_iter("if  x=1y").map(|(rule, found)| (rule, found.range()));
        assert!(tokens.eq([(0, 1..2), (3, 3..3), (3, 4..4), (1, 6..7), (2, 7..8)]));
        let (rule, groups) = list.captures("x=1").unwrap();
        assert_eq!((rule, groups.extract()), (1, ("1", ["x", "1"])));
    }
}

#[test]
fn keep_works_with_more_groups_than_fit_inline() {
    let pattern = format!(r"{}\Kb", "(a)".repeat(20));
    let (text, list) =
        ("a".repeat(21) + "b", RegexListBuilder::new([&pattern]).perl(true).build().unwrap());
    for groups in
        [build(&pattern).unwrap().captures(&text).unwrap(), list.captures(&text).unwrap().1]
    {
        assert_eq!(
            (groups.get(0).unwrap().range(), groups.get(20).unwrap().range()),
            (21..22, 20..21)
        );
    }
}

#[test]
fn iterating_stays_linear() {
    let run = "a".repeat(45_000);
    for regex in [regex!(r"\w+@|\w\K", perl), &build(r"\w+@|\w\K").unwrap()] {
        assert_eq!(regex.find_iter(&run).count(), run.len());
    }
    for regex in [regex!(r"(?>a.*b|a)c", perl), &build(r"(?>a.*b|a)c").unwrap()] {
        assert!(!regex.is_match(&format!("c{run}")));
    }
}
