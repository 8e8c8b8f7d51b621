use static_regex::regex_switch;

fn main() {
    regex_switch!("a");
    regex_switch!("a" "b" => 1);
    regex_switch!("a", "a" => 1, "(b" => 2);
    regex_switch!("a", "a" => 1, _ => 2);
    regex_switch!("a", full, "a" => 1);
    regex_switch!("a", "a" => 1, ful);
    regex_switch!("a", "(?<self>a)" => 1);
    regex_switch!("a", "(?<a.b>a)" => 1);
    regex_switch!("a", "a" => 1 + 1 "b" => 2);
    regex_switch!("a", "a" => { 1 } "b" 2);
    regex_switch!("a", "a" => 1, "b" =>);
    regex_switch!("a", "a" => 1, => 2);
    regex_switch!("a", "a" if true => 1);
    regex_switch!("a", "a" | "b" => 1);
    regex_switch!("a", "a" => 1 +, "b" => 2);
    regex_switch!("a", "a" => 1; "b" => 2);
}
