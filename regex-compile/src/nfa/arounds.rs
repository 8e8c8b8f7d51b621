//! Decides how each look-around of a pattern is tested, and lists the bodies that questions need.

use alloc::vec::Vec;

use regex_syntax::hir::Class;
use static_regex_core::around::Fill;
use static_regex_core::look::Look;

use crate::alphabet::{Classes, Unit};
use crate::syntax::{Around, Nearest, Tree};

/// A class with more of ASCII than this rules out too little to be worth testing before a question.
const WIDEST_GUARD: usize = 112;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// It is one character wide, and holds where this does.
    Look(Look),
    /// It cannot hold where the `guard` does not.
    Question { body: usize, guard: Option<Look> },
}

/// The tests of one tree, in the order of its `arounds`.
pub type Tests = Vec<Test>;

pub struct Tester<'a, 'c> {
    /// Each comes after the bodies inside it.
    pub bodies: Vec<(&'a Around, Tests)>,
    classes: &'c mut Classes,
    /// Absent if no test may look at a class, because assertions do not read the pattern's alphabet.
    unit: Option<Unit>,
}

impl<'a, 'c> Tester<'a, 'c> {
    /// Side bits are few, so those that spare a question are given out first.
    pub fn new(trees: &[&'a Tree], classes: &'c mut Classes, unit: Option<Unit>) -> Self {
        let mut tester = Self { bodies: Vec::new(), classes, unit };
        let mut pending: Vec<&Around> = trees.iter().flat_map(|tree| &tree.arounds).collect();
        while let Some(around) = pending.pop() {
            tester.look(around, |nearest| nearest.suffices);
            pending.extend(&around.body.arounds);
        }
        tester
    }

    pub fn tests(&mut self, tree: &'a Tree) -> Tests {
        tree.arounds.iter().map(|around| self.test(around)).collect()
    }

    fn test(&mut self, around: &'a Around) -> Test {
        if let Some(look) = self.look(around, |nearest| nearest.suffices) {
            return Test::Look(look);
        }
        let is_same = |known: &Around| known.behind == around.behind && known.body == around.body;
        let body = self.bodies.iter().position(|known| is_same(known.0)).unwrap_or_else(|| {
            let tests = self.tests(&around.body);
            self.bodies.push((around, tests));
            self.bodies.len() - 1
        });
        let guard = self.look(around, |nearest| ascii_members(&nearest.class) <= WIDEST_GUARD);
        Test::Question { body, guard }
    }

    /// The test of the nearest character, if that `serves`.
    fn look(&mut self, around: &Around, serves: fn(&Nearest) -> bool) -> Option<Look> {
        let nearest = Nearest::of(&around.body.hir, around.behind).filter(serves)?;
        let class = self.classes.add_single(&nearest.class, self.unit?)?;
        Some(Look::class(self.classes.test(class)?, around.behind, nearest.or_edge))
    }
}

/// The look-arounds of `tree` that have groups.
pub fn fills(tree: &Tree, tests: &Tests) -> Vec<Fill> {
    let mut fills = Vec::new();
    for (&Around { groups, first_group, rule, .. }, test) in tree.arounds.iter().zip(tests) {
        if let (&Test::Question { body, .. }, 1..) = (test, groups) {
            fills.push(Fill { body, first_group, rule });
        }
    }
    fills
}

fn ascii_members(class: &Class) -> usize {
    match class {
        Class::Bytes(class) => class.iter().map(|it| (it.start()..=it.end().min(0x7F)).len()).sum(),
        Class::Unicode(class) => {
            class.iter().map(|it| (it.start()..=it.end().min('\x7F')).count()).sum()
        }
    }
}
