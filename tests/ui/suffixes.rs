use static_regex::{regex, regex_find};

fn main() {
    regex!("a"q);
    regex!("a"ii);
    regex!("a"B);
    regex_find!("a"g, "a");
    regex!("[z-a]"i);
}
