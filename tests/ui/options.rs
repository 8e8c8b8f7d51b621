use static_regex::regex;

fn main() {
    regex!("a", prefx);
    regex!("a", optimise = size);
    regex!("a", dfa);
    regex!("a", case_insensitive);
    regex!("a", greedy);
    regex!("a", "text");
    regex!("a", ascii, ascii);
    regex!("a", engine = dfa, engine = nfa);
    regex!("a", prefix, suffix);
    regex!("a", full = true);
    regex!("a", engine);
    regex!("a", optimize = fast);
    regex!("a",, full);
    regex!("a" full);
}
