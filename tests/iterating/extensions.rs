//! The splits and the replacing that the regex crate lacks, against the matches that it finds.

use std::borrow::Cow;
use std::fmt::Debug;

use static_regex::{bytes, regex};

/// The iterator gives `expected` by `next`, `count` and `fold`, also once some items have been taken.
pub fn assert_gives<T: PartialEq + Debug, I: Iterator<Item = T>>(
    make: impl Fn() -> I,
    expected: &[T],
    what: &str,
) {
    let mut stepped = make();
    assert!(expected.iter().all(|item| stepped.next().as_ref() == Some(item)), "{what}");
    assert!(stepped.next().is_none() && stepped.next().is_none(), "{what}");
    assert_eq!(stepped.count(), 0, "{what}");
    for steps in [0, 41, expected.len().saturating_sub(1)] {
        let [counted, folded] = [(); 2].map(|()| {
            let mut items = make();
            (0..steps).for_each(|_| _ = items.next());
            items
        });
        let (rest, mut items) = (expected.get(steps..).unwrap_or_default(), Vec::new());
        folded.for_each(|item| items.push(item));
        assert!(counted.count() == rest.len() && items == rest, "{what} after {steps} steps");
    }
}

/// `$spans` are those of the matches.
macro_rules! check_extensions {
    ($regex:expr, $text:expr, $spans:expr) => {{
        let (regex, text, spans): (_, _, &[std::ops::Range<usize>]) = ($regex, $text, $spans);
        let (mut inclusive, mut keeping, mut start) = (Vec::new(), Vec::new(), 0);
        for span in spans {
            inclusive.push(&text[start..span.end]);
            keeping.extend([&text[start..span.start], &text[span.clone()]]);
            start = span.end;
        }
        inclusive.extend((start < text.len()).then_some(&text[start..]));
        keeping.push(&text[start..]);
        $crate::extensions::assert_gives(
            || regex.split_inclusive(text),
            &inclusive,
            regex.as_str(),
        );
        $crate::extensions::assert_gives(|| regex.split_keeping(text), &keeping, regex.as_str());

        let marked = regex.try_replace_all(text, |_| Ok::<_, ()>("é!")).unwrap();
        let parts = Vec::from_iter(keeping.iter().step_by(2).map(AsRef::<[u8]>::as_ref));
        assert!(AsRef::<[u8]>::as_ref(&*marked) == parts.join("é!".as_bytes()), "{regex}");
    }};
}

#[test]
fn empty_matches_and_empty_texts_split_as_in_the_standard_library() {
    for text in ["", ",", "a", ",a", "a,", "é,,🦀", "a,b,"] {
        for (regex, separator) in [(regex!(","), ","), (regex!(""), ""), (regex!(",,"), ",,")] {
            let expected = Vec::from_iter(text.split_inclusive(separator));
            assert_gives(|| regex.split_inclusive(text), &expected, text);
            let spans = text.match_indices(separator).map(|(at, found)| at..at + found.len());
            check_extensions!(regex, text, &Vec::from_iter(spans));
        }
    }
    check_extensions!(bytes::regex!(""), "é".as_bytes(), &[0..0, 1..1, 2..2]);
}

#[test]
fn what_a_match_leaves_out_belongs_to_the_part_before_it() {
    let comma = regex!(r"\d\K,", perl);
    assert_gives(|| comma.split_keeping("1,a,2,"), &["1", ",", "a,2", ",", ""], "keeping");
    assert_gives(|| comma.split_inclusive("1,a,2,"), &["1,", "a,2,"], "inclusive");
}

#[test]
fn replacing_stops_at_the_first_error() {
    let mut seen = Vec::new();
    let failed = regex!(r"(\w)=(\d+)").try_replace_all("a=1 b=300 c=400", |pair| {
        seen.push(pair.get(1).unwrap().as_str());
        pair[2].parse::<u8>().map(|n| n.to_string()).map_err(|_| pair.get_match().range())
    });
    assert_eq!((failed, seen), (Err(4..9), vec!["a", "b"]));
}

#[test]
fn a_replacement_is_no_template_and_may_borrow_from_the_text() {
    let pair = bytes::regex!(r"(?-u)(.)=\d");
    let kept = pair.try_replace_all(b"\xFF=1 $=2", |it| it.get(1).map(|m| m.as_bytes()).ok_or(()));
    assert_eq!(kept.as_deref(), Ok(&b"\xFF $"[..]));
    assert_eq!(regex!("(a)").try_replace_all("a", |_| Ok::<_, ()>("$1")).as_deref(), Ok("$1"));
    let untouched = regex!("a").try_replace_all("b", |_| Err::<&str, ()>(()));
    assert!(matches!(untouched, Ok(Cow::Borrowed("b"))));
}
