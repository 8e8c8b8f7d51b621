use static_regex::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<year>\d{4})-(?<month>\d\d)")]
struct Misspelt {
    year: u16,
    mnoth: u8,
}

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct Unnamed {
    r#type: u8,
}

#[derive(FromRegex)]
#[regex(r"(\d+)(,|;)(\d+)")]
struct TooManyGroups(u8, u8);

#[derive(FromRegex)]
enum TooFewGroups {
    #[regex(r"\d+")]
    Number(u8),
}

#[derive(FromRegex)]
#[regex(r"(?<host>\w+)(?::(?<port>\d+))?")]
struct OptionalByName<'a> {
    host: &'a str,
    port: u16,
}

#[derive(FromRegex)]
#[regex("(a)|b")]
struct OptionalByPosition<'a>(&'a str);

#[derive(FromRegex)]
#[regex("(.*)")]
struct BorrowsBytes<'a>(&'a [u8]);

#[derive(FromRegex)]
#[regex("(.*)")]
struct NotFromStr(Vec<u8>);

#[derive(FromRegex)]
#[regex("(.*)")]
struct PatternOnField(#[regex("a")] String);

fn main() {
    // A use of the type adds no error of its own.
    let _ = Misspelt::from_regex("2031-05");
}
