//! The macro as other packages meet it: renamed, re-exported, in each edition, without a heap, and
//! with a pattern file that changes between builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");

/// A scratch package. All share one target folder, so that the macro is built once.
struct Package(PathBuf);

impl Package {
    fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let package = Self(scratch().join(name));
        fs::create_dir_all(package.0.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n[dependencies]\n{dependency}"
        );
        package.write("Cargo.toml", &manifest);
        fs::copy(Path::new(LIBRARY).join("Cargo.lock"), package.0.join("Cargo.lock")).unwrap();
        package
    }

    /// A package that knows the library as `re`, with no features.
    fn renaming(name: &str, edition: &str) -> Self {
        let source = format!("package = 'static-regex', path = {LIBRARY:?}");
        Self::new(name, edition, &format!("re = {{ {source}, default-features = false }}"))
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.join(file), text).unwrap();
    }

    fn command(&self, command: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--color=never"]);
        cargo.env("CARGO_TARGET_DIR", scratch().join("target")).current_dir(&self.0);
        cargo
    }

    fn cargo(&self, command: &str) -> Output {
        self.command(command).output().unwrap()
    }

    fn run(&self) -> String {
        let output = self.cargo("run");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream")
}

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
fn too_many_groups_without_a_heap_is_an_error() {
    let user = Package::renaming("heapless", "2024");
    let item = |name, groups| {
        format!("pub static {name}: &re::Regex = re::regex!({:?});\n", "(a)".repeat(groups))
    };
    user.write("src/lib.rs", &format!("#![no_std]\n{}{}", item("FITS", 16), item("SPILLS", 17)));
    let errors = String::from_utf8(user.cargo("build").stderr).unwrap();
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
    fs::create_dir_all(root.0.join("member/src")).unwrap();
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
    assert_eq!(first.matches("fn captures").count(), 6);
    assert!((0..2).all(|_| expand() == first));
}
