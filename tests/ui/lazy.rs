use static_regex::lazy::*;

fn main() {
    regex!("(a");
    lazy_regex!("a"g);
    regex_is_match!(r"(?-u)\xFF", "a");
    regex_find!("a");
    regex_if!("a", "a");
    bytes_regex_if!("[z-a]", b"a", 1);
}
