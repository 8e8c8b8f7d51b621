//! Draws each engine's speed beside the regex crate's, as SVG.

use std::fmt::{self, Write};

use static_regex_benches::engine::Engine;

use crate::report::Row;

const SERIES: [(Engine, &str); 6] = [
    (Engine::Static, "#d9480f"),
    (Engine::Pcre2, "#1971c2"),
    (Engine::Resharp, "#9c36b5"),
    (Engine::Hyperscan, "#f2b705"),
    (Engine::ProcMacro, "#2f9e44"),
    (Engine::Lite, "#adb5bd"),
];
const WIDTH: f64 = 760.0;
const LEFT: f64 = 180.0;
const TOP: f64 = 58.0;
const LETTER_WIDTH: f64 = 6.0;
const ROW_HEIGHT: f64 = 17.0;
/// The ends of the axis. A ratio past either is drawn at it.
const SLOWEST: f64 = 0.01;
const FASTEST: f64 = 1000.0;

fn x(ratio: f64) -> f64 {
    let share = (ratio.clamp(SLOWEST, FASTEST) / SLOWEST).ln() / (FASTEST / SLOWEST).ln();
    LEFT + share * (WIDTH - LEFT - 50.0)
}

pub fn draw(rows: &[Row], svg: &mut String) -> fmt::Result {
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let height = bottom + 30.0;
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12">"#
    )?;
    writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(
        svg,
        r#"<text x="{LEFT}" y="20" font-size="14">Speed as a multiple of the regex crate's (log scale)</text>"#
    )?;
    let mut left = LEFT;
    for (engine, colour) in SERIES.into_iter().filter(|(engine, _)| Engine::ALL.contains(engine)) {
        writeln!(svg, r#"<circle cx="{}" cy="38" r="4" fill="{colour}"/>"#, left + 4.0)?;
        writeln!(svg, r#"<text x="{}" y="42">{}</text>"#, left + 13.0, engine.name())?;
        left += 30.0 + LETTER_WIDTH * engine.name().len() as f64;
    }
    for ratio in [SLOWEST, 0.1, 1.0, 10.0, 100.0, FASTEST] {
        let (x, colour) = (x(ratio), if ratio == 1.0 { "black" } else { "#dee2e6" });
        writeln!(svg, r#"<path d="M{x:.1} {TOP}V{bottom}" stroke="{colour}"/>"#)?;
        writeln!(
            svg,
            r#"<text x="{x:.1}" y="{}" text-anchor="middle">{ratio}x</text>"#,
            bottom + 16.0
        )?;
    }
    for (place, row) in (0..).zip(rows) {
        let y = TOP + ROW_HEIGHT * (f64::from(place) + 0.5);
        writeln!(
            svg,
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 12.0,
            y + 4.0,
            row.name
        )?;
        for (engine, colour) in SERIES.into_iter().rev() {
            let Some(ratio) = row.speedup(engine) else { continue };
            writeln!(svg, r#"<circle cx="{:.1}" cy="{y}" r="4" fill="{colour}"/>"#, x(ratio))?;
        }
        if let Some(ours) = row.speedup(Engine::Static) {
            let best =
                Engine::ALL.iter().filter_map(|&engine| row.speedup(engine)).fold(ours, f64::max);
            let (x, y, colour) = (x(best) + 8.0, y + 4.0, SERIES[0].1);
            writeln!(svg, r#"<text x="{x:.1}" y="{y}" fill="{colour}">{ours:.1}</text>"#)?;
        }
    }
    writeln!(svg, "</svg>")
}
