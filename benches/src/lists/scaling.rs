//! How the time for each byte grows with the number of rules, for made-up rules of two kinds.

use fastrand::Rng;
use static_regex::{RegexList, RegexSet};
use static_regex_benches::texts::{generate, source_with_secrets, user_agents};
use static_regex_benches::timing::{print_head, race};

use crate::hyperscan;

/// In each form, `@` stands for a made-up name.
const SECRETS: [&str; 5] = [
    r"\b(@_[0-9A-Za-z]{36})\b",
    r"\b(@-(?:live|test)-[0-9a-f]{32})\b",
    r"\b([0-9]{8,10}:@[\w-]{33})",
    r#"(?i)[\w.-]{0,50}?@[ \w.-]{0,20}["']?(?:=>?|:)[ "']{0,3}([0-9a-z]{32})\b"#,
    r"(?i)@[ -~]{0,40}\b([0-9a-f]{40})\b",
];
const BROWSERS: [&str; 5] = [
    r"(@)/(\d+)\.(\d+)",
    r"\b(@Browser|@ Mobile)/(\d+)",
    r"Mozilla[ -~]{1,200}Mobile[ -~]{1,100}(@)",
    r"; {0,2}(@[ -.0-:<-~]{1,100}?)(?: Build|\) AppleWebKit)",
    r"CFNetwork/[ -~]{0,100} @/(\d+)",
];
/// These stand first, so that some texts match.
const KNOWN: [&str; 2] = [r"\b(acorn_live_[0-9A-Za-z]{24})\b", r"(Falkon)/(\d+)"];

fn rules(known: &str, forms: &[&str], count: usize, is_capital: bool) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let made_up = (1..count).map(|index| {
        let letter = |at: usize, rng: &mut Rng| {
            let letters = if at % 3 == 1 { "aeiou" } else { "abcdefghiklmnoprstuvwyz" };
            let letter = rng.choice(letters.as_bytes()).map_or('a', |&byte| char::from(byte));
            if at == 0 && is_capital { letter.to_ascii_uppercase() } else { letter }
        };
        let name = String::from_iter((0..rng.usize(4..9)).map(|at| letter(at, &mut rng)));
        forms[index % forms.len()].replace('@', &name)
    });
    [known.into()].into_iter().chain(made_up).map(|rule: String| format!("(?-u){rule}")).collect()
}

pub fn run() {
    let (source, agents) = (generate(source_with_secrets, 1 << 20), generate(user_agents, 1 << 18));
    let (files, lines) = (vec![source.as_str()], Vec::from_iter(agents.lines()));
    print_head(
        "Many rules at run time, in MB/s:",
        &["Rules", "RegexSet", "RegexList", "Hyperscan (ends only)", "regex's RegexSet"],
    );
    for (kind, known, forms, texts) in
        [("secret", KNOWN[0], SECRETS, files), ("browser", KNOWN[1], BROWSERS, lines)]
    {
        for count in [10, 100, 1000] {
            let rules = rules(known, &forms, count, kind == "browser");
            let (set, list) = (RegexSet::new(&rules).unwrap(), RegexList::new(&rules).unwrap());
            let theirs = regex::RegexSetBuilder::new(&rules)
                .size_limit(1 << 30)
                .dfa_size_limit(1 << 26)
                .build()
                .unwrap();
            let mut ours =
                || texts.iter().flat_map(|text| set.matches(text)).map(|rule| rule + 1).sum();
            let mut regex =
                || texts.iter().flat_map(|text| theirs.matches(text)).map(|rule| rule + 1).sum();
            assert!(ours() > 0 && ours() == regex(), "the sets of {count} {kind} rules disagree");
            let mut listed = || texts.iter().map(|text| list.find_iter(text).count()).sum();
            let bytes = texts.iter().map(|text| text.len()).sum::<usize>() as f64;
            let speed = |seconds: f64| format!("{:.0}", bytes / seconds / 1e6);
            let mut peer = hyperscan::job(&rules, &texts);
            let mut scanned = || peer.as_mut().map_or(0, |job| job());
            let [set, list, hyperscan, regex] =
                race([&mut ours, &mut listed, &mut scanned, &mut regex]).map(speed);
            let hyperscan = peer.map_or("-".into(), |_| hyperscan);
            println!("| {count} {kind} rules | {set} | {list} | {hyperscan} | {regex} |");
        }
    }
}
