//! The `ascii` option.
//!
//! Switching Unicode mode off would also make `.` and `[^x]` take single bytes, so the tree is
//! rewritten instead: Perl classes become POSIX ones, word boundaries move into `(?-u:…)`, and the
//! `i` flag gives way to both cases spelled out. Folding only the leaves of a bracket is enough,
//! because every set operation keeps a set closed under folding.

use alloc::{boxed::Box, vec, vec::Vec};

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassAsciiKind, ClassBracketed, ClassPerlKind, ClassSet,
    ClassSetItem, ClassSetUnion, Flag, FlagsItemKind, Span,
};

use super::leaves::{CaseFlags, Mode, affirmed, for_each_item, for_each_leaf, property_ranges};

pub fn restrict(ast: &mut Ast, mode: Mode) {
    for_each_leaf(ast, mode, CaseFlags::Remove, &mut restrict_leaf);
}

fn restrict_leaf(leaf: &mut Ast, mode: Mode) {
    let span = *leaf.span();
    let mut item = match leaf {
        Ast::Assertion(assertion) => {
            use AssertionKind::{EndLine, EndText, StartLine, StartText};
            if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                *leaf = without_unicode(core::mem::replace(leaf, Ast::empty(span)));
            }
            return;
        }
        Ast::ClassBracketed(class) => {
            return for_each_item(&mut class.kind, &mut |item| restrict_item(item, mode));
        }
        Ast::Literal(literal) if mode.fold_case && literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
        Ast::ClassUnicode(class) if mode.fold_case => ClassSetItem::Unicode((**class).clone()),
        _ => return,
    };
    restrict_item(&mut item, mode);
    *leaf = Ast::class_bracketed(bracket(span, false, vec![item]));
}

fn restrict_item(item: &mut ClassSetItem, mode: Mode) {
    let span = *item.span();
    let (negated, kept, ranges) = match item {
        ClassSetItem::Perl(class) => {
            let kind = match class.kind {
                ClassPerlKind::Digit => ClassAsciiKind::Digit,
                ClassPerlKind::Space => ClassAsciiKind::Space,
                ClassPerlKind::Word => ClassAsciiKind::Word,
            };
            *item = ClassSetItem::Ascii(ast::ClassAscii { span, kind, negated: class.negated });
            return;
        }
        _ if !mode.fold_case => return,
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Literal(ast::Literal { c, .. }) => {
            let ranges = vec![(*c, *c)];
            (false, item.clone(), ranges)
        }
        ClassSetItem::Range(range) => {
            let ranges = vec![(range.start.c, range.end.c)];
            (false, item.clone(), ranges)
        }
        // Case is folded first and the result negated, so `(?i)\P{Lu}` refuses `a` too.
        ClassSetItem::Unicode(class) => {
            let kept = affirmed(class);
            (class.is_negated(), ClassSetItem::Unicode(kept.clone()), property_ranges(kept))
        }
        _ => return,
    };
    let mut items = vec![kept];
    for (start, end) in ranges {
        for letter in (start.max('A')..=end.min('z')).filter(char::is_ascii_alphabetic) {
            let c = char::from(letter as u8 ^ b'a' ^ b'A');
            let kind = ast::LiteralKind::Verbatim;
            items.push(ClassSetItem::Literal(ast::Literal { span, kind, c }));
        }
    }
    *item = if negated {
        ClassSetItem::Bracketed(Box::new(bracket(span, true, items)))
    } else {
        ClassSetItem::Union(ClassSetUnion { span, items })
    };
}

fn bracket(span: Span, negated: bool, items: Vec<ClassSetItem>) -> ClassBracketed {
    ClassBracketed { span, negated, kind: ClassSet::union(ClassSetUnion { span, items }) }
}

fn without_unicode(inner: Ast) -> Ast {
    let span = *inner.span();
    let items = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)]
        .map(|kind| ast::FlagsItem { span, kind })
        .into();
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    Ast::group(ast::Group { span, kind, ast: Box::new(inner) })
}
