//! Each mistake is one error, with no type error or unused import in its wake.

use static_regex::{Regex, regex};

static IN_STATIC: &Regex = regex!("(");
const IN_ARRAY: [&Regex; 2] = [regex!("a"), regex!("(")];

macro_rules! forward {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    let inferred = regex!("(");
    let _: bool = inferred.is_match("") && IN_STATIC.is_match("") && IN_ARRAY[0].is_match("");
    for found in regex!("(").find_iter("") {
        println!("{}", found.as_str());
    }
    regex!("(").is_match("");
    forward!("(");
}
