fn main() {
    static_regex::regex!(concat!(undefined!(), "a"));
}
