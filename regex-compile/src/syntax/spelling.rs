//! Spells a pattern's options and flags out in its text, so that it can be stored as a string.
//!
//! Only serde asks for that. Its functions are `#[inline]`, so that no other first build waits for them.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use regex_syntax::hir::{Capture, Hir, HirKind};

use super::perl::PREFIXES;
use super::{Around, Flags, Mark, Pattern, Tree, parse};
use crate::Options;

/// A pattern that means with no options or flags what `pattern` does with these, and is as near to
/// it as can be. Each spelling is only a guess until it has parsed to the same tree.
#[inline]
pub fn self_contained(pattern: &Pattern, options: &Options, flags: &Flags) -> Option<String> {
    let Pattern { source, tree, group_names, .. } = pattern;
    // The tree says that a line ends here, but not with which byte.
    let has_lines = |tree: &Tree| tree.hir.properties().look_set().contains_anchor_lf();
    if flags.line_terminator != b'\n' && tree.with_bodies().any(has_lines) {
        return None;
    }
    // `\A` is not the offset at which a search begins.
    if options.sticky {
        return None;
    }
    let start = if options.prefix { r"\A" } else { "" };
    let end = if options.suffix { r"\z" } else { "" };
    let (letters, bare) = (flags.letters(), PREFIXES.iter().find_map(|it| source.strip_prefix(it)));
    let is_ascii = options.ascii || !flags.unicode;
    let as_perl = |closing: &str| {
        let (prefix, letters) = (PREFIXES[usize::from(is_ascii)], letters.trim_end_matches("-u"));
        let source = bare.unwrap_or(source);
        match (start, end, letters) {
            ("", "", "") => format!("{prefix}{source}"),
            _ => format!("{prefix}{start}(?{letters}:{source}{closing}){end}"),
        }
    };
    let spellings: [&dyn Fn() -> String; 5] = [
        &|| source.clone(),
        &|| format!("(?{letters}){source}"),
        &|| format!("{start}(?:{source}){end}"),
        // The line feed ends a closing comment, and `\E` a quotation.
        &|| if options.perl { as_perl("") } else { format!("{start}(?:{source}\n){end}") },
        &|| {
            if options.perl {
                as_perl("\\E(?x)\n")
            } else {
                Printer { tree, names: group_names }.printed(&tree.hir)
            }
        },
    ];
    let plain = Options { haystack: options.haystack, ..Options::default() };
    let is_same = |parsed: Pattern| parsed.tree == *tree && parsed.group_names == *group_names;
    let mut spellings = spellings.iter().map(|spell| spell());
    spellings.find(|it| parse(it, &with_stored_options(it, plain)).is_ok_and(is_same))
}

/// `options`, with those that [`self_contained`] has written at the start of `source`.
pub fn with_stored_options(source: &str, options: Options) -> Options {
    let [unicode, ascii] = PREFIXES.map(|prefix| source.starts_with(prefix));
    Options { perl: options.perl || unicode || ascii, ascii: options.ascii || ascii, ..options }
}

/// The pattern, or the body of a look-around.
struct Printer<'a> {
    tree: &'a Tree,
    /// The names of its groups, by their numbers in it.
    names: &'a [Option<String>],
}

impl Printer<'_> {
    /// `Hir`'s own `Display` prints `(?:a+)?` as `a+?`, so it is trusted only with the leaves.
    #[inline]
    fn printed(&self, hir: &Hir) -> String {
        let each = |parts: &[Hir]| Vec::from_iter(parts.iter().map(|part| self.printed(part)));
        match hir.kind() {
            HirKind::Repetition(repetition) => {
                let max = repetition.max.map(|max| max.to_string()).unwrap_or_default();
                let lazy = if repetition.greedy { "" } else { "?" };
                format!("(?:{}){{{},{max}}}{lazy}", self.printed(&repetition.sub), repetition.min)
            }
            HirKind::Capture(group) => self.group(group),
            HirKind::Concat(parts) => each(parts).concat(),
            HirKind::Alternation(branches) if branches.last().is_some_and(asks_for_group) => {
                String::new()
            }
            HirKind::Alternation(branches) => format!("(?:{})", each(branches).join("|")),
            _ => hir.to_string(),
        }
    }

    /// A group of a look-ahead is printed in its body, and not where the tree notes it.
    #[inline]
    fn group(&self, group: &Capture) -> String {
        let index = group.index as usize;
        let is_inside = |it: &Around| (it.first_group..it.first_group + it.groups).contains(&index);
        match Mark::of(group) {
            Some(Mark::Around { index, answer, .. }) => {
                let around @ Around { body, first_group, .. } = &self.tree.arounds[index];
                let inner = Printer { tree: body, names: &self.names[first_group - 1..] };
                format!("{}{})", Around::opening(around.behind, answer), inner.printed(&body.hir))
            }
            Some(Mark::Fence | Mark::Keep | Mark::Rule(_)) => String::new(),
            None if self.tree.arounds.iter().any(is_inside) => String::new(),
            None => {
                let name = self.names[index].as_ref().map(|name| format!("?<{name}>"));
                format!("({}{})", name.unwrap_or_default(), self.printed(&group.sub))
            }
        }
    }
}

/// Whether `hir` is the mark that asks if a group of a look-ahead takes part.
#[inline]
fn asks_for_group(hir: &Hir) -> bool {
    let HirKind::Capture(group) = hir.kind() else { return false };
    matches!(Mark::of(group), Some(Mark::Around { group: 1.., .. }))
}
