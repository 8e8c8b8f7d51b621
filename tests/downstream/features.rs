//! Cargo features: those of the regex crate, and what is said when one of ours is missing.

use std::process::Command;

use static_regex::regex_captures;

use crate::package::{LIBRARY, Package};

fn with_features(name: &str, features: &[&str]) -> Package {
    let source = format!("path = {LIBRARY:?}, default-features = false, features = {features:?}");
    Package::new(name, "2024", &format!("static-regex = {{ {source} }}"))
}

/// Asks cargo about `package`, one of those that these tests are built with.
fn features_of(package: &str) -> serde_json::Map<String, serde_json::Value> {
    let user = Package::new(
        "feature-lists",
        "2024",
        &format!("regex = '1'\nstatic-regex.path = {LIBRARY:?}"),
    );
    user.write("src/lib.rs", "");
    // Offline, cargo has only the packages of this platform.
    let version = Command::new(env!("CARGO")).arg("-vV").output().unwrap().stdout;
    let version = String::from_utf8(version).unwrap();
    let (_, host) = regex_captures!(r"host: (\S+)", &version).unwrap();
    let output = user.command("metadata").args(["--filter-platform", host]).output().unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let found =
        metadata["packages"].as_array().unwrap().iter().find(|each| each["name"] == package);
    found.unwrap()["features"].as_object().unwrap().clone()
}

#[test]
fn each_stable_feature_of_the_regex_crate_is_accepted_and_brings_regex_new() {
    let (ours, theirs) = (features_of("static-regex"), features_of("regex"));
    let stable = theirs.keys().filter(|name| !["pattern", "unstable"].contains(&name.as_str()));
    for name in stable.filter(|name| *name != "std") {
        let implied = ours.get(name).and_then(|implied| implied.as_array());
        assert!(implied.is_some_and(|implied| implied.contains(&"runtime".into())), "{name}");
    }
    let user = with_features("switched", &["std", "perf", "unicode-perl"]);
    user.write(
        "src/main.rs",
        r#"fn main() { print!("{}", static_regex::Regex::new("a").unwrap()) }"#,
    );
    assert_eq!(user.run(), "a");
}

#[test]
fn regex_new_without_its_feature_names_it() {
    let user = with_features("only-std", &["std"]);
    user.write(
        "src/main.rs",
        r#"fn main() {
            static_regex::Regex::new("a").unwrap().is_match("a");
            static_regex::bytes::RegexSet::new(["a"]).unwrap();
        }"#,
    );
    let errors = user.errors();
    assert_eq!(errors.matches("needs the `runtime` feature").count(), 2, "{errors}");
    assert!(errors.contains("due to 2 previous errors") && !errors.contains("__from"), "{errors}");
}

#[test]
fn without_a_heap_only_replacing_is_refused() {
    let user = with_features("no-heap", &[]);
    user.write(
        "src/lib.rs",
        r#"#![no_std]
        use static_regex::*;
        pattern!(digits = "(?<n>[0-9]+)");
        pub fn read(text: &str) -> Option<&str> {
            regex_replace!(digits!(), text, "$n");
            regex_captures_iter!(digits!(), text).next()?;
            lazy::regex_if!("(?<a>a)"i, lazy::regex_captures!("b", text)?, a)?;
            regex_switch!(regex_find!("a"i, text)?, digits!() => n)
        }"#,
    );
    let errors = user.errors();
    assert!(errors.contains("needs the `alloc` feature"), "{errors}");
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}
