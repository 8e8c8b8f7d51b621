//! What the API promises beyond the `regex` crate.

use std::fmt;

use static_regex::regex;

#[test]
fn locations_from_another_pattern_are_resized() {
    let patterns = [
        regex!("a"),
        regex!("(a)(x)?"),
        regex!("(a)(b)"),
        regex!("(((((((((((((((a)))))))))))))))(b)"),
        #[cfg(feature = "alloc")]
        regex!("((((((((((((((((((a))))))))))))))))))(b)"),
    ];
    for maker in patterns {
        for user in patterns {
            let mut locations = maker.capture_locations();
            maker.captures_read(&mut locations, "ab").unwrap();
            let expected = user.captures("-ab").unwrap();
            assert_eq!(user.captures_read(&mut locations, "-ab"), expected.get(0));
            assert_eq!(locations.len(), expected.len());
            for group in 0..25 {
                let span = expected.get(group).map(|found| (found.start(), found.end()));
                assert_eq!(locations.get(group), span);
            }
        }
    }
}

#[test]
fn replacing_into_a_writer_equals_replace_all() {
    for re in [regex!(""), regex!("(?<n>a*)"), regex!("(b)|c"), regex!("x")] {
        let oracle = regex::Regex::new(re.as_str()).unwrap();
        for haystack in ["", "abc", "éaab🦀"] {
            for template in ["", "-", "[$1|${n}|$$|$]"] {
                let mut out = String::new();
                re.replace_all_into(haystack, template, &mut out).unwrap();
                assert_eq!(out, oracle.replace_all(haystack, template));
            }
        }
    }
}

#[test]
fn replacing_stops_when_the_writer_is_full() {
    struct Short(String);
    impl fmt::Write for Short {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.0.len() + text.len() > 4 {
                return Err(fmt::Error);
            }
            self.0.write_str(text)
        }
    }
    let mut short = Short(String::new());
    let out: &mut dyn fmt::Write = &mut short;
    assert_eq!(regex!("b").replace_all_into("abab.", "<$0$0>", out), Err(fmt::Error));
    assert_eq!(short.0, "a<bb");
}
