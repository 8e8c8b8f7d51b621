//! Generated code means the same whatever the user's dependencies, edition and lints.

use std::fs;

use crate::package::{LIBRARY, Package, library_as};

/// The modules that generated code imports by a glob, and their children.
fn our_module_names() -> Vec<String> {
    let mut names = Vec::new();
    let mut files = vec![format!("{LIBRARY}/regex-core/src/lib.rs")];
    while let Some(source) = files.pop().map(fs::read_to_string) {
        // A module that is a single file has no `mod.rs`.
        let source = source.unwrap_or_default();
        for module in static_regex::regex!(r"(?m)^pub mod (\w+);").captures_iter(&source) {
            files.push(format!("{LIBRARY}/regex-core/src/{}/mod.rs", &module[1]));
            names.push(module[1].to_string());
        }
    }
    assert!(names.iter().any(|name| name == "alphabet"), "{names:?}");
    names
}

#[test]
fn dependencies_may_have_the_names_of_our_modules() {
    let mut names = our_module_names();
    names.extend(["core", "generated", "once_cell", "search0", "static_regex"].map(String::from));
    names.sort();
    names.dedup();

    let mut dependencies = library_as("re").replace("}", ", features = ['std'] }");
    for name in &names {
        Package::new(&format!("named-{name}"), "2021", "").write("src/lib.rs", "");
        dependencies +=
            &format!("{name} = {{ package = 'named-{name}', path = '../named-{name}' }}\n");
    }
    macro_rules! calls {
        ([$($option:tt)*] $($pattern:literal,)*) => {
            [$($pattern),*].map(|pattern| {
                format!("re::bytes::regex!({pattern:?}, {});\n", stringify!($($option)*))
            }).concat()
        };
    }
    let user = Package::new("crowded", "2024", &dependencies);
    user.write("src/pattern.txt", "(a)");
    let main = r#"
        #[derive(re::FromRegex)]
        #[regex(include_str!("pattern.txt"))]
        struct Letter(char);
        #[allow(unused_must_use)]
        fn _every_form() { CASES }
        fn main() {
            assert!(re::regex!(r"^(?:[0-9]{1,3}\.){3}[0-9]{1,3}$").is_match("10.0.0.1"));
            assert!(re::regex_set![env!("CARGO_PKG_NAME"), r"\w"].is_match("crowded"));
            assert!(re::regex_is_match!(r"\w+@", "a@") && !re::regex_stream!(r"\w").finish());
            assert!(re::chunked::regex!("<[^>]*>(?=ab)").search_in(&mut [0; 8]).finish().is_none());
            assert!(re::regex_captures!(include_str!("pattern.txt"), "a").is_some());
            re::pattern!(letter = concat!("(?<letter>", include_str!("pattern.txt"), ")"));
            assert_eq!(re::regex_captures_iter!(letter!(), "aa").count(), 2);
            assert_eq!(re::regex_replace!(letter!(), "a", "$1$1"), re::regex_replace!("a", "a", |_| "aa"));
            assert_eq!(re::regex_switch!("a", "^b" => "", letter!() => letter), re::regex_find!("a", "a"));
            assert!(re::lazy::regex!("A"i).is_match(&re::lazy::regex_replace!("(b)?", "a", |_, b| b)));
            print!("{}", <Letter as re::FromRegex>::from_regex("a").unwrap().0);
        }"#;
    let cases = text_cases!(calls) + &byte_cases!(calls, optimize = size);
    user.write("src/main.rs", &main.replace("CASES", &cases));
    assert_eq!(user.run(), "a");
}

#[test]
fn edition_2015_gets_the_macros_and_their_diagnostics() {
    let user = Package::renaming("edition2015", "2015");
    let main = r#"#[macro_use]
        extern crate re;
        #[derive(FromRegex)]
        #[regex("(DIGITS)")]
        struct Digit(u8);
        pattern!(small = "(?<small>[0-3])");
        fn guarded() -> Option<usize> {
            let cell = std::cell::RefCell::new("72");
            regex_switch!(&cell.borrow(), small!() => small.len())
        }
        fn main() {
            assert_eq!(guarded(), re::lazy::regex_if!("(?<a>a)"B, b"a", a.len()));
            let digit: Digit = re::FromRegex::from_regex("7").unwrap();
            let (letter,) = regex_captures!(concat!("LETTERS"), "1b").unwrap();
            print!("{} {} {}", digit.0, letter, regex!(env!("CARGO_PKG_NAME")));
        }"#;
    user.write("src/main.rs", &main.replace("DIGITS", "[0-9]").replace("LETTERS", "[a-z]"));
    assert_eq!(user.run(), "7 b edition2015");

    user.write("src/main.rs", &main.replace("DIGITS", "[9-0]").replace("LETTERS", "[z-a]"));
    let errors = user.errors();
    assert_eq!(errors.matches("error: invalid character class range").count(), 2, "{errors}");
    assert!(errors.contains("due to 2 previous errors"), "{errors}");
}

#[test]
fn the_derive_is_silent_on_what_is_deprecated() {
    let user = Package::renaming("deprecations", "2024");
    user.write(
        "src/lib.rs",
        r#"#![deny(warnings)]
        #[forbid(deprecated)]
        pub mod strict {
            #[derive(re::FromRegex)]
            #[regex("(?<deprecated>true|false)(?<old>.)")]
            pub struct Api { pub deprecated: bool, #[deprecated] pub old: char }

            #[derive(re::FromRegex)]
            pub enum Call<'a> {
                #[deprecated]
                #[regex("old")]
                Old,
                #[regex("(.)(.)")]
                New(#[deprecated] &'a str, #[deprecated] char),
            }

            #[deprecated]
            #[derive(re::FromRegex)]
            #[regex("(?<letter>.)")]
            pub struct Gone { pub letter: char }
        }

        #[deprecated]
        pub type Small = u8;
        #[derive(re::FromRegex)]
        #[regex("(.)")]
        pub struct Lenient(#[allow(deprecated)] pub Small);"#,
    );
    user.assert_builds();
}

#[test]
fn the_derive_tells_this_version_from_another() {
    let old = Package::new("older", "2021", "");
    old.write("Cargo.toml", "[package]\nname = 'static-regex'\nversion = '0.0.1'\n[workspace]");
    old.write("src/lib.rs", "");
    let old = "a = { package = 'static-regex', path = '../older' }\n";
    let build = format!("[build-dependencies]\n{}", library_as("re"));
    // The name is that of a build script's crate.
    let user = Package::new("build-script-x", "2021", &(library_as("re") + old + &build));
    let program = r#"#[derive(re::FromRegex)]
        #[regex("(.)")]
        struct Digit(u8);
        fn main() { print!("{}", <Digit as re::FromRegex>::from_regex("7").unwrap().0) }"#;
    user.write("build.rs", program);
    user.write("src/main.rs", program);
    assert_eq!(user.run(), "7");
}
