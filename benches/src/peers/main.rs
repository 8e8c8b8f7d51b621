//! Times static-regex beside its peers, and ends with Markdown tables and a chart.
//!
//! ```text
//! cargo bench --manifest-path benches/Cargo.toml               everything
//! cargo bench --manifest-path benches/Cargo.toml -- scan/      names that match a regex
//! cargo bench --manifest-path benches/Cargo.toml -- --test     only check that the engines agree
//! ```
//!
//! `--features hyperscan`, before any `--`, adds that peer.

mod chart;
mod report;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};
use static_regex_benches::engine::Engine;
use static_regex_benches::jobs::jobs;
use static_regex_benches::texts::{self, TEXT_BYTES};
use static_regex_benches::workloads::{self, Workload};

use report::Row;

const SAMPLES: usize = 10;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(SAMPLES)
        .warm_up_time(Duration::from_millis(80))
        .measurement_time(Duration::from_millis(300))
        .nresamples(2000)
        .configure_from_args();
    let (mut rows, mut growth) = (Vec::new(), Vec::new());
    for workload in workloads::all() {
        let row = measure(&mut criterion, &workload, TEXT_BYTES);
        if workload.name.starts_with("linear/") {
            growth.push((measure(&mut criterion, &workload, TEXT_BYTES / 10), row));
        } else {
            rows.push(row);
        }
    }
    report::print_throughput(&rows);
    report::print_growth(&growth);
    if rows.iter().all(|row| !row.seconds.is_empty()) {
        let (mut svg, path) = (String::new(), concat!(env!("CARGO_TARGET_TMPDIR"), "/speed.svg"));
        chart::draw(&rows, &mut svg).expect("a string takes any text");
        std::fs::write(path, svg).expect("Cargo has made the folder");
        println!("\nThe chart is in {path}");
    }
}

fn measure(criterion: &mut Criterion, workload: &Workload, size: usize) -> Row {
    let text = texts::generate(workload.text, size);
    let mut jobs = jobs(workload, &text, Engine::ALL);

    let mut row = Row { name: workload.name, bytes: text.len(), seconds: Vec::new() };
    let mut group = criterion.benchmark_group(format!("{}/{}kB", workload.name, size / 1000));
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Bytes(text.len() as u64));
    for (engine, job) in &mut jobs {
        // Criterion has no way to hand its figures back, so the table is made from a copy.
        let mut times = Vec::new();
        group.bench_function(engine.name(), |bencher| {
            bencher.iter_custom(|runs| {
                let start = Instant::now();
                (0..runs).for_each(|_| _ = black_box(job()));
                let elapsed = start.elapsed();
                times.push(elapsed.as_secs_f64() / runs as f64);
                elapsed
            });
        });
        if let Some(samples) = times.last_chunk_mut::<SAMPLES>() {
            samples.sort_by(f64::total_cmp);
            row.seconds.push((*engine, samples[SAMPLES / 2]));
        }
    }
    group.finish();
    row
}
