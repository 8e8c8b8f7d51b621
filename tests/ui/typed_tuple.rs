use static_regex::regex_captures;

fn main() {
    let _ = regex_captures!("(a)");
    let _ = regex_captures!("(a", "text");
    let _ = regex_captures!("(a)", "text", ful);
}
