use static_regex::regex;

macro_rules! tenfold {
    ($p:expr) => {
        regex!(concat!($p, $p, $p, $p, $p, $p, $p, $p, $p, $p))
    };
}

fn main() {
    regex!("[ab]*a[ab]{40}", engine = dfa);
    regex!("(?:(?:a{1000}){1000}){1000}");
    tenfold!(r"(?i)[\S][\S][\S][\S][\S][\S][\S][\S][\S][\S]");
}
