//! Makes `cargo test` run the examples in the Markdown pages.

#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(feature = "serde")]
#[doc = include_str!("../docs/switching.md")]
mod switching {}

#[doc = include_str!("../docs/typed-captures.md")]
mod typed_captures {}

#[doc = include_str!("../docs/patterns.md")]
mod patterns {}

#[doc = include_str!("../docs/look-around.md")]
mod look_around {}

#[doc = include_str!("../docs/perl.md")]
mod perl {}

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/const-matching.md")]
mod const_matching {}

#[doc = include_str!("../docs/embedded.md")]
mod embedded {}

#[doc = include_str!("../docs/streams.md")]
mod streams {}

#[doc = include_str!("../docs/chunked.md")]
mod chunked {}

#[doc = include_str!("../docs/explain.md")]
mod explain {}

#[doc = include_str!("../docs/runtime.md")]
mod runtime {}

#[doc = include_str!("../docs/lists.md")]
mod lists {}

#[doc = include_str!("../docs/sets.md")]
mod sets {}

#[doc = include_str!("../docs/many-rules.md")]
mod many_rules {}

#[doc = include_str!("../docs/splitting.md")]
mod splitting {}
