use static_regex::regex_switch;

fn main() {
    regex_switch!("a",
        "a" => { 1 }
        "(?<word>b)" => word,
        "c" => 3,
    );
    let _: Option<u8> = regex_switch!("a", "a" => 1, "b" => { 'b' });
    regex_switch!(7, "a" => 1);
}
