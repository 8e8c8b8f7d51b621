//! Records what each method returns, a line for each call.

use super::subject::{bytes, regex};

const TEXTS: [&str; 10] = [
    "",
    "a",
    "b",
    "aab ab,,ba",
    ",a,",
    "é",
    "aé🦀a b",
    "x=1\ny=22\r\n\n",
    "abcdefghijklmnopqrst",
    "\0\x01\t\x19\x1A\x7F'\"\\\u{301}",
];

/// Patterns that match nothing but empty text, sometimes empty text, or need the heap for groups.
macro_rules! patterns {
    ($($regex:ident)::+) => {
        [
            $($regex)::+!(""),
            $($regex)::+!("a*"),
            $($regex)::+!("|a"),
            $($regex)::+!("a|"),
            $($regex)::+!(","),
            $($regex)::+!(r"(?-u:\b)"),
            $($regex)::+!("(?m)^|$"),
            $($regex)::+!("^(a)?"),
            $($regex)::+!("(?s).+"),
            $($regex)::+!("(a)|(?<other>b)"),
            $($regex)::+!("(?<key>[a-z])=([0-9])?([0-9]*)"),
            $($regex)::+!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>.)"),
            $($regex)::+!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>x)?"),
        ]
    };
}

macro_rules! survey {
    ($regexes:expr, $haystacks:expr, $templates:expr) => {{
        let mut lines = Vec::new();
        for re in $regexes {
            let names: Vec<_> = re.capture_names().collect();
            let counts = (re.captures_len(), re.static_captures_len(), re.capture_names().len());
            lines.push(format!("{re} {re:?} {re:>30} {} {names:?} {counts:?}", re.as_str()));
            let mut locations = re.capture_locations();
            lines.push(format!("{re} unused: {:?} {}", locations.get(0), locations.len()));

            for haystack in $haystacks {
                let mut note = |call: &str, result: &dyn std::fmt::Debug| {
                    lines.push(format!("{re:?} on {haystack:?}, {call}: {result:#?}"));
                };
                note("is_match", &re.is_match(haystack));
                note("shortest_match", &re.shortest_match(haystack).is_some());
                note("find", &re.find(haystack));
                note("captures", &re.captures(haystack));
                note("captures_read", &re.captures_read(&mut locations, haystack));
                note("find_iter", &Vec::from_iter(re.find_iter(haystack)));
                note("split", &Vec::from_iter(re.split(haystack)));
                for captures in re.captures_iter(haystack) {
                    note("captures_iter", &(captures.get_match(), Vec::from_iter(captures.iter())));
                    note("name", &["key", "other", "last", ""].map(|name| captures.name(name)));
                    note("get", &(captures.get(captures.len()), captures.get(usize::MAX)));
                }
                for limit in [0, 1, 2, 3, usize::MAX] {
                    let parts = re.splitn(haystack, limit);
                    note("splitn", &(parts.size_hint(), Vec::from_iter(parts)));
                    for template in $templates {
                        let replaced = re.replacen(haystack, limit, template);
                        let borrowed = matches!(replaced, std::borrow::Cow::Borrowed(_));
                        note("replacen", &(limit, replaced, borrowed));
                    }
                }
                for at in 0..=haystack.len() + 1 {
                    note("is_match_at", &(at, re.is_match_at(haystack, at)));
                    note("shortest_match_at", &(at, re.shortest_match_at(haystack, at).is_some()));
                    note("find_at", &(at, re.find_at(haystack, at)));
                    note("captures_at", &(at, re.captures_at(haystack, at)));
                    let found = re.captures_read_at(&mut locations, haystack, at);
                    let spans = Vec::from_iter((0..=locations.len()).map(|i| locations.get(i)));
                    note("captures_read_at", &(at, found, spans));
                }
            }
        }
        lines
    }};
}

pub fn text() -> Vec<String> {
    survey!(patterns!(regex), TEXTS, ["-", "<$0|$1|$last>"])
}

pub fn bytes() -> Vec<String> {
    let regexes = patterns!(bytes::regex).into_iter().chain([bytes::regex!("(?s-u)(.).*")]);
    let mut haystacks = TEXTS.map(str::as_bytes).to_vec();
    haystacks.extend([&b"\xFF"[..], b"a\xC3,\xF0\x9F\xA6a\x80"]);
    survey!(regexes, haystacks.iter().copied(), [&b"\xFF"[..], b"<$0|$1|$last>"])
}

/// Every template of up to four of the pieces that its syntax tells apart.
pub fn templates() -> Vec<String> {
    const PIECES: [&[u8]; 12] = [
        b"",
        b"$",
        b"${",
        b"}",
        b"0",
        b"1",
        b"n",
        b"_",
        b"+",
        "é".as_bytes(),
        b"\xFF",
        b"99999999999",
    ];
    let text = regex!("(a)(?<n>b)(?<é>c)(?<n_>x)?").captures("abc").unwrap();
    let raw = bytes::regex!("(a)(?<n>b)(?<é>c)(?<n_>x)?").captures(b"abc").unwrap();
    let expand = |number: usize| {
        let digit = |place| PIECES[number / PIECES.len().pow(place) % PIECES.len()];
        let template = [0, 1, 2, 3].map(digit).concat();
        let (mut from_text, mut from_bytes) = (String::from(">"), vec![b'>']);
        text.expand(&String::from_utf8_lossy(&template), &mut from_text);
        raw.expand(&template, &mut from_bytes);
        format!("{}: {from_text} {}", template.escape_ascii(), from_bytes.escape_ascii())
    };
    (0..PIECES.len().pow(4)).map(expand).collect()
}
