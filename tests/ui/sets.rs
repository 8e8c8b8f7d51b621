use static_regex::regex_set;

const DIGITS: &str = "[0-9]+";

fn main() {
    regex_set!["a", "b(c", "d"];
    regex_set!["a", DIGITS, "d"];
    regex_set!["a", "b", ful];
    regex_set!["a", "[ab]*a[ab]{200}c[ab]{200}", "d", engine = dfa];
    regex_set!["a", "(?:(?:a{1000}){1000}){1000}"];
}
