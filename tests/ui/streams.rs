use static_regex::{bytes::regex_stream as bytes_stream, regex_stream};

fn main() {
    regex_stream!();
    regex_stream!("(a").feed(b"a");
    regex_stream!("[ab]*a[ab]{40}$");
    regex_stream!("a", engine = nfa);
    bytes_stream!(r"\b(?-u:\xFF)");
}
