//! Makes `cargo test` run the examples in the Markdown pages.

#[doc = include_str!("../docs/differences.md")]
mod differences {}

#[doc = include_str!("../docs/typed-captures.md")]
mod typed_captures {}
