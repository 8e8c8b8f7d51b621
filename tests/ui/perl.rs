use static_regex::{FromRegex, regex, regex_stream};

#[derive(FromRegex)]
#[regex(r"a\hb")]
struct Spaced;

#[derive(FromRegex)]
enum Word {
    #[regex(r"a\b", perl)]
    Theirs,
    #[regex(r"b\b")]
    Ours,
}

fn main() {
    regex!(r#"(["']).*?\1"#);
    regex!("(?x)[ ]a");
    regex!(r"\Gabc");
    regex!(r"(\w+) \1", perl);
    regex!(r"\((?R)*\)", perl);
    regex!(r"([a-z])([a-z])([a-z])([a-z])\1\2\3\4", perl);
    regex_stream!(r"(?>ab|a)b", perl);
}
