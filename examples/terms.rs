//! Lists what the Apache licence defines, how often it uses each term, and where it points to.
//!
//! `cargo run --release --example terms`

use static_regex::{Regex, regex};

const LICENCE: &str = include_str!("../LICENSE-APACHE");

static DEFINITION: &Regex =
    regex!(r#""(?<term>[A-Z][\w ]+)"\s+(?:\w+\s+|\([^)]*\)\s+)?shall\s+mean"#);
static LINK: &Regex = regex!(r"https?://\S+");

fn report(text: &str) -> Vec<String> {
    // The licence wraps its lines, even inside a term.
    let text = regex!(r"\s+").replace_all(text, " ");
    let terms = DEFINITION.captures_iter(&text).map(|definition| {
        let term = &definition["term"];
        format!("{:3} × {term}", text.matches(term).count())
    });
    terms.chain(LINK.find_iter(&text).map(|link| format!("see {}", link.as_str()))).collect()
}

fn main() {
    println!("{}", report(LICENCE).join("\n"));
}

#[test]
fn terms_are_counted_across_line_ends() {
    let text = "\"Legal\n  Entity\" shall mean a Legal Entity.\n\"You\" (or \"Your\") shall mean it. See http://a.example/b";
    assert_eq!(report(text), ["  2 × Legal Entity", "  2 × You", "see http://a.example/b"]);
}
