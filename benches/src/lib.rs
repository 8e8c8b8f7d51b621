//! What the benchmarks share: the workloads, their texts, and the engines that run them.

pub mod engine;
pub mod jobs;
pub mod texts;
pub mod timing;
pub mod workloads;
