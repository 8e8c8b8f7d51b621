use static_regex::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex = "a"]
struct NotAList;

#[derive(FromRegex)]
#[regex(PATTERN)]
struct Constant;

#[derive(FromRegex)]
#[regex("a")]
#[regex("b")]
struct TwoPatterns;

#[derive(FromRegex)]
#[regex("a", prefix)]
struct PartOfTheText;

#[derive(FromRegex)]
#[regex("a", crate = "static_regex")]
struct QuotedCrate;

#[derive(FromRegex)]
#[regex("a")]
enum PatternOnEnum {
    A,
}

#[derive(FromRegex)]
enum BareVariant {
    #[regex("a")]
    A,
    B,
}

#[derive(FromRegex)]
enum BadSyntax {
    #[regex("a")]
    A,
    #[regex("(b")]
    B,
}

#[derive(FromRegex)]
enum EngineOnVariant {
    #[regex("a", engine = nfa)]
    A,
}

#[derive(FromRegex)]
enum Empty {}

#[derive(FromRegex)]
#[regex("(?<a>1)")]
union Union {
    a: u8,
}

fn main() {}
