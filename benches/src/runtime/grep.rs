//! The grep example beside the system's grep, as whole processes that count lines in a cached file.
//!
//! The text is made up, unless `GREP_TEXT` names a file. Either is repeated to 100 MB.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use static_regex_benches::texts;
use static_regex_benches::timing::{print_head, race};

const BYTES: usize = 100_000_000;
const SEARCHES: [(&str, &str); 4] = [
    ("-c", "[abc][def][ghi][jkl]"),
    ("-c", "Captain"),
    ("-ci", "captain|doctor|island"),
    ("-cw", "[a-z]+ing"),
];

pub fn run() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grep");
    let build = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--example", "grep", "--target-dir"])
        .arg(&scratch)
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))
        .status();
    assert!(build.unwrap().success(), "the example does not build");

    let sample = match env::var_os("GREP_TEXT") {
        Some(file) => fs::read(file).expect("GREP_TEXT names a file that can be read"),
        None => texts::generate(texts::english, BYTES / 50).into_bytes(),
    };
    let file = scratch.join("text");
    fs::write(&file, Vec::from_iter(sample.iter().copied().cycle().take(BYTES))).unwrap();

    let version = output(Command::new("grep").arg("--version"));
    let version = version.lines().next().unwrap_or_default();
    let caption = format!("Milliseconds for 100 MB, beside {version} with `-E` in the C locale.");
    print_head(&caption, &["Arguments", "Lines", "The example", "grep", "Ratio"]);
    for (flags, pattern) in SEARCHES {
        let mut example = Command::new(scratch.join("release/examples/grep"));
        let mut system = Command::new("grep");
        example.args([flags, pattern]).arg(&file);
        system.env("LC_ALL", "C").args(["-E", flags, pattern]).arg(&file);
        let lines = output(&mut example);
        assert_eq!(lines, output(&mut system), "{flags} {pattern}");
        let [ours, theirs] = race([&mut || output(&mut example), &mut || output(&mut system)])
            .map(|time| time * 1e3);
        let (pattern, lines, ratio) = (pattern.replace('|', r"\|"), lines.trim(), theirs / ours);
        println!("| `{flags} '{pattern}'` | {lines} | {ours:.0} | {theirs:.0} | {ratio:.1} |");
    }
    fs::remove_file(file).unwrap();
}

fn output(command: &mut Command) -> String {
    String::from_utf8(command.output().expect("grep runs").stdout).unwrap()
}
