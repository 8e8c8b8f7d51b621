//! Code as users of the `regex` crate write it.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use super::subject::{self, Captures, NoExpand, Regex, Replacer, bytes, regex};

#[test]
fn types_have_their_names_and_traits() {
    fn shareable<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}
    fn value<T: Copy + Eq>(_: &T) {}
    fn cloneable<T: Clone + Debug>(_: &T) {}
    fn displayable<T: Display>(_: &T) {}
    fn count<T: FusedIterator + Debug + Send>(iterator: T) -> usize {
        iterator.count()
    }
    fn len<T: ExactSizeIterator + FusedIterator + Clone + Debug>(iterator: T) -> usize {
        iterator.len()
    }
    macro_rules! check {
        ($module:ident, $haystack:expr) => {
            let re: &'static $module::Regex = $module::regex!("(a)");
            let found: $module::Match<'static> = re.find($haystack).unwrap();
            let captures: $module::Captures<'static> = re.clone().captures($haystack).unwrap();
            let locations: $module::CaptureLocations = re.capture_locations();
            shareable(&(re.clone(), found, &captures, &locations));
            cloneable(&(re.clone(), locations, $module::NoExpand($haystack)));
            displayable(re);
            value(&found);
            assert_eq!(Range::from(found), 1..2);
            assert_eq!(count::<$module::Matches<'_, '_>>(re.find_iter($haystack)), 2);
            assert_eq!(count::<$module::CaptureMatches<'_, '_>>(re.captures_iter($haystack)), 2);
            assert_eq!(count::<$module::Split<'_, '_>>(re.split($haystack)), 3);
            assert_eq!(count::<$module::SplitN<'_, '_>>(re.splitn($haystack, 2)), 2);
            assert_eq!(len::<$module::CaptureNames<'_>>(re.capture_names()), 2);
            assert_eq!(len::<$module::SubCaptureMatches<'_, '_>>(captures.iter()), 2);
        };
    }
    check!(subject, "banal");
    check!(bytes, b"banal");
}

#[test]
fn results_outlive_the_regex_and_the_captures() {
    fn parts<'h>(re: &Regex, haystack: &'h str) -> (&'h str, &'h str, [&'h str; 2]) {
        let captures = re.captures(haystack).unwrap();
        (
            captures.get(1).unwrap().as_str(),
            captures.name("v").unwrap().into(),
            captures.extract().1,
        )
    }
    assert_eq!(parts(&regex!("(.)=(?<v>.)").clone(), "x=1"), ("x", "1", ["x", "1"]));

    let found = bytes::regex!("(?-u)\\xFF+").find(b"a\xFF\xFF").unwrap();
    assert_eq!((found.as_bytes(), found.len(), found.is_empty()), (found.into(), 2, false));
}

#[test]
fn matches_are_equal_only_in_equal_haystacks() {
    let re = regex!("a");
    assert_eq!(re.find("ab"), re.find(&String::from("ab")));
    assert_ne!(re.find("ab"), re.find("ac"));
}

#[test]
fn an_iterator_stays_finished() {
    let re = regex!("a*");
    let (mut found, mut parts) = (re.find_iter("ba"), re.split("ba"));
    assert_eq!((found.by_ref().count(), parts.by_ref().count()), (2, 3));
    assert_eq!((found.next(), parts.next()), (None, None));
}

#[test]
fn shortest_match_ends_a_match_no_later_than_find() {
    let end = regex!("ab+").shortest_match_at("ab abbb", 1).unwrap();
    assert!((5..=7).contains(&end));
}

#[test]
fn extract_skips_the_groups_that_took_no_part() {
    let captures = bytes::regex!("(a)(b)|(c)(d)").captures(b"cd").unwrap();
    assert_eq!(captures.extract(), (&b"cd"[..], [&b"c"[..], b"d"]));
    assert_eq!(&captures[4], b"d");
}

#[test]
fn misuse_panics() {
    let optional = || regex!("(a)(?<b>b)?").captures("a").unwrap();
    assert!(catch_unwind(|| optional()[2].len()).is_err());
    assert!(catch_unwind(|| optional()[3].len()).is_err());
    assert!(catch_unwind(|| optional()["b"].len()).is_err());
    assert!(catch_unwind(|| optional()["c"].len()).is_err());
    assert!(catch_unwind(|| optional().extract::<1>()).is_err());
    assert!(catch_unwind(|| regex!("(a)").captures("a").unwrap().extract::<0>()).is_err());
    assert!(catch_unwind(|| regex!("a").find_at("a", 3)).is_err());
    assert!(catch_unwind(|| bytes::regex!("a").is_match_at(b"a", usize::MAX)).is_err());
}

#[test]
fn every_kind_of_replacer_is_accepted() {
    let (re, owned) = (regex!("(b)"), String::from("$1$1"));
    let cow = Cow::from("$1$1");
    for replaced in [
        re.replace("abcb", "$1$1"),
        re.replace("abcb", &owned),
        re.replace("abcb", owned.clone()),
        re.replace("abcb", &cow),
        re.replace("abcb", cow.clone()),
        re.replace("abcb", NoExpand("bb")),
        re.replace("abcb", |captures: &Captures| captures[1].repeat(2)),
        re.replace("abcb", |_: &Captures| "bb"),
    ] {
        assert_eq!(replaced, "abbcb");
    }
    assert_eq!(re.replace_all("abcb", NoExpand("$1")), "a$1c$1");

    let (re, owned) = (bytes::regex!("(b)"), b"$1$1".to_vec());
    let cow = Cow::from(&owned);
    for replaced in [
        re.replace(b"abcb", b"$1$1"),
        re.replace(b"abcb", *b"$1$1"),
        re.replace(b"abcb", &owned[..]),
        re.replace(b"abcb", &owned),
        re.replace(b"abcb", owned.clone()),
        re.replace(b"abcb", &cow),
        re.replace(b"abcb", cow.clone()),
        re.replace(b"abcb", bytes::NoExpand(b"bb")),
        re.replace(b"abcb", |captures: &bytes::Captures| captures[1].repeat(2)),
    ] {
        assert_eq!(*replaced, *b"abbcb");
    }
}

#[test]
fn a_replacer_of_ones_own_keeps_its_state_by_reference() {
    #[derive(Debug)]
    struct Numbering(u32);
    impl Replacer for Numbering {
        fn replace_append(&mut self, _: &Captures<'_>, dst: &mut String) {
            self.0 += 1;
            dst.push_str(&self.0.to_string());
        }
    }
    let mut numbering = Numbering(0);
    assert_eq!(regex!("#").replacen("# # #", 2, numbering.by_ref()), "1 2 #");
    let lent: subject::ReplacerRef<'_, Numbering> = numbering.by_ref();
    assert_eq!(format!("{lent:?}"), "ReplacerRef(Numbering(2))");
    assert_eq!(regex!("#").replace_all("# #", lent), "3 4");
}

#[test]
fn a_fixed_replacement_is_never_expanded() {
    struct Fixed;
    impl Replacer for Fixed {
        fn replace_append(&mut self, _: &Captures<'_>, dst: &mut String) {
            dst.push_str("expanded");
        }
        fn no_expansion<'r>(&'r mut self) -> Option<Cow<'r, str>> {
            Some("fixed".into())
        }
    }
    assert_eq!(regex!("a").replace("a", Fixed.by_ref()), "fixed");
    assert_eq!("plain".no_expansion().as_deref(), Some("plain"));
    assert_eq!("$0".no_expansion(), None);
}
