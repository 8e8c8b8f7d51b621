//! What is measured. To add a workload, add a line to the table.

use static_regex::Regex;

use crate::engine::Engine;
use crate::texts::{self, Generator};

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// `is_match` on each line.
    Validate,
    /// Every group of every match on each line.
    Extract,
    /// Every match in the whole text.
    FindAll,
    /// One search of the whole text.
    FindFirst,
}

pub struct Workload {
    /// `group/name`.
    pub name: &'static str,
    pub task: Task,
    pub text: Generator,
    pub regex: &'static Regex,
    /// Peers that cannot take part: regex-lite lacks Unicode, and some rows take a peer too long.
    pub without: &'static [Engine],
    /// proc-macro-regex offers only `is_match`, and is too slow to build a Unicode class.
    pub proc_macro: Option<fn(&str) -> bool>,
}

/// A row is `name task text pattern`, then `+ ProcMacro` or `- Engine` to add or drop a peer.
macro_rules! table {
    ($($name:literal $task:ident $text:ident $pattern:tt $(+ $add:ident)? $(- $drop:ident)*;)*) => {
        vec![$(Workload {
            name: $name,
            task: Task::$task,
            text: texts::$text,
            regex: table!(@regex $pattern),
            without: &[$(Engine::$drop),*],
            proc_macro: table!(@peer $pattern $($add)?),
        }),*]
    };
    (@regex ($($source:tt)*)) => { static_regex::regex!($($source)*) };
    (@regex $pattern:tt) => { static_regex::regex!($pattern) };
    (@peer $pattern:tt) => { None };
    (@peer $pattern:tt ProcMacro) => {{
        proc_macro_regex::regex!(is_match $pattern);
        Some(is_match)
    }};
}

pub fn all() -> Vec<Workload> {
    table! {
        "validate/uuid" Validate uuids "^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$" + ProcMacro;
        "validate/mac" Validate macs "^[0-9A-F]{2}(?::[0-9A-F]{2}){5}$" + ProcMacro;
        "validate/email" Validate emails r"^[a-z0-9._+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+$" + ProcMacro;
        "validate/number" Validate numbers r"^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$";
        "validate/timestamp" Validate timestamps r"^\d{4}-(?:0[1-9]|1[0-2])-[0-3]\d[T ][0-2]\d(?::[0-5]\d){2}Z$";
        "validate/handle-ru" Validate handles r"^\pL[\w.]{2,19}$" - Lite;

        "extract/timestamp" Extract timestamps r"^(\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)Z$";
        "extract/email" Extract emails r"^([^@+]+)(?:\+([^@]*))?@(.+)\.(\w+)$";
        "extract/request-log" Extract requests r#"^([\d.]+) \[([^\]]*)\] "([A-Z]+) ([^ ?]+)(?:\?(\S*))?" (\d{3}) "([^"]*)"$"#;
        "extract/assignment" Extract assignments r"^\s*let (\w+)\s*=\s*(.+?);\s*(?://(.*))?$";
        "extract/lexer" Extract assignments r#"(\s+)|(//.*)|(let|fn|if)\b|([A-Za-z_]\w*)|(\d+(?:\.\d+)?)|("[^"]*")|([-+*/=;])"#;
        "extract/names-ru" Extract russian r"(\p{Lu}\p{Ll}+) (\w+)" - Lite;

        "scan/literal" FindAll english "Captain Nemo";
        "scan/literal-nocase" FindAll english "(?i)captain nemo";
        "scan/literal-nocase-ru" FindAll russian "(?i)капитан немо" - Lite;
        "scan/literal-zh" FindAll chinese "尼摩船长";
        "scan/names" FindAll english "Captain Nemo|Ned Land|Aronnax|Conseil|Nautilus";
        "scan/class-string" FindAll english "[bcd][aeiou][vwy][st]";
        "scan/words" FindAll english r"\b\w+\b";
        "scan/long-words-ru" FindAll russian r"\b\w{10,}\b" - Lite;
        "scan/suffix" FindAll english r"[a-z]+tion\b";
        "scan/inner" FindAll english r"\w+\s+Nautilus\s+\w+";
        "scan/addresses" FindAll requests r"(?:\d{1,3}\.){3}\d{1,3}";

        "hard/optional-run" Validate runs_of_a "^(?:a?){30}a{30}$" - Pcre2;
        "hard/many-stars" Validate runs_of_a "^a*a*a*a*a*a*a{30}$" - Pcre2;
        "hard/state-blowup" FindAll english "[a-m][^t-z]{14}w";
        "hard/near" FindAll english "Nemo.{0,30}Nautilus|Nautilus.{0,30}Nemo";
        "hard/dictionary" FindAll english_with_long_words (include_str!("dictionary.txt")) - Lite;
        "hard/short-words" FindAll english (include_str!("short-words.txt")) - Lite;

        "corner/misleading-run" FindAll padding "0{24}1";
        "corner/misleading-markup" FindAll markup r#"<td\s+(?:class|id)="[^"]*">\s*</td>"#;
        "corner/absent-part" FindAll english_and_a_year r"(?:the|and) .*[0-9]{4}";
        "corner/counted-gaps" Extract user_agents r"Mozilla.{1,120}Linux.{1,120}(Falkon)/(\d+)\.(\d+)";
        "corner/rare-branches" FindAll english r"\w+autil\w+|\w+oyag\w+|\w+uesti\w+";
        "corner/secrets" FindAll source_with_secrets (include_str!("secrets.txt")) - Lite;
        "corner/nothing-rare" Extract english r"([a-z]+) ([a-z]{2,3}) ([a-z]{10,})";
        "corner/long-skip" FindAll english "[^<>]+" - Hyperscan;
        "corner/short-lines" Validate short_lines r"[A-Z]{2}\d\d-\d{12}";
        "corner/one-rare-byte" Validate english_with_tildes r"\s+\~\s+";
        "corner/overshoot" FindAll endless_words "[a-z]+@|[a-z]" - Lite;

        "large/word-list" FindAll english_with_listed_words (include_str!(concat!(env!("OUT_DIR"), "/word-list.txt"))) - Lite - Pcre2 - Resharp;
        "large/greedy-fields" Extract service_log r"^(.+) (.+) \[(.+)\] (.+)/(.+):(.+) (.+)=(.+), (.+)=(.+); (.+) \((.+)\) (.+)$";
        "large/leading-gap" Extract user_agents r"^(.{0,200})/(\d+)(?:\.(\d+))? Mobile";

        "linear/nested-star" FindFirst one_run_of_a "(?:a*)*[bc]" - Pcre2;
        "linear/same-branches" FindFirst one_run_of_a "(?:a|a)*[bc]" - Pcre2;
        "linear/two-stars" FindFirst one_run_of_a r"a*a*\w*b" - Pcre2;
        "linear/state-blowup" FindFirst coin_tosses "[ab]*a[ab]{20}c" - Pcre2;
        "linear/fool-bytes" FindFirst decoys r"QZ\S* \w" - Pcre2;
        "linear/fool-sets" FindFirst decoys r"[!#~][%?|]\S* \w" - Pcre2;
        "linear/fool-buckets" FindFirst decoys r"(?:Nemo|Land|Aronnax|Conseil)\S* \w" - Pcre2;
        "linear/fool-run" FindFirst decoys r"[a-z]{12}\S* \w" - Pcre2;
        "linear/fool-inner" FindFirst decoys r"\w\S*QZ\S* \w" - Pcre2;
        "linear/fool-hashes" FindFirst decoys (concat!("(?:", include_str!("short-words.txt"), r")\S*\x20\w")) - Pcre2 - Lite;
    }
}
