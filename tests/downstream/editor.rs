//! rust-analyzer finds no error in code that cargo accepts: the manual's examples, and the tests of
//! each form of each macro.

use std::fs;
use std::process::Command;

use static_regex::regex;

use crate::package::{LIBRARY, Package, debian_rust};

const TESTS: [&str; 7] =
    ["const_match", "everyday", "fragments", "macro_forms", "macro_hygiene", "streams", "typed"];

/// A relative path, which rust-analyzer cannot follow, in each macro.
const PATTERN_FILES: &str = r#"
    use static_regex::*;

    #[derive(FromRegex)]
    #[regex(include_str!("patterns/setting.txt"))]
    struct Setting<'a> { value: &'a str }

    fn read(text: &str) -> Option<&str> {
        let _: &Regex = regex!(concat!("(", include_str!("patterns/setting.txt"), ")"));
        let _: &bytes::RegexSet = bytes::regex_set![include_str!("patterns/setting.txt"), "a"];
        let _: Stream = regex_stream!(include_str!("patterns/setting.txt"));
        let _: bool = regex_is_match!(include_str!("patterns/setting.txt"), text);
        pattern!(setting = include_str!("patterns/setting.txt"));
        let _: Option<&str> = regex_find!(setting!(), text);
        for (_, _key, _value) in regex_captures_iter!(setting!(), text) {}
        let _: std::borrow::Cow<str> = regex_replace!(setting!(), text, "$value");
        let _ = regex_replace_all!(setting!(), text, |_, _, value| value);
        let _: Option<usize> = regex_switch!(text, setting!() => value.len());
        let (_, _key, value) = regex_captures!(include_str!("patterns/setting.txt"), text)?;
        Setting::from_regex(value).ok().map(|setting| setting.value)
    }"#;

/// The editor drops a pattern with a suffix, and so cannot know whether it searches bytes.
const LAZY: &str = r#"
    use static_regex::lazy::*;

    static RAW: Lazy<BytesRegex> = lazy_regex!("a"B);
    static WORD: Lazy<Regex> = lazy_regex!("a");

    fn read(text: &str, raw: &[u8]) -> Option<usize> {
        let _: bool = regex!("a"B).is_match(raw) && regex!("a").is_match(text);
        let _: Option<&[u8]> = regex_find!("a"B, raw);
        let (_, _group): (_, &str) = regex_captures!("(a)?"i, text)?;
        let _ = bytes_regex_replace_all!("(a)"i, raw, |_, a| a);
        let _ = regex_remove_all!("a", text).len() + regex_if!("(?<a>a)"i, text, a.len())?;
        regex_if!("(?<a>a)", text, a.len())?;
        regex_switch!(text, "(?<a>a)" => { a.len() } "(?<b>b)"i => b.len(), "c" => 1 "d"i => 2)
    }"#;

/// Shows that macros are being expanded at all.
const MISTAKE: &str = r#"fn mistake() { static_regex::regex!("[z-a]"); }"#;

/// The examples of the manual and of the doc comments, each in a function.
fn examples() -> Vec<String> {
    let folders =
        ["", "docs", "src", "src/lazy", "src/typed"].map(|folder| format!("{LIBRARY}/{folder}"));
    let files = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut examples = Vec::new();
    for text in files.filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()) {
        let text = regex!(r"(?m)^ *//[/!] ?").replace_all(&text, "");
        for block in regex!(r"(?ms)^```([^\n]*)\n(.*?)^```$").captures_iter(&text) {
            if matches!(&block[1], "" | "rust") {
                // A closure's block cannot take an example's crate attributes.
                let code = regex!(r"(?m)^# |^#!\[.*").replace_all(&block[2], "");
                examples.push(format!(
                    "fn example{}() {{ let _ = || {{\n{code}}}; }}\n",
                    examples.len()
                ));
            }
        }
    }
    examples
}

#[test]
#[ignore = "needs Debian's rust-web-analyzer"]
fn rust_analyzer_reports_only_real_mistakes() {
    let dependencies = format!(
        "static-regex = {{ path = {LIBRARY:?}, features = ['serde'] }}\n\
         fastrand = '2'\nregex = '1'\nserde_json = '1'"
    );
    let package = Package::new("edited", "2024", &dependencies);
    let mut root = String::from("mod examples; mod lazy; mod mistake; mod pattern_files;\n");
    for name in TESTS {
        let test = fs::read_to_string(format!("{LIBRARY}/tests/{name}.rs")).unwrap();
        let test = regex!(r"#\[(?:::core::prelude::v1::)?test\]").replace_all(&test, "");
        let test = regex!(r"(?m)^#!\[cfg.*").replace(&test, "");
        let test = test.replace("crate::", &format!("crate::{name}::"));
        package.write(&format!("src/{name}.rs"), &test);
        root += &format!("mod {name};\n");
    }
    fs::create_dir_all(package.0.join("src/patterns")).unwrap();
    fs::create_dir_all(package.0.join("tests/patterns")).unwrap();
    for file in fs::read_dir(format!("{LIBRARY}/tests/patterns")).unwrap().map(Result::unwrap) {
        for folder in ["src/patterns", "tests/patterns"] {
            fs::copy(file.path(), package.0.join(folder).join(file.file_name())).unwrap();
        }
    }
    let examples = examples();
    assert!(examples.len() > 30, "only {} examples were found", examples.len());
    package.write("src/examples.rs", &examples.concat());
    package.write("src/pattern_files.rs", PATTERN_FILES);
    package.write("src/lazy.rs", LAZY);
    package.write("src/mistake.rs", MISTAKE);
    package.write("src/lib.rs", &root);

    let mut analyzer = Command::new("rust-analyzer");
    analyzer.args(["diagnostics", ".", "--severity", "error"]).current_dir(&package.0);
    analyzer.args(["--proc-macro-srv", "/usr/libexec/rust-analyzer-proc-macro-srv"]);
    let output = debian_rust(&mut analyzer).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    let errors = regex!(r"edited/src/(\w+)\.rs: Error .*").captures_iter(&report);
    let errors: Vec<_> = errors.map(|error| error.extract::<1>()).collect();
    let listed: Vec<_> = errors.iter().map(|(line, _)| line).take(20).collect();
    assert!(
        matches!(errors[..], [(line, ["mistake"])] if line.contains("invalid character class range")),
        "{listed:#?}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
