//! Every macro and every form of automaton, which `.ci/oldest` builds with the oldest Rust.

#[macro_use]
#[path = "../tests/engines/cases.rs"]
mod cases;

use static_regex::{
    FromRegex, Regex, bytes, chunked, lazy, pattern, regex, regex_captures, regex_captures_iter,
    regex_find, regex_is_match, regex_list, regex_replace, regex_replace_all, regex_set,
    regex_stream, regex_switch,
};

const TEXT: &str = "<ab> needle x=12 Sherlock Holmes aabababbbababababbaabababc é Шерлок 2031-05";

/// The tests show that these patterns reach every kind of plan.
macro_rules! each_agrees {
    ($options:tt $($pattern:literal,)*) => { $(each_agrees!(@ $pattern $options);)* };
    (@ $pattern:literal [$($option:tt)*]) => { agrees(regex!($pattern, $($option)*)) };
}

macro_rules! each_of_bytes_agrees {
    ([] $($pattern:literal,)*) => {$(
        let (ours, built) = (bytes::regex!($pattern), bytes::Regex::new($pattern).unwrap());
        assert!(ours.find_iter(TEXT.as_bytes()).eq(built.find_iter(TEXT.as_bytes())), "{ours}");
    )*};
}

fn agrees(ours: &Regex) {
    let built = Regex::new(ours.as_str()).unwrap();
    assert!(ours.find_iter(TEXT).eq(built.find_iter(TEXT)), "{ours}");
    assert_eq!(format!("{:?}", ours.captures(TEXT)), format!("{:?}", built.captures(TEXT)));
}

pattern!(tosses = "[ab]*a[ab]{20}");

#[derive(FromRegex)]
#[regex(r"(\d+)x([ab]*a[ab]{20})")]
struct Tossed<'a>(u16, &'a str);

fn main() {
    text_cases!(each_agrees);
    byte_cases!(each_of_bytes_agrees);
    for options in [
        [regex!(r"(\w+)=(\d+)", optimize = size), regex!(tosses!(), optimize = size)],
        [regex!(r"(\w+)=(\d+)", engine = nfa), regex!("(a{1,900})b", engine = nfa)],
        [regex!(r"(\w+)=(\d+)", engine = dfa), regex!("a{1,3000}b", engine = nfa)],
        [regex!(r"(?<=x=)(\d+)(?!.*z)"), regex!(concat!("(?=", tosses!(), ")(a)"))],
    ] {
        options.into_iter().for_each(agrees);
    }

    let kept = regex!(r"(?<=(\w+)=)([12])\K(?!\2).+", perl).captures(TEXT).unwrap();
    assert_eq!((&kept[0][..1], &kept[1]), ("2", "x"));

    const RULES: [&Regex; 1] = [regex!(tosses!())];
    const _: () = assert!(regex_is_match!(r"\d", "a1") && !regex_is_match!(tosses!(), "ab"));
    let (bytes, run) = (TEXT.as_bytes(), RULES[0].find(TEXT).unwrap().as_str());
    assert!(bytes::regex_is_match!("needle", bytes));
    assert_eq!(regex_find!(tosses!(), TEXT), Some(run));
    assert_eq!(regex_captures!(r"(\w+)=(\d+)", TEXT), Some(("x=12", "x", "12")));
    assert_eq!(regex_captures_iter!(concat!("(", tosses!(), ")"), TEXT).count(), 1);
    assert_eq!(regex_replace!(tosses!(), run, "-"), "-");
    assert_eq!(regex_replace_all!("(a)", "aba", "[$1]"), "[a]b[a]");
    assert_eq!(regex_switch!(run, r"\d" => 0, tosses!() => 1), Some(1));
    assert_eq!(regex_switch!(run, r"\d" => { 0 } "a" => { 1 } + 1), Some(2));
    assert_eq!(lazy::regex_if!(r"(?<key>X)="iB, bytes, key), Some(&b"x"[..]));
    assert!(lazy::regex!("A"i).is_match(&lazy::regex_replace!("(b)?", "a", |_, b| b)));
    assert!(matches!(Tossed::from_regex(&format!("7x{run}")), Ok(Tossed(7, it)) if it == run));
    assert!(regex_set!["needle", "quiz"].matches(TEXT).iter().eq([0]));
    assert!(bytes::regex_set![tosses!(), "quiz", "(?<=ab)c"].matches(bytes).iter().eq([0, 2]));
    assert_eq!(regex_list![r"\s+", r"\w+", sticky].find_iter("a b").count(), 3);
    assert_eq!(bytes::regex_list!["quiz", tosses!()].find(bytes).map(|it| it.0), Some(1));
    for regex in [chunked::regex!(tosses!()), chunked::regex!("<[^>]*>(?= n)", optimize = size)] {
        assert_eq!(regex.replace_all(bytes, std::io::sink(), "").unwrap(), 1);
    }
    for mut stream in [regex_stream!(r"\w+="), bytes::regex_stream!(r"\w+=")] {
        _ = stream.feed(bytes);
        assert!(stream.finish());
    }
}
