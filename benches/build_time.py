#!/usr/bin/env python3
"""Times what patterns add to a user's build, under Cargo's default profiles, and prints Markdown tables."""

import random
import re
import shutil
import string
import subprocess
import tempfile
import time
from pathlib import Path

PROJECT: Path = Path(__file__).resolve().parent.parent
OURS: str = f'regex = {{ package = "static-regex", path = "{PROJECT}" }}'
PROFILES: dict[str, list[str]] = {"check": ["check"], "debug": ["build"], "release": ["build", "--release"]}
MAIN: str = """fn main() {
    let text = std::env::args().last().unwrap();
    let patterns: &[&regex::Regex] = &[%s];
    for re in patterns {
        println!("{} {:?} {:?}", re.is_match(&text), re.find(&text), re.captures(&text));
    }
}
"""


class Program:
    def __init__(self, folder: Path, dependency: str) -> None:
        self.folder: Path = folder
        (folder / "src").mkdir(parents=True)
        manifest = f'[package]\nname = "timed"\nedition = "2024"\n[workspace]\n[dependencies]\n{dependency}\n'
        (folder / "Cargo.toml").write_text(manifest)
        (folder / "src/main.rs").touch()
        subprocess.run(["cargo", "fetch", "--quiet"], cwd=folder, check=True)

    def seconds(self, literals: list[str], profile: str, *options: str) -> float:
        """To build a program with these patterns, each a Rust literal."""
        (self.folder / "src/main.rs").write_text(MAIN % ", ".join(f"regex::regex!({each})" for each in literals))
        shutil.rmtree(self.folder / "target/debug/incremental", ignore_errors=True)
        start = time.monotonic()
        command = ["cargo", *PROFILES[profile], *options, "--quiet", "--target-dir", "target"]
        subprocess.run(command, cwd=self.folder, check=True)
        return time.monotonic() - start

    def clean_seconds(self, literals: list[str], profile: str) -> float:
        shutil.rmtree(self.folder / "target", ignore_errors=True)
        # Cargo builds a checkout incrementally, which it never does for a crate from a registry.
        return self.seconds(literals, profile, "--config", "build.incremental=false")

    def added_ms(self, literals: list[str], profile: str) -> float:
        empty = min(self.seconds([], profile) for _ in range(2))
        return 1000 * (min(self.seconds(literals, profile) for _ in range(2)) - empty)


def best_clean_seconds(programs: list[Program], profile: str) -> list[float]:
    """The programs take turns, so that drift hits all alike."""
    rounds = [[program.clean_seconds([r'r"(\w+)=(\d+)"'], profile) for program in programs] for _ in range(3)]
    return [min(seconds) for seconds in zip(*rounds)]


def benchmark_literals() -> list[str]:
    table = (PROJECT / "benches/src/workloads.rs").read_text()
    return re.findall(r'^ +"(?:validate|extract|scan|hard)/\S+" \w+ \w+ (r#".*"#|r?"[^"]*")', table, re.MULTILINE)


def large_patterns() -> dict[str, str]:
    rng = random.Random(1)

    def letters(count: int) -> str:
        return "".join(rng.choices(string.ascii_lowercase, k=count))

    def words(count: int) -> str:
        return "|".join(letters(rng.randint(4, 12)) for _ in range(count))

    patterns = {f"A literal of {count:,} characters": letters(count) for count in (500, 5_000, 50_000)}
    patterns |= {f"{count:,} words": words(count) for count in (110, 1_100, 11_000)}
    patterns["1,300 rules like `; ?word[^;]{1,100}? Build`"] = "|".join(f"; ?{letters(6)}[^;]{{1,100}}? Build" for _ in range(1_300))
    spelled = [rf"\w{{1,{count}}}x" for count in (100, 1_000, 10_000)] + [r"\w{1,200}@\pL{1,100}", "[ab]*a[ab]{40}"]
    return patterns | {f"`{pattern}`": pattern for pattern in spelled}


def main(scratch: Path) -> None:
    print("| Clean build of a one-pattern program | Debug, seconds | Release, seconds |\n| --- | ---: | ---: |")
    lean = OURS.replace(" }", ', default-features = false, features = ["std"] }')
    dependencies = {"static-regex": OURS, "Without `runtime`": lean, "regex": 'regex = "1"'}
    programs = [Program(scratch / str(number), each) for number, each in enumerate(dependencies.values())]
    debug, release = (best_clean_seconds(programs, profile) for profile in ("debug", "release"))
    for row in zip(dependencies, debug, release):
        print("| %s | %.1f | %.1f |" % row)

    ours, literals = programs[0], benchmark_literals()
    print(f"\n| Profile | ms for each of {len(literals)} patterns |\n| --- | ---: |")
    for profile in PROFILES:
        print(f"| {profile} | {ours.added_ms(literals, profile) / len(literals):.0f} |")

    print("\n| Pattern | ms of `cargo check` |\n| --- | ---: |")
    for name, pattern in large_patterns().items():
        literal = f'r"{pattern}"'
        print(f"| {name} | {ours.added_ms([literal], 'check'):.0f} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
