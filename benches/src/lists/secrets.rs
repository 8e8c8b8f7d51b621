//! A scanner for fifty kinds of made-up secret, beside regex-automata and Hyperscan.

use regex_automata::meta;
use static_regex::{RegexList, regex_list};
use static_regex_benches::texts::{generate, source_with_secrets};
use static_regex_benches::timing::{print_head, race};

use crate::hyperscan;

/// Real rule sets have two families: a token that its prefix gives away, and a plain value that is
/// assigned to a telling name. Group one is the secret.
macro_rules! rules {
    (tokens { $($token:literal)* } names { $($name:literal = $value:literal)* }) => {
        regex_list![
            $(concat!(r"(?-u:\b)(", $token, r")(?-u:\b)"),)*
            $(concat!("(?i-u:", $name, r#")[0-9A-Za-z_.-]{0,20}["']?[ \t]{0,3}(?:=>?|:=?)[ \t]{0,3}["']?("#, $value, r")(?-u:\b)"),)*
        ]
    };
}

static RULES: &RegexList = rules! {
    tokens {
        "acorn_(?:live|test)_[0-9A-Za-z]{24}" "bdg[pousr]_[0-9A-Za-z]{36}" "CRNE[0-9A-Z]{16}"
        "dune-[0-9a-f]{32}-us[0-9]{1,2}" "elm[abp]-[0-9]{10,13}-[0-9A-Za-z]{24}"
        r"FJ\.[0-9A-Za-z_-]{22}\.[0-9A-Za-z_]{43}" "gull_pat_[0-9A-Za-z_]{40,82}" "hzl_[a-z]{34}"
        "IBxa[0-9A-Za-z_]{35}" r"jade\.v[12]\.[0-9a-f]{40}" "kelp_(?:api|ci)_[0-9A-Za-z]{30,48}"
        "LXQ[0-9a-f]{32}" "moth-ak-[0-9A-Z]{8}(?:-[0-9A-Z]{4}){3}" "nwt_[0-9A-Za-z]{20}_[0-9a-f]{8}"
        "opal[0-9]{2}:[0-9A-Za-z]{40}" "pike_sk_[1-9A-Za-z]{44}" "[0-9]{8,10}:QQ[0-9A-Za-z_]{33}"
        r"[0-9A-Za-z]{14}\.rookv1\.[0-9A-Za-z_]{60,70}" r"[0-9a-f]{24}@ingest\.sedge\.example"
        "[A-Z2-7]{26}_TERN" r"eyV[0-9A-Za-z_-]{10,}\.eyV[0-9A-Za-z_-]{10,}\.[0-9A-Za-z_]{20,}"
        r"hooks\.yarrow\.example/T[0-9A-Z]{8}/[0-9A-Za-z]{24}" "vole_[0-9a-f]{48}" "WRN[0-9]{3}-[A-Z]{20}"
        "(?:asterdb|birchql)://[0-9A-Za-z_]{3,20}:[0-9A-Za-z]{6,40}" "xeb[or]-[0-9]{12}-[a-z]{24}"
        "yew_tk_[0-9A-Za-z]{32}" r"zinc\.[0-9a-z]{8}\.[0-9A-Za-z]{27}" "sloe-[0-9A-Za-z]{20}T3"
        "thyme_(?:pk|sk)_[0-9a-z]{26}"
    }
    names {
        "egret" = "[0-9a-f]{32}" "finch" = "[0-9A-Za-z]{40}" "gorse" = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}"
        "heron" = "[0-9A-Za-z]{32}" "ivory" = "[0-9a-f]{64}" "juniper" = "[0-9]{18}"
        "larch" = "[0-9A-Za-z_]{20,32}" "marlin" = "[0-9A-Za-z]{24,64}" "nettle" = "[0-9a-z]{28}"
        "osier" = "[0-9A-Za-z]{53}" "plover" = "[0-9a-f]{40}" "quince" = "[0-9A-Z]{20}"
        "rowan" = "[0-9a-z]{16}" "sorrel" = "[0-9a-f]{24}" "teasel" = "[0-9A-Za-z]{43}"
        "umber" = "[0-9]{10}_[a-z]{12}" "vetch" = "[0-9a-f]{36}" "willow" = "[0-9A-Za-z]{22}"
        "yucca" = "[0-9a-z]{50}" "zander" = "[0-9A-Za-z]{30}"
    }
};

/// The sum of each match's rule and of its secret's end.
fn by_list(list: &RegexList, text: &str) -> usize {
    list.captures_iter(text).map(|(rule, found)| rule + found.get(1).unwrap().end()).sum()
}

pub fn run() {
    let text = &generate(source_with_secrets, 1 << 20);
    let rules = Vec::from_iter((0..RULES.len()).filter_map(|rule| RULES.pattern(rule)));
    let (built, automata) =
        (RegexList::new(&rules).unwrap(), meta::Regex::new_many(&rules).unwrap());
    let mut jobs: [&mut dyn FnMut() -> usize; 3] =
        [&mut || by_list(RULES, text), &mut || by_list(&built, text), &mut || {
            let found = automata.captures_iter(text);
            found.map(|it| it.pattern().unwrap().as_usize() + it.get_group(1).unwrap().end).sum()
        }];
    let sums = jobs.each_mut().map(|job| job());
    assert!(sums[0] > 0 && sums == [sums[0]; 3], "the scanners disagree: {sums:?}");

    let speed = |seconds: f64| format!("{:.0}", text.len() as f64 / seconds / 1e6);
    let (texts, [ours, runtime, automata]) = ([text.as_str()], jobs);
    let mut peer = hyperscan::job(&rules, &texts);
    let [ours, runtime, automata, hyperscan] =
        race([ours, runtime, automata, &mut || peer.as_mut().map_or(0, |job| job())]).map(speed);
    let hyperscan = peer.map_or("-".into(), |_| hyperscan);
    let caption =
        format!("A scanner of {} rules on source with a few secrets, in MB/s:", rules.len());
    print_head(
        &caption,
        &["regex_list!", "RegexList::new", "regex-automata", "Hyperscan (ends only)"],
    );
    println!("| {ours} | {runtime} | {automata} | {hyperscan} |");
}
