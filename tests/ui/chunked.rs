use static_regex::chunked::regex;

fn main() {
    regex!();
    regex!("(a").search();
    regex!("(?<=key *)[0-9]+");
    regex!("a(?!.*b)");
    regex!("(?=a{0,300}(?=b{0,300}c))");
    regex!("[ab]*a[ab]{40}", engine = dfa);
}
