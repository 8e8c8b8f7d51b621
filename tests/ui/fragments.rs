use static_regex::{pattern, regex};

macro_rules! own {
    () => {
        "a"
    };
}

pattern!(open = "(a");
pattern!(constant = DIGITS);
pattern!("a");

fn main() {
    regex!(concat!(open!(), "b"));
    regex!(constant!());
    regex!(concat!(own!(), "b"));
}
