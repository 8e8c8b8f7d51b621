//! What is measured. To add a pattern, add a line to the table of its text.

use static_regex::Regex;

use crate::corpus::Kind;

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// Every match in the whole text.
    FindAll,
    /// `is_match` on each line.
    Filter,
    /// `captures` on each line.
    Parse,
    /// Every part of the whole text between matches.
    Split,
    /// `replace_all` on the whole text, by the first group if there is one.
    Replace,
}

pub struct Pattern {
    pub name: &'static str,
    pub task: Task,
    pub regex: &'static Regex,
}

macro_rules! table {
    ($($name:literal $task:ident $pattern:tt;)*) => {
        vec![$(Pattern { name: $name, task: Task::$task, regex: static_regex::regex!($pattern) }),*]
    };
}

pub fn on(kind: Kind) -> Vec<Pattern> {
    match kind {
        Kind::Prose => table! {
            "one-word" FindAll "automaton";
            "word-nocase" FindAll r"(?i)\blicen[cs]e\b";
            "word-list" FindAll r"\b(?:however|therefore|because|although|unless)\b";
            "words" FindAll r"[\w']+";
            "white-space" FindAll r"\s+";
            "capitalised" FindAll r"\b[A-Z][a-z]+\b";
            "acronym" FindAll r"\b[A-Z]{2,}s?\b";
            "adverb" FindAll r"\b\w+ly\b";
            "hyphenated" FindAll r"\w+(?:-\w+)+";
            "number" FindAll r"\d+(?:[.,]\d+)*";
            "sentence-end" FindAll r"[.!?]\s+[A-Z]";
            "quoted" FindAll r#""[^"\n]*""#;
            "in-brackets" FindAll r"\([^()]*\)";
            "link" FindAll r"https?://[^\s)>]+";
            "past-ascii" FindAll r"[^\x00-\x7F]+";
            "blank-line" Filter r"^\s*$";
            "open-ending" Filter r"[,:;]\s*$";
            "two-terms" Filter r"(?i)pattern.*error";
            "heading" Parse r"^(#{1,6}) +(.+)$";
            "page-link" Parse r"\[([^\]]+)\]\((\w+\.md)(#[\w-]+)?\)";
            "split-words" Split r"\W+";
            "split-paragraphs" Split r"\n{2,}";
            "squeeze-spaces" Replace r"\s+";
            "strip-code" Replace r"`([^`]+)`";
        },
        Kind::Logs => table! {
            "address" FindAll r"\b\d{1,3}(?:\.\d{1,3}){3}\b";
            "date" FindAll r"\d{4}-\d{2}-\d{2}";
            "email" FindAll r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+";
            "uuid" FindAll r"[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}";
            "duration" FindAll r"\d+(?:ms|s)\b";
            "separators" FindAll r"[,;]\s*";
            "one-word" Filter "ERROR";
            "trouble" Filter r"(?i)error|fail(?:ed|ure)|timed? ?out";
            "bad-status" Filter r#"" [45]\d\d "#;
            "slow" Filter r"took=[5-9]\d{2,}ms";
            "night" Filter r"T0[0-5]:\d\d";
            "dated" Filter r"^\d{4}-\d\d-\d\dT";
            "ending" Filter r"failed$";
            "level" Parse r"^(\S+) (DEBUG|INFO|WARN|ERROR) (.*)$";
            "request" Parse r#""(GET|POST|PUT|DELETE) ([^ "?]+)[^"]*" (\d+)"#;
            "key-value" Parse r"(\w+)=([^\s,;]+)";
            "time" Parse r"(\d{2}):(\d{2}):(\d{2})";
            "host-port" Parse r"to ([\w.]+):(\d{1,5})";
            "size" Parse r"(\d+(?:\.\d+)?) ?([kMG]B)";
            "stack-frame" Parse r"^\s+at (.+?) \((.+):(\d+):(\d+)\)$";
            "split-lines" Split r"\r?\n";
            "split-fields" Split r"[ \t]+";
            "mask-numbers" Replace r"\d+";
            "keep-keys" Replace r"(\w+)=\S+";
        },
        Kind::Source => table! {
            "identifier" FindAll r"[A-Za-z_][A-Za-z0-9_]*";
            "keyword" FindAll r"\b(?:if|else|match|while|for|loop|return)\b";
            "constant" FindAll r"\b[A-Z][A-Z0-9_]{2,}\b";
            "camel-case" FindAll r"[a-z][A-Z]";
            "hexadecimal" FindAll r"0x[0-9A-Fa-f_]+";
            "string" FindAll r#""(?:\\.|[^"\\])*""#;
            "comment" FindAll r"//.*";
            "method-call" FindAll r"\.\w+\(";
            "macro-call" FindAll r"\w+!\s*[(\[{]";
            "path" FindAll r"\w+(?:::\w+)+";
            "test-module" FindAll r"(?m)^mod tests \{$";
            "marker" Filter r"\b(?:TODO|FIXME|SAFETY)\b";
            "may-panic" Filter r"\.(?:unwrap|expect)\(";
            "doc-comment" Filter r"^\s*//[/!]";
            "long-line" Filter r"^.{100,}$";
            "function" Parse r"fn\s+(\w+)\s*(?:<([^>]*)>)?\(";
            "import" Parse r"^use ([\w:]+)(?:\{(.*)\})?;";
            "binding" Parse r"let (mut )?(\w+)(?:: ([^=]+))? = (.*);";
            "attribute" Parse r"#\[(\w+)(?:\((.*)\))?\]";
            "indentation" Parse r"^( *)(\S.*)?$";
            "split-items" Split r"\s*,\s*";
            "split-statements" Split "[;{}]";
            "escape-markup" Replace r#"[<>&"]"#;
            "trim-comments" Replace r"(?m)^ *//+ ?(.*)";
        },
    }
}
