//! The macros behind `static-regex`.

#[allow(dead_code)]
mod emit;
