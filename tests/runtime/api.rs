//! The constructors and the builder's flags.

use static_regex::{Error, Regex, RegexBuilder, bytes, regex};

use crate::answers;

#[test]
fn it_is_the_macros_type_with_the_same_facts() {
    const PATTERN: &str = r"(?<key>\w+)=(?:(\d+)|'(?<quoted>.*)')";
    let built = [PATTERN.parse(), Regex::try_from(PATTERN), Regex::try_from(PATTERN.to_string())];
    let precompiled = regex!(r"(?<key>\w+)=(?:(\d+)|'(?<quoted>.*)')");
    for regex in built.map(Result::unwrap).iter().chain([precompiled]) {
        assert_eq!(
            (regex.as_str(), regex.captures_len(), regex.static_captures_len()),
            (PATTERN, 4, Some(3))
        );
        assert!(regex.capture_names().eq([None, Some("key"), None, Some("quoted")]));
        assert_eq!(regex.replace_all("a=1 b='c'", "$2$quoted:$key"), "1:a c:b");
        assert_eq!(format!("{regex:?}"), format!("{precompiled:?}"));
    }
}

#[test]
fn captures_and_clones_outlive_the_regex() {
    let regex = Regex::new("(?<digit>[0-9])").unwrap();
    let (captures, clone) = (regex.captures("a1").unwrap(), regex.clone());
    drop(regex);
    assert_eq!((&captures["digit"], captures.extract().1), ("1", ["1"]));
    assert!(clone.is_match("2"));
}

#[test]
fn errors_have_the_macros_carets_and_hints() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        Regex::new(r"é\p{Greak}").unwrap_err().into();
    assert_eq!(
        error.to_string(),
        "unknown Unicode class\n    é\\p{Greak}\n     ^^^^^^^^^\nhint: did you mean `Greek`?"
    );
    assert!(matches!(Regex::new(r"(?-u)\xFF"), Err(Error::Syntax(_))));
    assert!(bytes::Regex::new(r"(?-u)\xFF").unwrap().is_match(b"\xFF"));
}

#[test]
fn each_flag_does_what_it_does_in_the_regex_crate() {
    let text = "Éa A\r\nab\0a\0\nb";
    macro_rules! check {
        ($($pattern:literal $(.$flag:ident($value:expr))+;)+) => {$(
            let pattern = &String::from($pattern);
            let ours = RegexBuilder::new(pattern)$(.$flag($value))+.build().unwrap();
            let theirs = regex::RegexBuilder::new(pattern)$(.$flag($value))+.build().unwrap();
            assert_eq!(answers!(ours, text), answers!(theirs, text), $pattern);
            let plain = Regex::new($pattern).ok().map(|plain| answers!(plain, text));
            assert_ne!(Some(answers!(ours, text)), plain, $pattern);
        )+};
    }
    check! {
        r"\w+".unicode(false);
        "é|(?-i:a)".case_insensitive(true);
        "^.".multi_line(true);
        ".+".dot_matches_new_line(true);
        "(?m).$".crlf(true);
        "(.+)(a*?)".swap_greed(true);
        "a b # comment".ignore_whitespace(true);
        r"\101".octal(true);
        ".+".line_terminator(0);
        "^(a)|(b)$".line_terminator(0).multi_line(true);
        "(?m)^()".line_terminator(b'\r');
        r"(?m)^\w".line_terminator(b'a');
    }
}

#[test]
fn a_terminator_that_cannot_work_is_refused() {
    let refusal =
        |pattern, byte| RegexBuilder::new(pattern).line_terminator(byte).build().unwrap_err();
    assert!(refusal("(?m)^", 0xFF).to_string().contains("must be ASCII"));
    assert!(refusal("(?m:^)(?mR:$)", 0).to_string().contains("cannot be mixed"));
    let raw = |pattern| bytes::RegexBuilder::new(pattern).line_terminator(0xFF).build();
    assert!(raw(r"(?m)^a\b").unwrap_err().to_string().contains("Unicode word boundaries"));
    assert_eq!(raw(r"(?m)^a").unwrap().find(b"\na\xFFa").unwrap().start(), 3);
}
