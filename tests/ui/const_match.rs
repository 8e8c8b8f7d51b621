use static_regex::regex_is_match;

const _: bool = regex_is_match!("a");
const _: bool = regex_is_match!("(a", "a");
const _: bool = regex_is_match!("^[ab]*a[ab]{40}$", "a", engine = dfa);
const _: bool = regex_is_match!("a{5000}", "a", engine = nfa);
const _: bool = regex_is_match!("a", b"a");

fn main() {}
