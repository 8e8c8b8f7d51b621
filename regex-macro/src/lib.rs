//! The macros behind `static-regex`.
