//! A lexer for a small expression language: one regex cuts the text, and an enum reads each piece.
//!
//! `cargo run --example lexer -- 'let area = 3.14 * r * r; # a circle'`

use std::process::ExitCode;

use static_regex::{FromRegex, FromRegexError, Regex, regex};

const SAMPLE: &str = r#"let größe = 1.5 * (x + 42); # comment
if größe >= 10 { say("big \"enough\"") }"#;

/// The last alternative takes any stray character, so that none is passed over in silence.
static LEXEME: &Regex = regex!(r#"#.*|"(?:[^"\\]|\\.)*"|[0-9]+\.[0-9]+|\w+|[<>=!]=|\S"#);

/// The first variant that matches wins, so keywords come before names.
#[derive(FromRegex, Debug, PartialEq)]
enum Token<'a> {
    #[regex("#.*")]
    Comment,
    #[regex("(let|if|else)")]
    Keyword(&'a str),
    #[regex("([0-9]+)")]
    Integer(i64),
    #[regex(r"([0-9]+\.[0-9]+)")]
    Float(f64),
    #[regex(r"([\w--\d]\w*)")]
    Name(&'a str),
    #[regex(r#"(?s)"(.*)""#)]
    Text(&'a str),
    #[regex("([<>=!]=|[-+*/<>=!(){};,])")]
    Symbol(&'a str),
}

fn tokens(source: &str) -> Result<Vec<Token<'_>>, String> {
    let read = LEXEME.find_iter(source).map(|lexeme| {
        Token::from_regex(lexeme.as_str()).map_err(|error| {
            let problem = match error {
                FromRegexError::NoMatch => "is not a token",
                _ => "is too big",
            };
            format!("`{}` at byte {} {problem}", lexeme.as_str(), lexeme.start())
        })
    });
    read.filter(|token| *token != Ok(Token::Comment)).collect()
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
    use Token::{Float, Integer, Keyword, Name, Symbol, Text};
    let expected =
        [Keyword("if"), Name("iffy"), Symbol("<="), Float(1.5), Integer(2), Text(r##"#\""##)];
    assert_eq!(tokens(r##"if iffy<=1.5 2 "#\"" # end"##).unwrap(), expected);
    assert_eq!(tokens("a \"b").unwrap_err(), "`\"` at byte 2 is not a token");
    assert_eq!(
        tokens("9999999999999999999").unwrap_err(),
        "`9999999999999999999` at byte 0 is too big"
    );
}
