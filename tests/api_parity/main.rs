//! One source, compiled against this crate and against `regex`.
//!
//! `usage.rs` pins types, traits and answers, and passes with both. `survey.rs` writes down what
//! every method returns for many inputs, and the two records must be equal.

#![cfg(feature = "alloc")]
#![expect(clippy::duplicate_mod, reason = "compiling one source twice is the point")]

#[path = "."]
mod ours {
    use static_regex as subject;
    pub mod survey;
    mod usage;
}

#[path = "."]
mod theirs {
    use regex as subject;
    pub mod survey;
    mod usage;
}

fn assert_same(ours: &[String], theirs: &[String]) {
    for (ours, theirs) in ours.iter().zip(theirs) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.len(), theirs.len());
}

#[test]
fn text_methods_agree() {
    assert_same(&ours::survey::text(), &theirs::survey::text());
}

#[test]
fn byte_methods_agree() {
    assert_same(&ours::survey::bytes(), &theirs::survey::bytes());
}

#[test]
fn templates_agree() {
    assert_same(&ours::survey::templates(), &theirs::survey::templates());
}

#[test]
fn escape_agrees() {
    let characters: String = ('\0'..='\u{17F}').collect();
    assert_eq!(static_regex::escape(&characters), regex::escape(&characters));
}
