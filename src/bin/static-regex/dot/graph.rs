//! Graphviz's syntax.

use std::fmt::Display;

use crate::labels::visible;

/// The most characters of the pattern in a caption. Graphviz refuses very long strings.
const CAPTION_LENGTH: usize = 120;
/// A longer line in a label is broken at a space.
const LINE_LENGTH: usize = 32;

pub struct Graph(String);

impl Graph {
    /// The caption is `pattern`, then `legend`.
    pub fn new(pattern: &str, legend: &str) -> Self {
        let pattern = match pattern.char_indices().nth(CAPTION_LENGTH) {
            Some((cut, _)) => visible(&pattern[..cut]) + "...",
            None => visible(pattern),
        };
        let caption = quoted(&format!("\n{pattern}\n{legend}"));
        Self(format!(
            "digraph {{\n    \
             graph [rankdir=LR, fontname=monospace, fontsize=11, label={caption}];\n    \
             node [shape=circle, fontname=monospace, fontsize=11];\n    \
             edge [fontname=monospace, fontsize=11, arrowsize=0.7];\n"
        ))
    }

    pub fn node(&mut self, id: impl Display, shape: &str, label: &str) {
        self.0 += &format!("    {id} [shape={shape}, label={}];\n", quoted(label));
    }

    pub fn edge(&mut self, from: impl Display, to: impl Display, label: &str) {
        self.0 += &format!("    {from} -> {to} [label={}];\n", quoted(&wrapped(label)));
    }

    /// An edge that consumes nothing.
    pub fn dashed(&mut self, from: impl Display, to: impl Display, label: &str) {
        let label = quoted(&wrapped(label));
        self.0 += &format!("    {from} -> {to} [label={label}, style=dashed];\n");
    }

    pub fn entry(&mut self, state: u32, label: &str) {
        self.node(format_args!("start{state}"), "point", "");
        self.edge(format_args!("start{state}"), state, label);
    }

    pub fn finish(self) -> String {
        self.0 + "}\n"
    }
}

/// Graphviz reads entities such as `&lt;`, and escapes such as `\N`, even in a plain string.
fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', r"\n"))
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in text.lines() {
        let first = lines.len();
        for word in line.split(' ') {
            match lines[first..].last_mut() {
                Some(last) if last.len() + word.len() < LINE_LENGTH => *last += &format!(" {word}"),
                _ => lines.push(word.into()),
            }
        }
    }
    lines.join("\n")
}
