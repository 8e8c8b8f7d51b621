//! The patterns that run through every form. `main.rs` checks that they reach every kind of plan.

/// Calls `$each!` with the patterns that suit both `str` and bytes.
macro_rules! text_cases {
    ($each:ident $(, $($option:tt)*)?) => {
        $each! { [$($($option)*)?]
            // Nothing, and loops that can match it.
            "", "a*", "a*?", "(a*)*", "(a*)+", "(a|a)*", "a*a*", "(|a)*", "(a|)+b", "(?:a*?)*b", "(a??)*?c",
            "(?:a?){100}a{100}", r"([0-9a-f]{70})\d{65}é{40}-", "^(?:a?){100}a{100}$", "[a&&b]", "x|[a&&b]y",
            // Priority, and groups that a losing path sets.
            "a|ab|abc", "abcd|b|ab|abc|ba||bad|c|cab|ca", "ab|[ab]c|a[bc]d|bc|b|acd|ca|cab", "(a|ab)(c|bcd)(d*)", "((a)|(b))+", "(?:(a)(b))*(c){1,2}", "(a+?)(a*)(b)?", "(?:(a)|b)*c",
            "(.*)=(.*?)(;*)$", "(a)?(b)?(c)?(d)?(e)?(f)?", "(a)|(b)|(c)|(d)|(e)|(f)|(gh+)", "(?:(x{2})y)*z",
            // Assertions.
            "^", "$", "^$", r"\b", r"\B", "(?m)^", "(?m)$", "(?Rm)^a*$", r"\b\w+\b", r"\B\w\B", r"\<a|b\>",
            r"(?-u:\b)é?x", r"(?-u:\B)", r"\b{start-half}-?\d+\b{end-half}", "(?m)^.*needle.*$", "a$|^b",
            // Whole texts.
            "^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$", r"^[\w-]{1,32}$", r"^[a-z]+(?:-[a-z]+)*$",
            r"^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}\d{1,3}$", r"^(?:\pL+[ .])+[^ ]{2,5}$", r"^(?:ab?|c[^c]+)*d?$",
            r"^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d))?(Z|[+-]\d{4})?$", r"^\S+@\S+\.\S+$", "^(?:a|b$|^c){1,3}.?$",
            // One end.
            r"^\s*(\w+)\s*=\s*(.*?)\s*$", r#"^(\S+) \[([^\]]+)\] "([^"]*)""#, "^ab+", r"\.(png|jpe?g)$", r"(\w+)\s*$",
            r"^((?:\[[^\]]*?\]: )*)(.*?) \{([^}]*)\}$",
            // Each scanner.
            "z", "needle", "(?i)Sherlock Holmes", "(?i)Шерлок", "夏洛克", "[abc][def][ghi][jkl]", r"\d{4}-\d\d",
            "Holmes|Watson|Adler|Lestrade", "(?i)error|warning|sink", "[A-Za-z]{8,13}", r"\b\w{12,}\b",
            r"\w{3}\s\w{4}\s\w{2}", r"(\p{Lu}\p{Ll}+) (\p{Ll}+)", r"\p{Greek}+", "[#%&]",
            "(?i)bold|calm|dart|fair|grim|huge|just|keen|mild|neat|pure|rich|soft|tidy|vast|warm|other|stone|earth|\
             inner|again|about|honest|tense|there|leant|ratio|nation|eaten|sense|oaten|arena|ideal|union|radio|hotel|\
             onion|ocean|tears|siren",
            // A literal that comes first in the text need not be that of the leftmost match.
            "[a-z]+ing", r"\w+\s+Holmes\s+\w+", r"(?:ab.*Z|b)Z", r"(\w+)\s*=\s*(\w+)", r".{2,4}é{1,2}\d+q",
            r"[a-q][^u-z]{13}x", r"a.{0,3}b+c?[dé]*e{1,2}f*QQ", r"\b[ab]{2,6}c",
            // No attempt passes many other starts, so no sweep stands behind them.
            r"<(\w*)>", r"<!--\s*(a+)\s*-->|<b",
            // Too big for code, or for any DFA.
            "Holmes.{0,25}Watson|Watson.{0,25}Holmes", "(x.{0,40})(y.{0,9})z", "[ab]*a[ab]{20}", r"(\b[ab]*)a([ab]{16})c+",
            "(x(?:ab|c){1,90})(y+)", "([acegikmoqsuwy02468]+)b", "x[acegikmoqsuwy02468é]{2,40}([acegikmoqsuwy02468ж]*)",
             "^([a-w]+)x([a-w]+)y(?:ab|cd|e){1,90}", r"\w(?:\w[ab]|c){1,90}|[a-y]", r"[ab]*a[ab]{20}|\w",
            "q[ab]*a[ab]{20}(?:c{2000})?", "^[ab]*a[ab]{14}$", "[ab]*a[ab]{130}c?", r"\w*e\w{14}", "(?s)(a.*)(b.{12})$",
        }
    };
}

/// Calls `$each!` with the patterns that only bytes can match.
macro_rules! byte_cases {
    ($each:ident $(, $($option:tt)*)?) => {
        $each! { [$($($option)*)?]
            r"(?-u)\xB5\x62(.)(?s:.{2})", r"(?-u)[\x80-\xFF]+", r"(?-u)^(?:\xFF[^\x00]+)*\x00?$", r"\w+(?-u:\xFF)",
            r"\b(?-u:[\xC3a])\b", r"[ab]{2,}(?-u:[\xC3c])\b", r"(?-u)[^a]{3,}?\B", r"^(?:\w|(?-u:\xFE))+,.*$",
            r"(?s-u)a.{2,70}", r"(?-u)([^\x7F-\x90a]+)a",
        }
    };
}
