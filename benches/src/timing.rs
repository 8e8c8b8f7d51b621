//! A stopwatch and table headings, for the benchmarks that do without Criterion.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 11;

/// The median seconds of each job. They take turns, so that drift hits all alike.
pub fn race<T, const N: usize>(mut jobs: [&mut dyn FnMut() -> T; N]) -> [f64; N] {
    let time = |job: &mut dyn FnMut() -> T, runs: u32| {
        let start = Instant::now();
        (0..runs).for_each(|_| _ = black_box(job()));
        start.elapsed().as_secs_f64() / f64::from(runs)
    };
    let runs = jobs.each_mut().map(|job| (0.005 / time(job, 1).max(1e-8)).ceil() as u32);
    let mut samples = [(); N].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        for (index, job) in jobs.iter_mut().enumerate() {
            samples[index].push(time(job, runs[index]));
        }
    }
    samples.map(median)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn print_head(caption: &str, columns: &[&str]) {
    let rule = " ---: |".repeat(columns.len() - 1);
    println!("\n{caption}\n\n| {} |\n| --- |{rule}", columns.join(" | "));
}
