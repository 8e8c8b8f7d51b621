//! The few *kinds* of character that a pattern's assertions can tell apart.

use alloc::{vec, vec::Vec};

use static_regex_compile::Optimize;
use static_regex_compile::alphabet::{Alphabet, AlphabetTables, Classes, Unit};
use static_regex_compile::nfa::Nfa;
use static_regex_compile::syntax::Words;
use static_regex_core::look::{Sides, side};

use super::values::{Reading, Values};

pub struct Context {
    tables: AlphabetTables,
    /// The side bits of each kind, then of the edge.
    pub sides: Vec<Sides>,
    /// Each value is in one of these.
    pub groups: Vec<Group>,
}

pub struct Group {
    pub values: Values,
    /// Only a byte that may be part of any character has more than one.
    pub kinds: Vec<usize>,
}

impl Context {
    #[inline]
    pub fn new(nfa: &Nfa, reading: Reading, line_terminator: u8, words: Words) -> Self {
        let (wanted, terminator) = (nfa.behind | nfa.ahead, u32::from(line_terminator));
        let decodes = reading == Reading::Chars || wanted & side::WORD != 0;
        let mut classes = Classes::new(words);
        classes.add([(terminator, terminator)]);
        let unit = if decodes { Unit::LossyChar } else { Unit::Byte };
        let mut alphabet = Alphabet::new(classes, unit, 0, wanted & !side::LF)
            .expect("there are ten kinds at most");
        let ends_line = alphabet.symbol(terminator);
        alphabet.sides[usize::from(ends_line)] |= side::LF;

        let mut groups: Vec<Group> = (0..alphabet.count)
            .map(|kind| {
                let own = alphabet.intervals().filter(|at| usize::from(at.2) == kind);
                Group { values: own.map(|(start, end, _)| start..end).collect(), kinds: vec![kind] }
            })
            .collect();
        if decodes && reading == Reading::Bytes {
            let ascii = Values::from(0..0x80);
            groups.iter_mut().for_each(|group| group.values = group.values.intersection(&ascii));
            let kinds = alphabet.wide_symbols().iter().map(usize::from).collect();
            groups.push(Group { values: Values::from(0x80..0x100), kinds });
        }
        groups.retain(|group| !group.values.is_empty());
        let tables = AlphabetTables::new(&alphabet, Optimize::Size);
        Self { tables, sides: alphabet.sides, groups }
    }

    #[inline]
    pub fn edge(&self) -> usize {
        self.sides.len() - 1
    }

    /// The kinds before and after `at`.
    #[inline]
    pub fn around(&self, text: &[u8], at: usize) -> (usize, usize) {
        self.tables.with_view(|kinds| {
            (kinds.read_back::<true>(text, at).0, kinds.read::<true>(text, at).0)
        })
    }
}
