use static_regex::regex_replace;

fn main() {
    regex_replace!(r"(\w+)=(\d+)", "a", |key, _value| key);
}
