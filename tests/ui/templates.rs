use static_regex::{regex_replace, regex_replace_all};

fn main() {
    regex_replace!(r"(?<name>\w+)", "a", "Dear $nmae,");
    regex_replace_all!(r"(\w+)=(\d+)", "a", "$3=$1");
    regex_replace!(r"(\d+)", "a", "$1x");
    regex_replace!(r"(\d+)", "a", "$100");
    regex_replace!(r"(?<key>\w+)", "a", "$key_old");
    regex_replace!(r"(?<größe>\d+)", "a", "$größe cm");
    regex_replace!(r"(?<é>\d+)", "a", "$é");
    regex_replace!(r"(?<key>\w+)", "a", "${key=");
    regex_replace!(r"(?<key>\w+)", "a", "$HOME/$key");
    regex_replace!(r"\w+", "a", concat!("US", "$5"));
    regex_replace!(r"\w+", "a");
}
