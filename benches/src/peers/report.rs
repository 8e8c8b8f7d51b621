//! The closing Markdown tables.

use static_regex_benches::engine::Engine;

pub struct Row {
    pub name: &'static str,
    pub bytes: usize,
    /// The median time of a pass, for each engine that was timed.
    pub seconds: Vec<(Engine, f64)>,
}

impl Row {
    fn group(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    fn time(&self, engine: Engine) -> Option<f64> {
        self.seconds.iter().find(|(timed, _)| *timed == engine).map(|(_, seconds)| *seconds)
    }

    fn throughput(&self, engine: Engine) -> Option<f64> {
        Some(self.bytes as f64 / self.time(engine)? / 1e6)
    }

    pub fn speedup(&self, engine: Engine) -> Option<f64> {
        Some(self.time(Engine::Regex)? / self.time(engine)?)
    }
}

pub fn print_throughput(rows: &[Row]) {
    let rows: Vec<_> = rows.iter().filter(|row| !row.seconds.is_empty()).collect();
    if !rows.is_empty() {
        print_head("MB/s (times the speed of regex). A mean covers the rows that its engine ran.");
    }
    for group in rows.chunk_by(|a, b| a.group() == b.group()) {
        for row in group {
            print_line(row.name, |engine| {
                let speedup = row.speedup(engine).filter(|_| engine != Engine::Regex);
                let speedup = speedup.map(|ratio| format!(" ({ratio:.2}x)")).unwrap_or_default();
                Some(format!("{:.0}{speedup}", row.throughput(engine)?))
            });
        }
        print_line(&format!("**{}, geometric mean**", group[0].group()), |engine| {
            let ratios: Vec<_> = group.iter().filter_map(|row| row.speedup(engine)).collect();
            let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
            (!ratios.is_empty()).then(|| format!("**{mean:.2}x**"))
        });
    }
}

/// Each pair is one workload on a text, and on one ten times as long.
pub fn print_growth(pairs: &[(Row, Row)]) {
    let pairs: Vec<_> = pairs.iter().filter(|(_, long)| !long.seconds.is_empty()).collect();
    if !pairs.is_empty() {
        print_head(
            "One search of hostile text: MB/s (time for ten times the text; 10x is linear).",
        );
    }
    for (short, long) in pairs {
        print_line(long.name, |engine| {
            let growth = long.time(engine)? / short.time(engine)?;
            Some(format!("{:.0} ({growth:.1}x)", long.throughput(engine)?))
        });
    }
}

fn print_head(caption: &str) {
    println!("\n{caption}\n");
    print_line("Workload", |engine| Some(engine.name().into()));
    print_line("---", |_| Some("---:".into()));
}

fn print_line(label: &str, cell: impl Fn(Engine) -> Option<String>) {
    let cells = Vec::from_iter(Engine::ALL.iter().map(|&engine| cell(engine).unwrap_or_default()));
    println!("| {label} | {} |", cells.join(" | "));
}
