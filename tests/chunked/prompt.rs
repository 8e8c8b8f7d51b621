//! A piece comes out as soon as it is decided.

use static_regex::chunked::Regex;

use crate::cutting::{Log, whole};
use crate::forms;

/// In `text`, a `|` stands after what must have been handed on once all of it is fed.
#[track_caller]
fn assert_hands_on(forms: [Regex; 4], text: &str, matches: usize) {
    let (handed, text) = (text.find('|').unwrap(), text.replace('|', ""));
    for (form, subject) in forms.iter().enumerate() {
        for length in [1, 3, 100] {
            let (mut search, mut log) = (subject.search(), Log::new(subject, text.as_bytes()));
            text.as_bytes().chunks(length).for_each(|chunk| log.feed(&mut search, chunk));
            assert_eq!(
                (log.handed, log.matches.len()),
                (handed, matches),
                "form {form}, by {length}"
            );
        }
    }
}

#[test]
fn a_match_comes_with_its_last_byte_if_nothing_could_change_it() {
    assert_hands_on(forms!(r"\+CSQ: ([0-9]+),[0-9]+\r\n"), "OK\r\n+CSQ: 17,0\r\n|", 1);
    assert_hands_on(forms!(r"(?m)^(OK|ERROR)\r?\n"), "x\nOK\n|", 1);
    assert_hands_on(forms!(r"\b(é+);"), "a éé;|", 1);
    assert_hands_on(forms!("a|ab"), "a|", 1);
    assert_hands_on(forms!("(?s)<.*?>"), "<a> b <c>|", 2);
    assert_hands_on(forms!("[0-9]{1,3}"), "123|", 1);
    assert_hands_on(forms!(r"(?<=\$ )[0-9]"), "$ 1|", 1);
}

#[test]
fn a_match_waits_for_what_could_change_it() {
    assert_hands_on(forms!("ab|a"), "x|a", 0);
    assert_hands_on(forms!(r"OK\b"), "..|OK", 0);
    assert_hands_on(forms!("(?Rm)a$\r?$"), "|a\r", 0);
    assert_hands_on(forms!("a.*z|b"), "b|abb", 1);
    assert_hands_on(forms!("a.*z|b"), "babb\n|", 3);
    assert_hands_on(forms!(r"\d+(?!px)"), "1 |2p", 1);
}

#[test]
fn a_look_ahead_waits_no_longer_than_its_answer_does() {
    assert_hands_on(forms!("a(?=.{0,80}x)"), "a--x|", 1);
    assert_hands_on(forms!("a(?=bcd)"), "abx|", 0);
    assert_hands_on(forms!("a(?!bcd)"), "abx|", 1);
    assert_hands_on(forms!("a(?=(b{1,3}))"), "|abb", 0);
}

#[test]
fn text_is_held_only_from_the_first_start_that_may_match() {
    assert_hands_on(forms!("aab"), "aaaaaa|aa", 0);
    assert_hands_on(forms!(r"\w+@\w+"), "to: |me", 0);
    assert_hands_on(forms!(r#""[^"]*""#), r#""a" b|"#, 1);
    assert_hands_on(forms!("^ab"), "ba|", 0);
    assert_hands_on(forms!("(?<=x)ab"), "xba|", 0);
    assert_hands_on(forms!(r"\bab"), "ba|", 0);
}

#[test]
fn the_manual_names_what_waits_longer_than_it_must() {
    assert_hands_on(forms!("(?=abcd)x"), "|abc", 0);
    assert_hands_on(forms!(r"(a)(?:\b|\B)"), "|a", 0);
}

#[test]
fn a_pattern_of_bytes_does_not_wait_for_the_rest_of_a_character() {
    for subject in forms!(r"(?s-u)\xC3\xA9.") {
        let text = b"\xE2\xC3\xA9\xF0";
        let mut log = Log::new(&subject, text);
        log.feed(&mut subject.search(), text);
        assert_eq!((log.handed, log.matches.len()), (4, 1));
    }
}

/// Every text of up to `most` of the `letters`.
fn texts_of(letters: &[u8], most: u32) -> impl Iterator<Item = Vec<u8>> {
    let base = letters.len();
    (0..=most).flat_map(move |length| {
        let letter = move |number: usize, place| letters[number / base.pow(place) % base];
        (0..base.pow(length)).map(move |number| (0..length).map(|at| letter(number, at)).collect())
    })
}

#[test]
fn exactly_what_all_continuations_agree_on_is_handed_on() {
    let patterns = [
        forms!("ab|b+ "),
        forms!("a.*?b"),
        forms!("(a|ab)( b)?"),
        forms!(r"\ba+\b|b"),
        forms!("a[^a]*a|b$"),
        forms!("a{2}b| {1,2}"),
    ];
    for forms in patterns {
        let oracle = regex::bytes::Regex::new(forms[0].as_str()).unwrap();
        for text in texts_of(b"ab ", 5) {
            let outcomes = Vec::from_iter(
                texts_of(b"ab ", 3).map(|more| whole!(oracle, &[&text[..], &more].concat())),
            );
            let is_common =
                |&index: &usize| outcomes.iter().all(|it| it.get(index) == outcomes[0].get(index));
            let sure = (0..outcomes[0].len()).take_while(is_common).count();
            let next_starts =
                outcomes.iter().filter_map(|it| Some(it.get(sure)?[0].clone()?.start));
            let handed = next_starts.fold(text.len(), usize::min);
            for subject in &forms {
                let (mut search, mut log) = (subject.search(), Log::new(subject, &text));
                text.chunks(2).for_each(|chunk| log.feed(&mut search, chunk));
                let case = format!("{subject} on \"{}\"", text.escape_ascii());
                assert_eq!((log.handed, log.matches.len()), (handed, sure), "{case}");
            }
        }
    }
}
