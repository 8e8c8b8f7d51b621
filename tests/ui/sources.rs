use static_regex::{bytes, regex};

fn main() {
    regex!();
    regex!(PATTERN);
    regex!(&format!("{}", 1));
    regex!(concat!("a", PATTERN));
    regex!('a');
    regex!("\d");
    bytes::regex!(b"\xFF");
    regex!(env!("STATIC_REGEX_UNSET"));
    regex!(include_str!());
    regex!(include_str!("missing.txt"));
    regex!(include_str!("../patterns/utf16-unmarked.txt"));
    regex!(include_str!("../patterns/latin1.txt"));
}
