//! A lexer for a small expression language, as a sticky list of rules.
//!
//! `cargo run --example lexer -- 'let area = 3.14 * r * r; # a circle'`

use std::process::ExitCode;

use static_regex::{RegexList, regex_list};

const SAMPLE: &str = r#"let größe = 1.5 * (x + 42); # comment
if größe >= 10 { say("big \"enough\"") }"#;

/// The first rule that matches wins, so keywords come before names. The last takes any stray character.
static RULES: &RegexList = regex_list![
    r"\s+|#.*",
    r"(?:let|if|else)\b",
    r"[0-9]+(?:\.[0-9]+)?",
    r"\w+",
    r#"(?s)"((?:[^"\\]|\\.)*)""#,
    "[<>=!]=|[-+*/<>=!(){};,]",
    ".",
    sticky,
];

#[derive(Debug, PartialEq)]
enum Token<'a> {
    Keyword(&'a str),
    Number(f64),
    Name(&'a str),
    Text(&'a str),
    Symbol(&'a str),
}

fn tokens(source: &str) -> Result<Vec<Token<'_>>, String> {
    let read = RULES.captures_iter(source).filter(|(rule, _)| *rule != 0).map(|(rule, groups)| {
        let (text, start) = (groups.get_match().as_str(), groups.get_match().start());
        Ok(match (rule, text.parse()) {
            (1, _) => Token::Keyword(text),
            (2, Ok(number)) => Token::Number(number),
            (3, _) => Token::Name(text),
            (4, _) => Token::Text(groups.extract::<1>().1[0]),
            (5, _) => Token::Symbol(text),
            _ => return Err(format!("`{text}` at byte {start} is not a token")),
        })
    });
    read.collect()
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    match tokens(&argument.as_ref().map_or(SAMPLE.into(), |source| source.to_string_lossy())) {
        Ok(tokens) => {
            println!("{tokens:?}");
            ExitCode::SUCCESS
        }
        Err(problem) => {
            eprintln!("error: {problem}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn reads_each_kind_of_token_and_places_each_error() {
    use Token::{Keyword, Name, Number, Symbol, Text};
    let expected =
        [Keyword("if"), Name("iffy"), Symbol("<="), Number(1.5), Number(2.0), Text(r##"#\""##)];
    assert_eq!(tokens(r##"if iffy<=1.5 2 "#\"" # end"##).unwrap(), expected);
    assert_eq!(tokens("a \"b").unwrap_err(), "`\"` at byte 2 is not a token");
}
