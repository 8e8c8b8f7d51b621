//! Texts made from a fixed seed. Lines to validate are spoiled now and then, so that a branch
//! predictor cannot learn the answers.

use std::sync::LazyLock;

use fastrand::Rng;

/// Makes the next piece of a text, given how many bytes are still wanted.
pub type Generator = fn(&mut Rng, usize) -> String;

/// The length of a workload's text.
pub const TEXT_BYTES: usize = 200_000;

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const ALPHANUMERIC: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const HEX: &str = "0123456789abcdef";
/// Letters repeat roughly as often as they occur in prose.
const ENGLISH: &str = "eeeeeeeeeeeetttttttttaaaaaaaaoooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddlllluuucccmmwwffggyyppbvk";
const RUSSIAN: &str =
    "ооооооооооееееееееааааааааииииииинннннннттттттсссссрррррввввллллкккмммдддпппууяяыыьгзбчйхжшюц";
const COMMON_WORDS: &str = "the the the of of and and to a in it was about after before between \
    through under without captain country island mountain question station vessel voyage water";

pub fn generate(piece: Generator, bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < bytes {
        text += &piece(&mut rng, bytes - text.len());
    }
    text
}

fn spell(rng: &mut Rng, alphabet: &str, length: usize) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    (0..length).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn word(rng: &mut Rng, alphabet: &str) -> String {
    let length = rng.usize(1..7) + rng.usize(0..6);
    spell(rng, alphabet, length)
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Ends a line, and one time in five replaces one of its characters.
fn sometimes_spoiled(rng: &mut Rng, line: String) -> String {
    let mut line: Vec<char> = line.chars().collect();
    if rng.u8(..5) == 0 {
        let at = rng.usize(..line.len());
        line[at] = '!';
    }
    line.into_iter().chain(['\n']).collect()
}

pub fn uuids(rng: &mut Rng, _: usize) -> String {
    let line = [8, 4, 4, 4, 12].map(|length| spell(rng, HEX, length)).join("-");
    sometimes_spoiled(rng, line)
}

pub fn macs(rng: &mut Rng, _: usize) -> String {
    let line = [2; 6].map(|length| spell(rng, HEX, length)).join(":").to_uppercase();
    sometimes_spoiled(rng, line)
}

pub fn emails(rng: &mut Rng, _: usize) -> String {
    let [first, last, host] = [LOWER; 3].map(|alphabet| word(rng, alphabet));
    let (joint, domain) = (pick(rng, &[".", "_", "+", ""]), pick(rng, &["com", "org", "co.uk"]));
    sometimes_spoiled(rng, format!("{first}{joint}{last}@{host}.{domain}"))
}

pub fn numbers(rng: &mut Rng, _: usize) -> String {
    let value = (rng.f64() - 0.3) * 10_f64.powi(rng.i32(0..8));
    let line = match rng.u8(..3) {
        0 => format!("{value:.0}"),
        1 => format!("{value:.3}"),
        _ => format!("{value:.6e}"),
    };
    sometimes_spoiled(rng, line)
}

pub fn timestamp(rng: &mut Rng) -> String {
    let [year, month, day, hour, minute, second] =
        [1990..2040, 1..13, 1..29, 0..24, 0..60, 0..60].map(|range| rng.u16(range));
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z")
}

pub fn timestamps(rng: &mut Rng, _: usize) -> String {
    let line = timestamp(rng);
    sometimes_spoiled(rng, line)
}

pub fn handles(rng: &mut Rng, _: usize) -> String {
    let line = word(rng, RUSSIAN) + pick(rng, &[".", "_", "", "7"]) + &word(rng, RUSSIAN);
    sometimes_spoiled(rng, line)
}

pub fn requests(rng: &mut Rng, _: usize) -> String {
    let address = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
    let (time, method) = (timestamp(rng), pick(rng, &["GET", "GET", "POST", "DELETE"]));
    let [folder, file, client] = [LOWER; 3].map(|alphabet| word(rng, alphabet));
    let query = pick(rng, &["", "", "?page=2", "?sort=name&order=up"]);
    let status = pick(rng, &["200", "200", "200", "304", "404"]);
    let agent = format!("{client}/5.0 (X11; Linux x86_64) Gecko/20100101");
    format!("{address} [{time}] \"{method} /{folder}/{file}{query}\" {status} \"{agent}\"\n")
}

pub fn assignments(rng: &mut Rng, _: usize) -> String {
    let [name, other, remark] = [ENGLISH; 3].map(|alphabet| word(rng, alphabet));
    let indent = " ".repeat(4 * rng.usize(..3));
    match rng.u8(..3) {
        0 => format!("{indent}let {name} = {other} * {:.2};\n", rng.f32()),
        1 => format!("{indent}let {name} = \"{other} {remark}\";\n"),
        _ => format!("{indent}let {name} = {other} + {}; // {remark}\n", rng.u16(..)),
    }
}

/// A sentence in which about one word in a hundred is one of `names`.
fn sentence(rng: &mut Rng, names: &[&str], word: impl Fn(&mut Rng) -> String) -> String {
    let words: Vec<String> = (0..rng.usize(4..20))
        .map(|_| if rng.u8(..100) == 0 { pick(rng, names).to_string() } else { word(rng) })
        .collect();
    let sentence = words.join(" ");
    let (initial, rest) = sentence.split_at(sentence.ceil_char_boundary(1));
    initial.to_uppercase() + rest + pick(rng, &[". ", "? ", ".\n"])
}

pub fn english(rng: &mut Rng, _: usize) -> String {
    let common: Vec<_> = COMMON_WORDS.split(' ').collect();
    let names = ["Captain Nemo", "CAPTAIN NEMO", "Nemo", "Nautilus", "Nautilus", "Ned Land"];
    sentence(
        rng,
        &names,
        |rng| if rng.bool() { pick(rng, &common).into() } else { word(rng, ENGLISH) },
    )
}

pub fn english_with_long_words(rng: &mut Rng, _: usize) -> String {
    let lines = include_str!("dictionary.txt").lines().skip(1);
    let words: Vec<_> = lines.flat_map(|line| line.split_terminator('|')).collect();
    sentence(rng, &words, |rng| word(rng, ENGLISH))
}

pub fn english_with_listed_words(rng: &mut Rng, _: usize) -> String {
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let lines = include_str!(concat!(env!("OUT_DIR"), "/word-list.txt")).lines().skip(1);
        lines.map(|line| line.trim_end_matches('|')).collect()
    });
    sentence(rng, &WORDS, |rng| word(rng, ENGLISH))
}

pub fn english_with_tildes(rng: &mut Rng, _: usize) -> String {
    sentence(rng, &["~", "Nemo", "Nautilus", "Conseil"], |rng| word(rng, ENGLISH))
}

/// The only digits are in the last line.
pub fn english_and_a_year(rng: &mut Rng, bytes: usize) -> String {
    let mut text = String::new();
    while text.len() < bytes {
        text += &english(rng, 0);
    }
    text + "\nSo ended the voyage of 1868.\n"
}

pub fn russian(rng: &mut Rng, _: usize) -> String {
    sentence(rng, &["Капитан Немо", "капитан Немо", "Наутилус"], |rng| word(rng, RUSSIAN))
}

pub fn chinese(rng: &mut Rng, _: usize) -> String {
    let clause: String = (0..rng.usize(4..20)).map(|_| rng.char('一'..='龥')).collect();
    clause + if rng.u8(..30) == 0 { "尼摩船长。\n" } else { "，" }
}

pub fn runs_of_a(rng: &mut Rng, _: usize) -> String {
    "a".repeat(rng.usize(25..65)) + "\n"
}

/// Every start looks promising until the run ends, and only the very last byte matches.
pub fn one_run_of_a(_: &mut Rng, bytes: usize) -> String {
    "a".repeat(bytes) + " b"
}

/// Visits a new DFA state at nearly every byte, and matches only at the end.
pub fn coin_tosses(rng: &mut Rng, bytes: usize) -> String {
    spell(rng, "ab", bytes) + &"a".repeat(21) + "c"
}

/// One endless word, full of what each scanner looks for. Every candidate fails only at its end.
pub fn decoys(rng: &mut Rng, bytes: usize) -> String {
    let decoys = ["aQZ", "#?", "Nemo", "Aronnax", "interconnections", "about", "water"];
    let mut text = String::new();
    while text.len() < bytes {
        text = text + pick(rng, &decoys) + "-";
    }
    format!("{text}  {} x", decoys.concat())
}

/// Long runs of a byte that a scanner would take to be rare.
pub fn padding(rng: &mut Rng, _: usize) -> String {
    "0".repeat(rng.usize(500..4000)) + pick(rng, &["1", " ", " ", " "])
}

/// Table rows, in which punctuation is common and one cell in fifty is empty.
pub fn markup(rng: &mut Rng, _: usize) -> String {
    let cell = |_| {
        let (attribute, name) = (pick(rng, &["class", "id", "title"]), word(rng, LOWER));
        let content = if rng.u8(..50) == 0 { String::new() } else { word(rng, ENGLISH) };
        format!("<td {attribute}=\"{name}\">{content}</td>")
    };
    format!("<tr>{}</tr>\n", String::from_iter((0..4).map(cell)))
}

pub fn user_agents(rng: &mut Rng, _: usize) -> String {
    let system = pick(rng, &["X11; Linux x86_64", "Linux; Android 14", "Windows NT 10.0; Win64"]);
    let device = spell(rng, ALPHANUMERIC, 8);
    let browser = if rng.u8(..20) == 0 { "Falkon" } else { pick(rng, &["Chrome", "Version"]) };
    let (major, minor, mobile) = (rng.u8(1..130), rng.u8(..10), pick(rng, &["", "", " Mobile"]));
    let engine = "AppleWebKit/537.36 (KHTML, like Gecko)";
    format!(
        "Mozilla/5.0 ({system}; {device}) {engine} {browser}/{major}.{minor}{mobile} Safari/537.36\n"
    )
}

/// Source code and checksums, with a made-up secret in about one line in two hundred.
pub fn source_with_secrets(rng: &mut Rng, _: usize) -> String {
    match rng.u16(..800) {
        0 => format!("key = \"acorn_live_{}\"\n", spell(rng, ALPHANUMERIC, 24)),
        1 => format!("EGRET_API_KEY={}\n", spell(rng, HEX, 32)),
        2 => format!("url = birchql://admin:{}@db.example\n", spell(rng, ALPHANUMERIC, 12)),
        3 => format!("report_to({}@ingest.sedge.example)\n", spell(rng, HEX, 24)),
        4..40 => format!("checksum = \"{}\"\n", spell(rng, HEX, 64)),
        40..120 => requests(rng, 0),
        _ => assignments(rng, 0),
    }
}

/// Single words, and in one line in a hundred a longer account number.
pub fn short_lines(rng: &mut Rng, _: usize) -> String {
    match rng.u8(..100) {
        0 => format!("pay NL{}-{:012}\n", rng.u8(10..100), rng.u32(..)),
        _ => word(rng, ENGLISH) + "\n",
    }
}

/// As long as the peers can bear, since they read the rest of a word again for each of its letters.
pub fn endless_words(rng: &mut Rng, _: usize) -> String {
    spell(rng, LOWER, 1_000) + " "
}

pub fn service_log(rng: &mut Rng, _: usize) -> String {
    let [host, service, file, user, action, object] = [LOWER; 6].map(|letters| word(rng, letters));
    let (time, level) = (timestamp(rng), pick(rng, &["info", "info", "warn"]));
    let (line, took, status) = (rng.u16(..2000), rng.u16(..900), pick(rng, &["done", "failed"]));
    let place = format!("{time} {host} [{level}] {service}/{file}.rs:{line}");
    format!("{place} user={user}, took={took}ms; {action} ({object}) {status}\n")
}
