//! The few literals with which every match begins, for a pattern that needs them looked for.
//!
//! The prefix search for `<[^>]*>` walks back until it meets a `<` or a `>`, so in a chunk with neither it would
//! read every byte. A scan for the *head*, here `<`, rules out that chunk a hundred times as fast.

use alloc::vec::Vec;

use regex_syntax::hir::literal::Extractor;
use regex_syntax::hir::{Class, Hir, HirKind};

const LONGEST_HEAD: usize = 8;
const MOST_HEADS: usize = 64;
/// A repetition that may take more characters than this is as bad as one with no limit.
const LONG_COUNT: u32 = 1024;

/// The alternation of the heads of `hir`, if it has them and the prefix search could walk far without.
pub fn of(hir: &Hir) -> Option<Hir> {
    if !has_wide_loop(hir) {
        return None;
    }
    let literals =
        Extractor::new().limit_literal_len(LONGEST_HEAD).limit_total(MOST_HEADS).extract(hir);
    literals.min_literal_len().filter(|&length| length > 0)?;
    let mut heads = Vec::new();
    for literal in literals.literals()? {
        heads.push(Hir::literal(literal.as_bytes()));
    }
    Some(Hir::alternation(heads))
}

/// Whether a long repetition takes both line ends and letters, as `[^>]*` and `(?:.|\n)*` do.
fn has_wide_loop(hir: &Hir) -> bool {
    if let HirKind::Repetition(repetition) = hir.kind()
        && repetition.max.is_none_or(|max| max > LONG_COUNT)
    {
        return takes(hir, b'\n') && takes(hir, b'e');
    }
    hir.kind().subs().iter().any(has_wide_loop)
}

fn takes(hir: &Hir, byte: u8) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&byte),
        HirKind::Class(Class::Bytes(class)) => {
            class.ranges().iter().any(|range| (range.start()..=range.end()).contains(&byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.ranges().iter().any(|range| (range.start()..=range.end()).contains(&byte.into()))
        }
        kind => kind.subs().iter().any(|part| takes(part, byte)),
    }
}
