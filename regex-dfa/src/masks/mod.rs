//! A pattern that spans the whole text, as steps over [class masks](static_regex_core::code::masks).

mod nibbles;
mod steps;

use alloc::vec::Vec;

use regex_syntax::hir::Hir;

pub use self::nibbles::{NibbleTables, Test};
use self::steps::Builder;
use static_regex_compile::Haystack;
use static_regex_compile::bitset::Set256;
use static_regex_core::code::masks::LONGEST;
use static_regex_core::cost;

/// A class with the space and more bytes than this takes nearly any text.
const FREE_TEXT: usize = 100;

#[derive(Clone, Debug)]
pub struct Masks {
    /// The first is for the bytes that leave a text to the automaton.
    pub classes: Vec<Test>,
    pub tables: Vec<[[u8; 16]; 2]>,
    /// The mask of each says where one of its strings starts. Those have one length.
    pub choices: Vec<Strings>,
    pub steps: Vec<Step>,
    /// The most bytes in a text that the steps are given.
    pub longest: usize,
    /// Some classes have characters past ASCII, known by their first bytes.
    pub wide: bool,
    /// Roughly, the instructions that a text takes.
    pub operations: usize,
}

/// Alternatives, each a sequence of classes.
pub type Strings = Vec<Vec<usize>>;

/// Classes are indices into [`Masks::classes`].
#[derive(Clone, Debug)]
pub enum Step {
    Take {
        class: usize,
        count: u32,
    },
    UpTo {
        class: usize,
        count: u32,
    },
    Star {
        class: usize,
    },
    /// One of the strings of one of [`Masks::choices`].
    Choose {
        choice: usize,
        length: usize,
    },
    /// Any number of runs of `item`, each with a separator: before it if `first`, else after it.
    Separated {
        item: usize,
        separator: usize,
        first: bool,
    },
    Either(Vec<Vec<Step>>),
    Repeat(Vec<Step>),
    Start,
    End,
}

impl Masks {
    /// Whether a look at the text's first byte costs little beside them.
    pub fn is_costly(&self) -> bool {
        self.operations as f32 * cost::MASK_OP > 2.0 * cost::BRANCH
    }

    /// `None` if the pattern is too big, takes free text, spells out text past ASCII, or has other assertions than
    /// the ends of the text.
    pub fn new(hir: &Hir, haystack: Haystack) -> Option<Self> {
        let mut builder = Builder::default();
        let (steps, units) = builder.steps(hir)?;
        let Builder { classes, choices, chars } = builder;
        // Free text, as in `^#+ .*$`, is mostly too long for masks, which would only add to the code.
        let is_free_text = |sure: Set256| sure.contains(b' ') && sure.len() > FREE_TEXT;
        if units > LONGEST && classes.iter().any(|class| is_free_text(class.sure)) {
            return None;
        }
        let wide = haystack == Haystack::Text
            && classes.iter().any(|class| !class.sure.is_subset(Set256::ASCII));
        let (unsure, judged) = match (wide, chars) {
            (true, _) => {
                (classes.iter().fold(Set256::EMPTY, |all, class| all | class.unsure), Set256::ALL)
            }
            (false, true) => (!Set256::ASCII, Set256::ASCII),
            (false, false) => (Set256::EMPTY, Set256::ALL),
        };
        let mut tables = NibbleTables::default();
        let sets = [unsure].into_iter().chain(classes.iter().map(|class| class.sure & judged));
        let classes: Vec<Test> = sets.map(|set| tables.test(set)).collect::<Option<_>>()?;
        let tables = tables.finish();
        let choosing: usize = choices.iter().flatten().map(|string| 2 * string.len() - 1).sum();
        let operations = operations(&steps) + choosing + 3 * classes.len() + 5 * tables.len();
        let longest = units.saturating_mul(if wide { 4 } else { 1 }).min(LONGEST);
        Some(Self { classes, tables, choices, steps, longest, wide, operations })
    }
}

fn operations(steps: &[Step]) -> usize {
    let doublings = |count: u32| (u32::BITS - count.leading_zeros()) as usize;
    let one = |step: &Step| match step {
        Step::Take { count, .. } => 2 * doublings(*count),
        Step::UpTo { count: 24.., .. } | Step::Star { .. } => 5,
        Step::UpTo { count, .. } => 4 * doublings(*count),
        Step::Choose { .. } => 2,
        Step::Separated { .. } => 12,
        Step::Either(branches) => branches.iter().map(|branch| 2 + operations(branch)).sum(),
        // A few rounds, and a mispredicted end.
        Step::Repeat(body) => 60 + 3 * operations(body),
        Step::Start | Step::End => 1,
    };
    steps.iter().map(one).sum()
}
