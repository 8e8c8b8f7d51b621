//! The texts. Prose and source are the project's own files, which nobody wrote to be searched.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use static_regex_benches::texts::{self, TEXT_BYTES};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Prose,
    Logs,
    Source,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Prose, Self::Logs, Self::Source];

    pub fn name(self) -> &'static str {
        match self {
            Self::Prose => "prose",
            Self::Logs => "logs",
            Self::Source => "source",
        }
    }

    pub fn text(self) -> String {
        match self {
            Self::Prose => joined(&["README.md", "docs", "LICENSE-APACHE", "LICENSE-MIT"], "md"),
            Self::Logs => texts::generate(log_line, TEXT_BYTES),
            Self::Source => joined(&["src", "regex-core/src"], "rs"),
        }
    }
}

/// The files at `paths` in the project, and those with `extension` in the folders there.
fn joined(paths: &[&str], extension: &str) -> String {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut pending: Vec<PathBuf> = paths.iter().map(|path| project.join(path)).collect();
    let mut files: Vec<PathBuf> = Vec::new();
    while let Some(path) = pending.pop() {
        let Ok(entries) = fs::read_dir(&path) else {
            files.push(path);
            continue;
        };
        let is_wanted =
            |path: &PathBuf| path.is_dir() || path.extension().is_some_and(|it| it == extension);
        pending.extend(entries.flatten().map(|entry| entry.path()).filter(is_wanted));
    }
    files.sort();
    files.iter().map(|file| fs::read_to_string(file).expect("the project has the file")).collect()
}

/// A web server's lines among those of the service behind it, which now and then fails.
fn log_line(rng: &mut Rng, _: usize) -> String {
    let time = texts::timestamp(rng);
    match rng.u8(..100) {
        0..45 => texts::requests(rng, 0),
        45..88 => texts::service_log(rng, 0),
        88..93 => format!("{time} DEBUG trace {}", texts::uuids(rng, 0)),
        93..96 => format!("{time} INFO mail sent to {}", texts::emails(rng, 0)),
        96..98 => {
            let (host, port) = (rng.u8(..), rng.u16(1024..));
            format!("{time} ERROR connection to 10.0.3.{host}:{port} timed out after 30s\n")
        }
        98 => format!(
            "{time} WARN cache holds {:.1} MB, see https://wiki.example/c\n",
            rng.f32() * 900.0
        ),
        _ => {
            format!("    at handler::run (src/handler.rs:{}:{})\n", rng.u16(1..900), rng.u8(1..80))
        }
    }
}
