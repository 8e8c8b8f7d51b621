//! The `static-regex` command, run as a user runs it.
#![cfg(feature = "cli")]

use std::process::{Command, Stdio};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_static-regex");

/// The exit status, the output and the errors.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(BINARY).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn succeed(arguments: &[&str]) -> String {
    let (status, output, errors) = run(arguments);
    assert_eq!((status, errors.as_str()), (0, ""), "{arguments:?}");
    output
}

fn inspect(arguments: &[&str]) -> Value {
    serde_json::from_str(&succeed(&[&["inspect", "--json"], arguments].concat())).unwrap()
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let page = include_str!("../docs/command.md").replace("\r\n", "\n");
    let sessions = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = Vec::from_iter(sessions.flat_map(|text| text.split("$ static-regex ").skip(1)));
    assert!(examples.len() >= 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let words = line.split('\'').enumerate().flat_map(|(index, piece)| match index % 2 {
            0 => piece.split_whitespace().collect(),
            _ => vec![piece],
        });
        let (_, output, errors) = run(&Vec::from_iter(words));
        let printed = output + &errors;
        assert!(printed == shown, "docs/command.md is out of date: `{line}` prints\n{printed}");
    }
}

#[test]
fn the_manual_names_every_json_field() {
    let page = include_str!("../docs/command.md");
    let mut pending = vec![inspect(&[r"(\w)[ab]*a[ab]{30}"]), inspect(&["a(?=bc)", "d"])];
    assert!(["scanner", "fallback"].iter().all(|field| pending[0][field].is_object()));
    while let Some(value) = pending.pop() {
        pending.extend(value.as_array().into_iter().flatten().cloned());
        for (field, inner) in value.as_object().into_iter().flatten() {
            assert!(page.contains(&format!("`{field}`")), "{field}");
            pending.push(inner.clone());
        }
    }
}

#[test]
fn inspect_follows_the_options() {
    let forms = |arguments: &[&str]| {
        let operations = &inspect(arguments)["operations"];
        ["is_match", "find", "captures"]
            .map(|name| format!("{} {}", operations[name]["engine"], operations[name]["form"]))
            .join(", ")
            .replace('"', "")
    };
    assert_eq!(forms(&["(a+)b"]), "tagged_dfa code, tagged_dfa code, tagged_dfa code");
    assert_eq!(forms(&["(?:(a)|b)+c"]), "dfa code, dfa code, tagged_dfa code");
    assert_eq!(forms(&["--optimize=size", "(a+)b"]), "dfa table, dfa table, tagged_dfa table");
    assert_eq!(
        forms(&["--suffix", "(a+)b"]),
        "reverse_dfa table, reverse_dfa table, tagged_dfa code"
    );
    assert_eq!(forms(&["--engine=nfa", "(a+)b"]), "nfa simulation, nfa simulation, nfa simulation");
    let report = inspect(&["--full", "(a+)b"]);
    assert_eq!(report["states"], json!({ "nfa": 8, "dfa": 3, "tagged_dfa": 3 }));
    assert_eq!(report["match_bytes"], json!({ "min": 2, "max": null }));
    assert_eq!((&report["scanner"], &report["fallback"]), (&Value::Null, &Value::Null));
    assert_eq!(inspect(&["Q"])["scanner"]["looks_for"], "[Q] at +0");
}

#[test]
fn the_fallback_reports_the_scratch_space_that_the_macro_would_refuse() {
    let options = ["--engine=nfa", "--optimize=size", "a{500}"];
    let fallback = &inspect(&options)["fallback"];
    assert_eq!(fallback["on_heap"], true);
    let (_, _, refusal) = run(&[&["inspect", "--no-alloc"], &options[..]].concat());
    assert!(refusal.contains(&format!("with {} words", fallback["find_words"])), "{refusal}");
}

#[test]
fn advice_gives_what_it_promises() {
    for (pattern, options) in [(r"\w+@\w+", &["ascii", "optimize = size"][..]), ("^abc", &[])] {
        let report = inspect(&[pattern]);
        let advice = report["advice"].as_array().unwrap();
        assert_eq!(Vec::from_iter(advice.iter().map(|one| &one["option"])), options);
        for (option, advice) in options.iter().zip(advice) {
            let taken = inspect(&[&format!("--{}", option.replace(' ', "")), pattern]);
            assert_eq!(taken["table_bytes"]["total"], advice["table_bytes"]);
            assert_eq!(taken["fallback"], Value::Null);
        }
    }
}

#[test]
fn a_pattern_stays_text_in_a_graph() {
    for automaton in ["dfa", "tagged", "nfa"] {
        let graph = succeed(&["dot", "--automaton", automaton, "(\")\\\\N&lt;\n\u{1b}\u{202e}"]);
        assert!(graph.contains(r#"\n(\")\\\\N&amp;lt;\\n\\u{1b}\\u{202e}\n"#), "{graph}");
        for label in [r#"'\"'"#, r"'\\'", "'&amp;'", r"\\n", r"\\x1B", r"\\u{202E}"] {
            assert!(graph.contains(&format!("[label=\"{label}\"]")), "{label} in {graph}");
        }
    }
}

#[test]
fn a_graph_shows_what_an_assertion_needs() {
    let graph = succeed(&["dot", r"\b\w\b|[\w--x]-"]);
    for label in [r"start of text, or after all but\n\\w", r"\\w except x", r"after \\w"] {
        assert!(graph.contains(&format!("[label=\"{label}\"]")), "{label} in {graph}");
    }
    assert!(graph.contains(r#"[label="end of text, or before all but\n\\w", style=dashed]"#));
}

#[test]
fn a_trace_agrees_with_the_regex_crate_and_follows_the_graph() {
    let patterns = [r"(a+)(b)?", r"\bé\w*?(c|$)", r"(?m)^b$", "(?-u:\\B)", "(?:ab|a)(c|bc)", "a^"];
    for (pattern, engine) in patterns.iter().flat_map(|p| [(p, "dfa"), (p, "nfa")]) {
        let (theirs, graph) = (regex::Regex::new(pattern).unwrap(), succeed(&["dot", pattern]));
        for text in ["", "xaabc", "xé éac", "a\nb\n"] {
            let (status, output, _) = run(&["trace", "--engine", engine, pattern, text]);
            let Some(groups) = theirs.captures(text) else {
                assert_eq!(status, 1, "{output}");
                assert!(output.lines().last().unwrap().starts_with("no match: "), "{output}");
                assert!(!output.contains("a match ends"), "{output}");
                continue;
            };
            assert_eq!(status, 0, "{output}");
            let spans = groups.iter().map(|group| {
                group.map_or("took no part".into(), |g| format!("{:?} {:?}", g.range(), g.as_str()))
            });
            assert!(
                output.lines().filter_map(|l| Some(l.split_once(": ")?.1)).eq(spans),
                "{output}"
            );
            let last_end = output.rsplit("a match ends at ").next().unwrap();
            assert!(last_end.starts_with(&format!("{})", groups.get_match().end())), "{output}");
            let steps = output.lines().flat_map(|line| line.split("  ").find(|s| s.contains("->")));
            for step in steps.filter(|step| engine == "dfa" && !step.ends_with("stop")) {
                assert!(graph.contains(&format!(" {} [", step.trim())), "{step} in {graph}");
            }
        }
    }
}

#[test]
fn inspect_lists_the_bodies_of_look_around() {
    let bodies = |arguments: &[&str]| {
        let report = inspect(arguments);
        let line = |body: &Value| {
            let field = |name| body[name].to_string().replace('"', "");
            ["written", "engine", "form", "memoized"].map(field).join(" ")
        };
        Vec::from_iter(report["bodies"].as_array().unwrap().iter().map(line))
    };
    assert!(bodies(&[r"(?<!a)\s+(?!\S)"]).is_empty());
    assert_eq!(bodies(&["(?<!a.*)b"]), ["(?<=a.*) reverse_dfa table true"]);
    assert_eq!(bodies(&["--optimize=size", "^(?!.*a)"]), ["(?=.*a) dfa table false"]);
    assert_eq!(bodies(&["--engine=nfa", "a(?=bc)"]), ["(?=bc) nfa simulation false"]);

    let report = inspect(&["--optimize=size", "^(?=[ab]{200}c)"]);
    let body = report["bodies"][0]["table_bytes"].as_u64().unwrap();
    assert!(body > 200 && report["table_bytes"]["dfa"].as_u64().unwrap() > body, "{report}");
}

#[test]
fn a_graph_shows_look_around() {
    let graph = succeed(&["dot", r"\d+(?!px)"]);
    assert!(graph.contains(r#"[shape=diamond, label="(?=px)"]"#), "{graph}");
    assert!(graph.contains(r#" -> match0 [label="no", style=dashed]"#), "{graph}");
    let graph = succeed(&["dot", "--automaton=nfa", "(?<=[ab])c(?<!xyc)"]);
    for label in ["after a b", "(?<!xyc)"] {
        assert!(graph.contains(&format!("[label=\"{label}\", style=dashed]")), "{graph}");
    }
    let graph = succeed(&["dot", "--automaton=tagged", "a(?=(b+))"]);
    assert!(graph.contains("$1 from the look-ahead at "), "{graph}");
}

#[test]
fn a_trace_answers_look_around() {
    for engine in ["dfa", "nfa"] {
        let output = succeed(&["trace", "--engine", engine, r"(?<!ab)(?=(\w+)!)c", "abc! xcd!"]);
        assert!(output.ends_with("match: 6..7 \"c\"\n  $1: 6..8 \"cd\"\n"), "{output}");
        assert!(output.contains(r"(?=(\w+)!): yes"), "{output}");
        let (status, output, _) = run(&["trace", "--engine", engine, "^(?=.*a)(?=.*b)..", "ac"]);
        assert!(status == 1 && output.contains("stop  (?=.*a): yes  (?=.*b): no\n"), "{output}");
    }
    assert_eq!(run(&["trace", "--possessive", "a++a", "aa"]).0, 1);
}

#[test]
fn every_command_takes_perl() {
    let output = succeed(&["trace", "--perl", r"(?<=(.))([ab])\K\2", "xabb"]);
    assert!(
        output.ends_with("match: 3..4 \"b\"\n  $1: 1..2 \"a\"\n  $2: 2..3 \"b\"\n"),
        "{output}"
    );
    let output = run(&["trace", "--perl", "^[0-9]+$", "12x"]).1;
    assert!(
        output.ends_with("expected 0-9, a line feed or the end of the text, found 'x'\n"),
        "{output}"
    );
    let output = succeed(&["inspect", "--perl", r"a\K(b)"]);
    assert!(output.contains("groups    1\n") && output.contains(r"`\K`"), "{output}");
    assert!(succeed(&["inspect", "--perl", r"a\Kb", "c"]).contains("groups    0\n"));
    let graph = succeed(&["dot", "--perl", "--automaton=tagged", r"(?<=(a))b\K"]);
    assert!(graph.contains("$1 from the look-behind at "), "{graph}");
    let (status, _, error) = run(&["inspect", r"(a)\1"]);
    assert!(status == 2 && error.contains("`--perl`"), "{error}");
}

#[test]
fn a_pattern_that_matches_nothing_has_no_attempt_to_trace() {
    assert_eq!(run(&["trace", "a^", "a"]).1, "no match: no text can match this pattern\n");
}

#[test]
fn a_trace_honours_the_options() {
    for (option, pattern, text, status) in [
        ("--full", "2|20", "20", 0),
        ("--full", "2", "20", 1),
        ("--prefix", "2", "20", 0),
        ("--prefix", "0", "20", 1),
        ("--suffix", "0", "-20", 0),
        ("--suffix", "2", "20", 1),
        ("--ascii", r"\w", "é", 1),
        ("--hex", "é", "c3A9", 0),
        ("--bytes", r"(?-u)\xA9\B", "é", 0),
        ("--bytes", r"(?-u:\xA9)\b", "é", 0),
    ] {
        assert_eq!(run(&["trace", option, pattern, text]).0, status, "{option} {pattern}");
    }
}

#[test]
fn an_error_names_its_cause() {
    let many_groups = "(a)".repeat(17);
    for (arguments, cause) in [
        (&["trace", "é(b", ""][..], "unclosed group\n    é(b\n     ^\nhint: "),
        (&["inspect", "--full", "--prefix", "a"], "cannot be used with"),
        (&["trace", "--ful", "a"], "'--full'"),
        (&["inspect", "--engine=dfa", "[ab]*a[ab]{30}"], "no DFA within the budget"),
        (&["inspect", "--no-alloc", &many_groups], "only 16 fit without a heap"),
        (&["dot", "[ab]*a[ab]{30}"], "it passes the budget"),
        (&["dot", "--engine=nfa", "a"], "add `--automaton nfa`"),
        (&["dot", "--automaton=tagged", "a"], "no capture groups"),
        (&["trace", "--hex", "a", "61 6"], "\"6\" is not pairs of hexadecimal digits"),
        (&["trace", "--hex", "a", "0x61"], "\"0x61\" is not pairs of hexadecimal digits"),
        (&["trace", "--hex", "a", "61 FF"], "not UTF-8 from byte 1 on"),
    ] {
        let (status, output, errors) = run(arguments);
        assert_eq!((status, output.as_str()), (2, ""), "{arguments:?}");
        assert!(errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly_with_the_answer() {
    for (pattern, status) in [("a+", 0), ("a+b", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        command.args(["trace", pattern, "aaa"]).stdout(writer).stderr(Stdio::piped());
        let output = command.output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), vec![]));
    }
}

#[test]
fn several_patterns_are_inspected_as_a_list() {
    let report = inspect(&["--sticky", r"(?:if|else)\b", r"(\w)\w*", "[-+*/()=]"]);
    assert_eq!(report["rules"], json!([r"(?:if|else)\b", r"(\w)\w*", "[-+*/()=]"]));
    assert_eq!((&report["groups"], &report["keywords"]), (&json!(1), &json!(9)));
    assert_eq!(report["search"], "one attempt, where the search begins");
    assert_eq!(report["operations"]["find"]["form"], "code");
    assert!(succeed(&["inspect", "a", "b+"]).starts_with("rule 0    a\nrule 1    b+\n"));
    let (status, _, errors) = run(&["inspect", "a", "b("]);
    assert!(status == 2 && errors.starts_with("error: in rule 1: unclosed group"), "{errors}");
}

#[test]
fn the_keys_of_each_rule_are_shown_and_the_rules_with_none_are_named() {
    let mut rules = Vec::from_iter((0..60).map(|index| format!(r"\w+-token{index}-[0-9]{{9}}")));
    rules.extend([r"(?i-u)\b(?:cat|dog)=", r"^\d", "[0-9A-Za-z]{40}"].map(String::from));
    let rules = Vec::from_iter(rules.iter().map(String::as_str));
    let report = inspect(&rules);
    assert!(report["search"].as_str().unwrap().starts_with("a sieve"), "{report}");
    assert_eq!(report["keys"][7], json!({"literals": ["-token7-"], "anchored": false}));
    assert_eq!(report["keys"][60]["literals"], json!(["(?i)cat=", "(?i)dog="]));
    assert_eq!(report["keys"][61], json!({"literals": [], "anchored": true}));
    assert!(succeed(&[&["inspect"], &rules[..]].concat()).contains("\nno key    rule 62: "));
    assert_eq!(inspect(&["a|b"])["keys"], json!([]));
}

#[test]
fn a_sticky_trace_tries_only_the_start() {
    assert_eq!(run(&["trace", "--sticky", "b", "ab"]).0, 1);
    assert_eq!(run(&["trace", "--sticky", "a", "ab"]).0, 0);
}
