//! Quoting text for use in a pattern.

use alloc::string::String;

/// Puts a backslash before each character of `pattern` that has a meaning in a regular expression,
/// so that the result matches exactly the given text.
///
/// ```
/// assert_eq!(static_regex::escape("1+1 (or 2)"), r"1\+1 \(or 2\)");
/// ```
pub fn escape(pattern: &str) -> String {
    let mut escaped = String::with_capacity(pattern.len());
    for character in pattern.chars() {
        if r"#$&()*+-.?[\]^{|}~".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
