//! What the engines share and never change: the automaton, and the way from text to its symbols.

use alloc::{vec, vec::Vec};

use crate::Optimize;
use crate::alphabet::{AlphabetTables, Unit};
use crate::nfa::Automaton;
use crate::plan::runtime::Lazy;
use static_regex_core::utf8::is_continuation;

/// In place of a byte's symbol: it is part of a longer unit.
const WIDE: u32 = 1 << 30;
/// One past the last code point that takes two bytes.
const TWO_BYTE_END: u32 = 0x800;

pub struct Machine {
    pub automaton: Automaton,
    pub tables: AlphabetTables,
    pub cache_limit: usize,
    narrow: [u32; 256],
    /// The symbol of each code point of up to two bytes. Empty if the units are bytes.
    two_byte: Vec<u8>,
}

impl Machine {
    pub fn new(Lazy { automaton, cache_limit }: Lazy) -> Self {
        let alphabet = &automaton.alphabet;
        let mut narrow = [WIDE; 256];
        let mut two_byte =
            vec![0; if alphabet.unit == Unit::Byte { 0 } else { TWO_BYTE_END as usize }];
        for (first, end, symbol) in alphabet.intervals().take_while(|at| at.0 < TWO_BYTE_END) {
            let values = first as usize..end.min(TWO_BYTE_END) as usize;
            if first < alphabet.narrow_end() {
                narrow[values].fill(symbol.into());
            } else {
                two_byte[values].fill(symbol);
            }
        }
        let tables = AlphabetTables::new(alphabet, Optimize::Speed);
        Self { automaton, tables, cache_limit, narrow, two_byte }
    }

    /// The symbol for either end of the text.
    #[inline(always)]
    pub fn edge(&self) -> usize {
        self.automaton.alphabet.count
    }

    #[inline(always)]
    pub fn sides(&self, symbol: usize) -> u8 {
        self.automaton.alphabet.sides[symbol]
    }

    /// The symbol of a byte that is a unit by itself.
    #[inline(always)]
    pub fn narrow(&self, byte: u8) -> Option<usize> {
        Some(self.column(byte)).filter(|&symbol| symbol != WIDE as usize)
    }

    /// Like [`narrow`](Self::narrow), but any other byte has a column beyond the end of any table.
    #[inline(always)]
    pub fn column(&self, byte: u8) -> usize {
        self.narrow[byte as usize] as usize
    }

    /// The symbol at `at`, and its length.
    #[inline(always)]
    pub fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = text.get(at) else { return (self.edge(), 0) };
        match self.narrow[byte as usize] {
            WIDE => match text.get(at + 1).and_then(|&last| self.pair(byte, last)) {
                Some(symbol) => (symbol, 2),
                None => self.decode(text, at),
            },
            symbol => (symbol as usize, 1),
        }
    }

    /// The symbol that ends at `at`, and its length.
    #[inline(always)]
    pub fn read_back(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = text.get(at.wrapping_sub(1)) else { return (self.edge(), 0) };
        match self.narrow[byte as usize] {
            WIDE => match text.get(at.wrapping_sub(2)).and_then(|&lead| self.pair(lead, byte)) {
                Some(symbol) => (symbol, 2),
                None => self.decode_back(text, at),
            },
            symbol => (symbol as usize, 1),
        }
    }

    /// The symbol of two bytes, if they are a character.
    #[inline(always)]
    fn pair(&self, lead: u8, last: u8) -> Option<usize> {
        let whole = (0xC2..0xE0).contains(&lead) && is_continuation(last);
        let code = (lead as usize & 0x1F) << 6 | last as usize & 0x3F;
        whole.then(|| self.two_byte[code].into())
    }

    #[cold]
    #[inline(never)]
    fn decode(&self, text: &[u8], at: usize) -> (usize, usize) {
        self.tables.with_view(|alphabet| alphabet.read_fast::<true>(text, at))
    }

    #[cold]
    #[inline(never)]
    fn decode_back(&self, text: &[u8], at: usize) -> (usize, usize) {
        self.tables.with_view(|alphabet| alphabet.read_back::<true>(text, at))
    }
}
