use static_regex::regex_list;

fn main() {
    regex_list!["a", "b(c", "d"];
    regex_list!["a", "b", stiky];
    regex_list!["a", "[ab]*a[ab]{200}c[ab]{200}", "d", engine = dfa];
    regex_list!["a", "(?:(?:a{1000}){1000}){1000}"];
    regex_list!["(?:a{1000}){300}", "(?:b{1000}){300}"];
}
