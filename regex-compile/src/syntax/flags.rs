//! The flags in force at the start of a pattern, as `RegexBuilder` sets them.

use alloc::string::String;

use regex_syntax::ast::parse::{Parser, ParserBuilder};
use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::leaves::Mode;
use super::limits::MAX_NESTING;
use super::{Result, hints};
use crate::options::{Haystack, Options};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flags {
    pub unicode: bool,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub line_terminator: u8,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
    pub octal: bool,
    pub nest_limit: u32,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            unicode: true,
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            line_terminator: b'\n',
            swap_greed: false,
            ignore_whitespace: false,
            octal: false,
            nest_limit: MAX_NESTING,
        }
    }
}

impl Flags {
    /// What goes in `(?…)` to set those of the flags that a pattern can.
    #[inline]
    pub fn letters(&self) -> String {
        let letters = [
            (self.case_insensitive, "i"),
            (self.multi_line, "m"),
            (self.dot_matches_new_line, "s"),
            (self.crlf, "R"),
            (self.swap_greed, "U"),
            (self.ignore_whitespace, "x"),
            (!self.unicode, "-u"),
        ];
        letters.into_iter().filter_map(|(set, letter)| set.then_some(letter)).collect()
    }

    pub(super) fn parser(&self) -> Parser {
        ParserBuilder::new()
            .nest_limit(self.nest_limit)
            .octal(self.octal)
            .ignore_whitespace(self.ignore_whitespace)
            .build()
    }

    /// Changes them as `(?i)` or `(?i:` does.
    pub(super) fn apply(&mut self, written: &ast::Flags) {
        for (own, flag) in [
            (&mut self.unicode, Flag::Unicode),
            (&mut self.case_insensitive, Flag::CaseInsensitive),
            (&mut self.multi_line, Flag::MultiLine),
            (&mut self.dot_matches_new_line, Flag::DotMatchesNewLine),
            (&mut self.crlf, Flag::CRLF),
            (&mut self.swap_greed, Flag::SwapGreed),
        ] {
            *own = written.flag_state(flag).unwrap_or(*own);
        }
    }

    pub(super) fn translate(&self, source: &str, ast: &Ast, options: &Options) -> Result<Hir> {
        TranslatorBuilder::new()
            .utf8(options.haystack == Haystack::Text)
            .unicode(self.unicode)
            .case_insensitive(self.case_insensitive)
            .multi_line(self.multi_line)
            .dot_matches_new_line(self.dot_matches_new_line)
            .crlf(self.crlf)
            .line_terminator(self.line_terminator)
            .swap_greed(self.swap_greed)
            .build()
            .translate(source, ast)
            .map_err(|error| hints::explain_translation(&error))
    }

    pub(super) fn mode(&self) -> Mode {
        Mode { fold_case: self.case_insensitive, unicode: self.unicode }
    }
}
