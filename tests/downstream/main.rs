//! The macro as other packages meet it: renamed, re-exported, in each edition, without a heap, and
//! with a pattern file that changes between builds.
//!
//! The ignored tests need Debian's Rust packages. `.ci/debian` installs those and runs them.

#[macro_use]
#[path = "../engines/cases.rs"]
mod cases;
mod editor;
mod features;
mod package;
mod sixteen_bit;
mod surroundings;
#[path = "../engines/texts.rs"]
mod texts;

use std::fs::File;
use std::process::Command;

use package::{LIBRARY, Package, library_as, scratch};
use static_regex::regex_captures;

#[test]
fn renamed_and_re_exported_in_each_edition() {
    Package::renaming("facade", "2021").write(
        "src/lib.rs",
        r#"#![no_std]
        pub use re::{bytes, regex};
        #[macro_export]
        macro_rules! word {
            ($word:expr) => { $crate::regex!(concat!(r"\b(", $word, r")\b")) };
        }"#,
    );
    for edition in ["2018", "2021", "2024"] {
        let user = Package::new(&format!("user{edition}"), edition, "facade.path = '../facade'");
        user.write(
            "src/main.rs",
            r#"#![forbid(warnings, unsafe_code)]
            fn main() {
                let word = facade::word!("cat").captures("scat cat").unwrap().get(1).unwrap();
                let byte = facade::bytes::regex!(r"(?-u)\xFF", engine = nfa).find(b"a\xFF").unwrap();
                print!("{:?} {:?}", word.range(), byte.range());
            }"#,
        );
        assert_eq!(user.run(), "5..8 1..2", "edition {edition}");
    }
}

#[test]
fn editing_an_included_file_rebuilds() {
    let user = Package::renaming("includer", "2024");
    user.write(
        "src/main.rs",
        r#"fn main() { print!("{}", re::regex!(include_str!("p")).as_str()) }"#,
    );
    for pattern in ["before", "after"] {
        user.write("src/p", pattern);
        assert_eq!(user.run(), pattern);
    }
}

#[test]
fn a_build_does_not_guess_where_a_pattern_file_is() {
    let user = Package::renaming("unplaced", "2024");
    user.write("src/lib.rs", "");
    user.write("p", "a");
    user.assert_builds();
    // Source on standard input is in no folder, as it is for an editor.
    let built = scratch().join("target/debug");
    let library = String::from_utf8(
        user.command("build").arg("--message-format=json").output().unwrap().stdout,
    )
    .unwrap();
    let (_, library) = regex_captures!(r#""([^"]*libstatic_regex-\w+\.rmeta)""#, &library).unwrap();
    user.write("input", r#"pub static P: &re::Regex = re::regex!(include_str!("p"));"#);
    let mut rustc = Command::new("rustc");
    rustc.args(["-", "--crate-type=lib", "--edition=2024", "--emit=metadata"]);
    rustc.arg(format!("--extern=re={library}")).arg("-L").arg(built.join("deps"));
    let output = rustc
        .current_dir(&user.0)
        .stdin(File::open(user.0.join("input")).unwrap())
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(!output.status.success() && errors.contains("cannot tell which folder"), "{errors}");
}

#[test]
fn too_many_groups_without_a_heap_is_an_error() {
    let user = Package::renaming("heapless", "2024");
    let item = |name, groups| {
        format!("pub static {name}: &re::Regex = re::regex!({:?});\n", "(a)".repeat(groups))
    };
    user.write("src/lib.rs", &format!("#![no_std]\n{}{}", item("FITS", 16), item("SPILLS", 17)));
    let errors = user.errors();
    assert!(errors.contains("17 capture groups, but only 16 fit without a heap"), "{errors}");
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}

#[test]
fn the_derive_finds_the_library_under_a_name_that_the_workspace_gave() {
    let root = Package::new("derive-root", "2021", "");
    let source = format!("package = 'static-regex', path = {LIBRARY:?}, default-features = false");
    let workspace =
        format!("[workspace]\nmembers = ['member']\ndependencies.my-re = {{ {source} }}");
    root.write("Cargo.toml", &workspace);
    root.write(
        "member/Cargo.toml",
        "[package]\nname = 'member'\nedition = '2018'\n[dependencies]\nmy-re.workspace = true",
    );
    // More groups than `regex!` takes without a heap.
    let pattern = format!("{}(?<n>[0-9]+)", "(a)".repeat(17));
    let main = r#"#![forbid(warnings, unsafe_code)]
        #[derive(my_re::FromRegex)]
        #[regex("PATTERN")]
        struct Count { n: u8 }
        fn main() {
            let text = "a".repeat(17) + "42";
            let count: Count = my_re::FromRegex::from_regex(&text).unwrap();
            print!("{} {}", count.n, my_re::regex_captures!("PATTERN", &text).unwrap().18);
        }"#;
    root.write("member/src/main.rs", &main.replace("PATTERN", &pattern));
    assert_eq!(root.run(), "42 42");
}

#[test]
fn expansion_is_the_same_on_every_run() {
    let package = Package::renaming("repeatable", "2024");
    package.write(
        "src/lib.rs",
        r#"pub static ALL: [&re::Regex; 6] = [
            re::regex!(r"^(?:25[0-5]|1?\d?\d)(?:\.\d{1,3}){3}$"),
            re::regex!(r"(?i)\b(\w+)\s+(holmes|watson|шерлок)\b"),
            re::regex!(r"^(.*) (\p{Greek}+)=(.*?)\s*$"),
            re::regex!(r"([ab]*)a[ab]{30}"),
            re::regex!(r"one|two|three|four|five|six|seven|eight|nine|ten"),
            re::regex!(r"(\pL+)-(\d{2,4})", optimize = size),
        ];"#,
    );
    let expand = || {
        // Only this package may use unstable flags, so that the macro is not built again.
        let mut cargo = package.command("rustc");
        cargo.args(["--", "-Zunpretty=expanded"]).env("RUSTC_BOOTSTRAP", "repeatable");
        String::from_utf8(cargo.output().unwrap().stdout).unwrap()
    };
    let first = expand();
    assert_eq!(first.matches("const REGEX:").count(), 6);
    assert!((0..2).all(|_| expand() == first));
}

/// Under resolver 1, a feature that the macro needs on the host is also on for the target.
#[test]
fn the_macros_dependencies_bring_no_allocator_into_an_edition_2018_library() {
    let sections = "[lib]\ncrate-type = ['staticlib']\n[profile.dev]\npanic = 'abort'";
    let user = Package::new("resolver-one", "2018", &(library_as("re") + sections));
    user.write(
        "src/lib.rs",
        r#"#![no_std]
        #[no_mangle]
        pub extern "C" fn is_digit(byte: u8) -> bool {
            re::bytes::regex!(r"\d").is_match(&[byte])
        }
        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo) -> ! {
            loop {}
        }"#,
    );
    user.assert_builds();
}
