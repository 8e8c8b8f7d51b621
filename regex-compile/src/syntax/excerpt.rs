//! Draws the part of a pattern around a fault, with carets under it.
//!
//! Carets are placed by display width, since a character may take no column or two. Whatever a
//! terminal or rustc would draw in its own way (tabs, controls) is spelled out first.

use alloc::{format, string::String, string::ToString};
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

/// The most characters shown before the fault, of the fault, and after it.
const WINDOW: usize = 36;
/// A line of up to this many characters is shown whole.
const SHORT_LINE: usize = 100;
const ELLIPSIS: &str = "...";

/// Two lines: the one of `source` in which `fault` starts, and the carets.
pub fn excerpt(source: &str, fault: Range<usize>) -> String {
    let (before, rest) = split_between_characters(source, fault.start);
    let gutter = if source.contains('\n') {
        format!("    line {} | ", before.matches('\n').count() + 1)
    } else {
        "    ".to_string()
    };
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.lines().next().unwrap_or_default();
    let (fault, after) = split_between_characters(rest, fault.len());

    let short = before.chars().chain(rest.chars()).nth(SHORT_LINE).is_none();
    let window = if short { SHORT_LINE } else { WINDOW };
    let lead = gutter + &visible(&keep_end(before, window));
    let marked = lead.clone() + &visible(&keep_start(fault, window));
    let after = visible(&keep_start(after, window));

    let carets = marked.width().saturating_sub(lead.width());
    // A combining mark is drawn on the character before it.
    let indent = lead.width() - usize::from(carets == 0 && !fault.is_empty());
    format!("{marked}{after}\n{}{}", " ".repeat(indent), "^".repeat(carets.max(1)))
}

/// Splits at `at`, or as little before it as the text allows.
fn split_between_characters(text: &str, at: usize) -> (&str, &str) {
    (0..=at.min(text.len())).rev().find_map(|at| text.split_at_checked(at)).unwrap_or(("", text))
}

fn keep_start(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}{ELLIPSIS}", &text[..cut]),
        None => text.to_string(),
    }
}

fn keep_end(text: &str, characters: usize) -> String {
    match text.char_indices().nth_back(characters - 1) {
        Some((cut, _)) if cut > 0 => format!("{ELLIPSIS}{}", &text[cut..]),
        _ => text.to_string(),
    }
}

fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\t' => shown.push_str("    "),
            // The joiner, the line and paragraph separators, and the marks that reorder text.
            '\u{200d}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                shown.extend(c.escape_unicode());
            }
            _ if c.is_control() => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown
}
