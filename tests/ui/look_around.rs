use static_regex::{regex, regex_is_match, regex_stream};

fn main() {
    regex!(r"\d{1,3}+(?!px)");
    regex!(r"(?>\w+)");
    regex!(r"a+?+", possessive);
    regex!(r"(?=(?=(?=(?=(?=(?=(?=(?=(?=(?=(?=a)))))))))))");
    regex!(r"(?=()()()()()()()()()()()()()()()()())");
    regex!(r"(?=[ab]*a[ab]{40}c)", engine = dfa);
    regex_stream!(r"\d+(?=px)");
    regex_is_match!(r"\d+(?=px)", "1px");
}
