#![deny(deprecated)]

use static_regex::{regex_replace, regex_replace_all};

fn main() {
    regex_replace!(r"(\w+)=(\d+)", "a", r"\2=\1");
    regex_replace_all!(r"\w+", "a", "<$&>");
    regex_replace!(r"(?<key>\w+)", "a", "$<key>: $key");
}
