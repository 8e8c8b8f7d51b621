use static_regex::{bytes, regex};

fn main() {
    regex!(r"(\d+");
    regex!("a)");
    regex!("[a-z");
    regex!("[z-a]");
    regex!(r"[\w-.]");
    regex!("*.rs");
    regex!("a{3,1}");
    regex!("a{,3}");
    regex!(r"\p{Cyrilic}");
    regex!(r"\d+(?=px");
    regex!(r"(\w)\1");
    regex!(r"end\Z");
    regex!("(?<n>a)|(?<n>b)");
    regex!(r"(?-u)\xFF");
    bytes::regex!("(?-u)[é]");
    regex!("日本語[語-日]");
    regex!(
        r"(?x)
        (?<year>\d{4})
        -(?<month>\d{2)
        "
    );
    regex!(concat!("(", "a"));
}
