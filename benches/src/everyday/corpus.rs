//! The texts. Prose and source are frozen copies of the project's own manual and code, which nobody
//! wrote to be searched. Changing them would change every figure.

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
            Self::Prose => include_str!("../../texts/prose.txt").into(),
            Self::Logs => texts::generate(log_line, TEXT_BYTES),
            Self::Source => include_str!("../../texts/source.txt").into(),
        }
    }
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
