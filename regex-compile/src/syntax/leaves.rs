//! A walk over a syntax tree's leaves that knows which flags are in force at each.
//!
//! Recursion is safe here: the parser has already refused trees deeper than the nesting limit.

use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, FlagsItemKind, GroupKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

#[derive(Clone, Copy)]
pub struct Mode {
    pub fold_case: bool,
    pub unicode: bool,
}

/// What becomes of the `i` flags that the walk passes.
#[derive(Clone, Copy, PartialEq)]
pub enum CaseFlags {
    Keep,
    Remove,
}

/// Calls `visit` on each literal, class, dot and assertion, in the pattern's order. `mode` is
/// in force at its start.
pub fn for_each_leaf(
    ast: &mut Ast,
    mode: Mode,
    case_flags: CaseFlags,
    visit: &mut dyn FnMut(&mut Ast, Mode),
) {
    Walk { mode, case_flags, visit }.node(ast);
}

struct Walk<'a> {
    mode: Mode,
    case_flags: CaseFlags,
    visit: &'a mut dyn FnMut(&mut Ast, Mode),
}

impl Walk<'_> {
    fn node(&mut self, ast: &mut Ast) {
        match ast {
            Ast::Empty(_) => {}
            Ast::Flags(set) => self.flags(&mut set.flags),
            Ast::Repetition(repetition) => self.node(&mut repetition.ast),
            Ast::Concat(concat) => concat.asts.iter_mut().for_each(|part| self.node(part)),
            Ast::Alternation(choice) => choice.asts.iter_mut().for_each(|arm| self.node(arm)),
            Ast::Group(group) => {
                let outside = self.mode;
                if let GroupKind::NonCapturing(flags) = &mut group.kind {
                    self.flags(flags);
                }
                self.node(&mut group.ast);
                self.mode = outside;
            }
            leaf => (self.visit)(leaf, self.mode),
        }
    }

    fn flags(&mut self, flags: &mut ast::Flags) {
        let mode = &mut self.mode;
        mode.fold_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(mode.fold_case);
        mode.unicode = flags.flag_state(Flag::Unicode).unwrap_or(mode.unicode);
        if self.case_flags == CaseFlags::Remove {
            flags.items.retain(|item| item.kind != FlagsItemKind::Flag(Flag::CaseInsensitive));
        }
    }
}

/// Calls `visit` on each item between brackets; on a nested bracket, after those inside it.
pub fn for_each_item(set: &mut ClassSet, visit: &mut dyn FnMut(&mut ClassSetItem)) {
    match set {
        ClassSet::Item(item) => within_item(item, visit),
        ClassSet::BinaryOp(operation) => {
            for_each_item(&mut operation.lhs, visit);
            for_each_item(&mut operation.rhs, visit);
        }
    }
}

fn within_item(item: &mut ClassSetItem, visit: &mut dyn FnMut(&mut ClassSetItem)) {
    match item {
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(|i| within_item(i, visit)),
        ClassSetItem::Bracketed(inner) => {
            for_each_item(&mut inner.kind, visit);
            visit(item);
        }
        _ => visit(item),
    }
}

/// `class` without its negation: `\pL` for `\PL`, and `\p{sc=Greek}` for `\p{sc!=Greek}`.
pub fn affirmed(class: &ast::ClassUnicode) -> ast::ClassUnicode {
    ast::ClassUnicode { negated: class.negated != class.is_negated(), ..class.clone() }
}

/// The characters of a `\p` class. An unknown one has none: the real translation reports it.
pub fn property_ranges(class: ast::ClassUnicode) -> Vec<(char, char)> {
    let hir = Translator::new().translate("", &Ast::class_unicode(class));
    match hir.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(set))) => {
            set.iter().map(|range| (range.start(), range.end())).collect()
        }
        Ok(HirKind::Literal(only)) => {
            str::from_utf8(&only.0).unwrap_or_default().chars().map(|c| (c, c)).collect()
        }
        _ => Vec::new(),
    }
}
