//! A user's program, which `.ci/package` builds outside the checkout.

use static_regex::{FromRegex, Regex, regex, regex_captures, regex_set};

static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d{2})");

#[derive(FromRegex)]
#[regex(r"(\d+)x(\d+)")]
struct Size(u16, u16);

fn main() {
    assert_eq!(&DATE.captures("due 2031-05").unwrap()["month"], "05");
    assert_eq!(regex_captures!(r"(\w+)=(\d+)", "n=3"), Some(("n=3", "n", "3")));
    assert!(regex_set![r"\d", "z"].matches("quiz").iter().eq([1]));
    assert!(matches!(Size::from_regex("640x480"), Ok(Size(640, 480))));
    assert_eq!(Regex::new(r"\s+").unwrap().replace_all("a \t b", "_"), "a_b");
    #[cfg(feature = "explain")]
    assert!(DATE.explain("2031-").unwrap().to_string().starts_with("at byte 5"));
    println!("all is well");
}
