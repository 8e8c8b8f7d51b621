//! Which characters a Unicode word boundary takes for those of words.

use regex_syntax::hir::ClassUnicode;

use super::{Tree, perl};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Words {
    /// The regex crate's `\w`.
    #[default]
    Unicode,
    Perl,
}

impl Words {
    /// The words of an automaton for all of `trees`.
    pub fn of(trees: &[&Tree]) -> Self {
        if trees.iter().any(|tree| tree.words == Self::Perl) { Self::Perl } else { Self::Unicode }
    }

    pub fn class(self) -> ClassUnicode {
        let definition = if self == Self::Perl { perl::WORD } else { r"\w" };
        perl::defined(definition).expect("regex-syntax has these classes")
    }
}

impl Tree {
    /// Whether it has a Unicode word boundary at any depth.
    pub fn sees_words(&self) -> bool {
        self.with_bodies().any(|tree| tree.hir.properties().look_set().contains_word_unicode())
    }

    /// A tree that has no use for the difference stays equal to the one without `perl`.
    pub(super) fn use_perl_words(&mut self) {
        if self.sees_words() {
            self.words = Words::Perl;
        }
    }
}
