//! Sticky lists with enough fixed words to get a table of keywords.

use fastrand::Rng;
use static_regex::{RegexList, regex_list};
use static_regex_compile::{Options, syntax::parse};
use static_regex_dfa::plan::plan_list;

use crate::oracle;

const PIECES: &[&str] = &[
    "if",
    "in",
    "int",
    "else",
    "i",
    "f",
    "synchronized",
    "synchronize",
    "d",
    "continue",
    "x",
    "é",
    "0",
    " ",
    "\n   ",
    "=",
    "==",
    "=>",
    "+",
    "-",
    "(",
    ")",
    ";",
    "\"",
    "#",
    "\0",
];

fn has_table(list: &RegexList) -> bool {
    let options = Options { sticky: true, ..Options::default() };
    let rules = (0..list.len()).map(|rule| parse(list.pattern(rule).unwrap(), &options).unwrap());
    plan_list(&Vec::from_iter(rules), &options).unwrap().keywords.is_some()
}

#[test]
fn a_table_of_keywords_changes_no_token() {
    let lexers = [
        // The rule for names covers the keywords.
        regex_list![
            r"if\b",
            r"(?:in|int)\b",
            r"else\b",
            r"synchronized\b",
            r"continue\b",
            r"\w+",
            r"\s+",
            "==",
            "=>",
            "[-+=();]",
            r#""[^"]*""#,
            "(?s:.)",
            sticky
        ],
        // Without `\b`, a keyword cuts a name short, and so must stay in the automaton.
        regex_list![
            "if",
            "int",
            "in",
            "else",
            "continue",
            r"(\w)(\w*)",
            "=",
            "==",
            "[-+();]",
            r"(?s:.)",
            sticky
        ],
        // In `ifé`, `if` is a name. A later rule never gets `else`, and `;` has two rules.
        regex_list![
            r"if\b", "[a-z]+", "else", r";$", ";", "==?", "=>", "[-+()]", "#\0", "#", r"(?m:^) ",
            r"(?s)(.)", sticky
        ],
    ];
    let mut rng = Rng::with_seed(3);
    for lexer in lexers {
        assert!(has_table(lexer), "{lexer:?}");
        let oracle = oracle(lexer, true);
        for round in 0..300 {
            let count = rng.usize(..if round % 10 == 0 { 400 } else { 8 });
            oracle
                .check(lexer, &String::from_iter((0..count).map(|_| *rng.choice(PIECES).unwrap())));
        }
    }
}
