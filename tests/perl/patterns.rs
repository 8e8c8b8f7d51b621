//! Seeded patterns for the option `perl`. The stage tests of `regex-dfa` use them too.

use std::{format, string::String, vec::Vec};

use super::generate::{COUNTS, Generator};

const CLASSES: &str = r"a a a a b b b c [ab] [ab] [bc] [aé] k é \n . \w \R [^a]";
const ASSERTIONS: &str = r"^ $ $ \b \B \Z \z (?m:^) (?m:$)";
/// The empty ones capture.
const OPENINGS: &str = "      ?: ?: ?> ?> ?> ?= ?! ?<= ?<! ?| ?i:";

/// It may be refused for a backreference or a branch reset.
pub fn perl_pattern(dice: &mut Generator) -> String {
    let (flags, depth) = (dice.pick("||||(?i)|(?U)|(?m)|(?s)|^", '|'), 1 + dice.below(2));
    let mut writer = Writer { dice, groups: 0, arounds: 0 };
    let whole = [flags, &writer.group(depth), &writer.part(depth), &writer.part(0)].concat();
    whole + if writer.groups > 0 && writer.dice.below(3) == 0 { r"\g{1}" } else { "" }
}

struct Writer<'a> {
    dice: &'a mut Generator,
    /// The groups so far, and how many look-arounds are open.
    groups: usize,
    arounds: usize,
}

impl Writer<'_> {
    fn group(&mut self, depth: usize) -> String {
        let opening = self.dice.pick(OPENINGS, ' ');
        let is_around = usize::from(opening.ends_with(['=', '!']));
        self.groups += usize::from(opening.is_empty());
        self.arounds += is_around;
        let count = [1, 1, 2, 2, 3][self.dice.below(5)];
        let branches = Vec::from_iter((0..count).map(|_| {
            let length = [0, 1, 1, 1, 2, 2, 3][self.dice.below(7)];
            String::from_iter((0..length).map(|_| self.part(depth - 1)))
        }));
        self.arounds -= is_around;
        format!("({opening}{}){}", branches.join("|"), self.count())
    }

    fn part(&mut self, depth: usize) -> String {
        match self.dice.below(if depth == 0 { 12 } else { 20 }) {
            0 => self.dice.pick(ASSERTIONS, ' ').into(),
            1 if self.arounds == 0 && self.dice.below(2) == 0 => r"\K".into(),
            2..4 if self.groups > 0 => {
                format!(r"\g{{{}}}{}", 1 + self.dice.below(self.groups), self.count())
            }
            12.. => self.group(depth),
            _ => [self.dice.pick(CLASSES, ' '), &self.count()].concat(),
        }
    }

    fn count(&mut self) -> String {
        match self.dice.below(5) {
            0..3 => String::new(),
            _ => [self.dice.pick(COUNTS, ' '), self.dice.pick("||?|+", '|')].concat(),
        }
    }
}
