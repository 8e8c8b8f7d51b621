//! The tables by which a search finds the symbol of a byte or a character.

use alloc::{vec, vec::Vec};

use super::{Alphabet, CODE_END, InvalidSymbols, Unit, encode, merge};
use crate::options::Optimize;
use static_regex_core::alphabet::{self as view, MAX_SETS, Wide};
use static_regex_core::charset::{BLOCKS, CharSet};

/// A class with more bounds than this past ASCII gets a table that other patterns can share.
const SMALL_CLASS: usize = 32;
/// The first code points of the blocks that text often visits: Latin-1, Cyrillic, punctuation of
/// each width, Latin Extended-A, Greek, kana and Arabic.
const COMMON_BLOCKS: [u32; 15] = [
    0xC0, 0x400, 0x440, 0x80, 0x2000, 0x3000, 0xFF00, 0x100, 0x140, 0x380, 0x3C0, 0x3040, 0x3080,
    0x30C0, 0x600,
];

/// The owned form of [`view::Alphabet`].
#[derive(Clone, Debug)]
pub struct AlphabetTables {
    pub narrow: Vec<u8>,
    pub first: u8,
    pub other: u8,
    pub edge: u16,
    pub wide: Option<WideTables>,
}

/// The owned form of [`Wide`].
#[derive(Clone, Debug)]
pub struct WideTables {
    pub blocks: Vec<u8>,
    pub sets: Vec<CharSetTables>,
    pub cuts: Vec<u8>,
    pub symbols: Vec<u8>,
    pub invalid: Option<InvalidSymbols>,
}

/// The owned form of [`CharSet`].
#[derive(Clone, Debug)]
pub struct CharSetTables {
    pub bounds: Vec<u8>,
    pub trie: Vec<u8>,
}

impl AlphabetTables {
    pub fn new(alphabet: &Alphabet, optimize: Optimize) -> Self {
        let mut narrow = Vec::with_capacity(256);
        for (_, end, symbol) in alphabet.intervals().take_while(|at| at.0 < alphabet.narrow_end()) {
            narrow.resize(end as usize, symbol);
        }
        let wide = (alphabet.unit != Unit::Byte).then(|| WideTables::new(alphabet, optimize));
        Self { wide, ..Self::of_bytes(narrow, alphabet.count, optimize) }
    }

    /// The tables for `count` symbols, given the symbol of each byte.
    pub fn of_bytes(mut narrow: Vec<u8>, count: usize, optimize: Optimize) -> Self {
        let (mut first, other) = (0, narrow[0]);
        if optimize == Optimize::Size {
            narrow.truncate(narrow.iter().rposition(|&s| s != other).map_or(0, |last| last + 1));
            first = narrow.iter().position(|&symbol| symbol != other).unwrap_or(0);
            narrow.drain(..first);
        }
        Self { narrow, first: first as u8, other, edge: count as u16, wide: None }
    }

    pub fn wide_view(&self) -> Option<Wide<'_>> {
        self.wide.as_ref().map(WideTables::view)
    }

    /// `wide` is from [`wide_view`](Self::wide_view).
    pub fn view<'a>(&'a self, wide: Option<&'a Wide<'a>>) -> view::Alphabet<'a> {
        let Self { first, other, edge, .. } = *self;
        view::Alphabet { narrow: &self.narrow, first, other, edge, wide }
    }

    pub fn with_view<R>(&self, consume: impl FnOnce(&view::Alphabet<'_>) -> R) -> R {
        consume(&self.view(self.wide_view().as_ref()))
    }

    /// The bytes of all the tables.
    pub fn size(&self) -> usize {
        let wide = self.wide.iter().map(|wide| {
            let sets: usize = wide.sets.iter().map(|set| set.bounds.len() + set.trie.len()).sum();
            let invalid = wide.invalid.as_ref().map_or(0, |it| it.strays.len() + it.tails.len());
            wide.blocks.len() + wide.cuts.len() + wide.symbols.len() + sets + invalid
        });
        self.narrow.len() + wide.sum::<usize>()
    }
}

impl WideTables {
    fn new(alphabet: &Alphabet, optimize: Optimize) -> Self {
        let (big, cuts) = big_classes_and_cuts(alphabet);
        let symbols = symbol_map(alphabet, &big, &cuts);
        let fast = optimize == Optimize::Speed;
        let tables = |bounds: &Vec<u32>| CharSetTables {
            bounds: encode::segments(bounds),
            trie: if fast { encode::trie(bounds) } else { Vec::new() },
        };
        Self {
            blocks: match symbols[..] {
                _ if !fast => Vec::new(),
                [only] => without_zeros(vec![only; 32]),
                _ => without_zeros(blocks(alphabet, &cuts)),
            },
            sets: big.iter().map(tables).collect(),
            cuts: cuts.iter().flat_map(|cut| cut.to_le_bytes().into_iter().take(3)).collect(),
            symbols,
            invalid: alphabet.invalid.clone(),
        }
    }

    pub fn view(&self) -> Wide<'_> {
        let mut sets = [CharSet::EMPTY; MAX_SETS];
        for (view, set) in sets.iter_mut().zip(&self.sets) {
            *view = CharSet { bounds: &set.bounds, trie: &set.trie };
        }
        let Self { blocks, cuts, symbols, .. } = self;
        let invalid = self.invalid.as_ref().map(InvalidSymbols::view);
        Wide { blocks, sets, set_count: self.sets.len() as u8, cuts, symbols, invalid }
    }
}

/// The big classes, and the bounds of all the others. A class counts from U+0080 on and together
/// with its complement, so that `\w`, `\W` and `[\w-]` are one table.
fn big_classes_and_cuts(alphabet: &Alphabet) -> (Vec<Vec<u32>>, Vec<u32>) {
    let (mut big, mut cuts): (Vec<Vec<u32>>, Vec<u32>) = (Vec::new(), Vec::new());
    for class in 0..alphabet.classes.count() {
        let bounds = alphabet.classes.bounds(class as u32);
        let bounds = bounds.strip_suffix(&[CODE_END]).unwrap_or(bounds);
        let flips = &bounds[bounds.partition_point(|&bound| bound <= 0x80)..];
        if flips.is_empty() {
            continue;
        }
        let set = [&[0x80][..flips.len() % 2], flips].concat();
        if big.contains(&set) {
            continue;
        }
        if set.len() > SMALL_CLASS && big.len() < MAX_SETS {
            big.push(set);
        } else {
            cuts = merge(&cuts, flips);
        }
    }
    (big, cuts)
}

fn symbol_map(alphabet: &Alphabet, big: &[Vec<u32>], cuts: &[u32]) -> Vec<u8> {
    let mut map = vec![0; (cuts.len() + 1) << big.len()];
    let (starts, symbols) = (alphabet.starts.as_slice(), alphabet.symbols.as_slice());
    let sets: Vec<&[u32]> = big.iter().map(Vec::as_slice).collect();
    let (sets, table) = (sets.as_slice(), map.as_mut_slice());
    let (mut passed, mut cuts_passed) = ([0; MAX_SETS], 0);
    let mut interval = starts.partition_point(|&start| start < 0x80);
    while interval < symbols.len() {
        let start = starts[interval];
        if cuts_passed < cuts.len() && cuts[cuts_passed] == start {
            cuts_passed += 1;
        }
        let (mut index, mut set) = (cuts_passed, 0);
        while set < sets.len() {
            if passed[set] < sets[set].len() && sets[set][passed[set]] == start {
                passed[set] += 1;
            }
            index = index << 1 | passed[set] & 1;
            set += 1;
        }
        table[index] = symbols[interval];
        interval += 1;
    }
    map
}

/// `table` as [`Wide::blocks`] stores it.
fn without_zeros(mut table: Vec<u8>) -> Vec<u8> {
    let mut rest = table.as_mut_slice();
    while let [entry, later @ ..] = rest {
        (*entry, rest) = (*entry + 1, later);
    }
    table.push(0);
    table
}

fn blocks(alphabet: &Alphabet, cuts: &[u32]) -> Vec<u8> {
    let (starts, symbols) = (alphabet.starts.as_slice(), alphabet.symbols.as_slice());
    let mut table = vec![0; BLOCKS];
    let index = table.as_mut_slice();
    let (mut block, mut interval) = (0, 0);
    while block < BLOCKS {
        let first = (block << 6) as u32;
        while starts[interval + 1] <= first {
            interval += 1;
        }
        index[block] =
            if starts[interval + 1] >= first + 64 { symbols[interval] } else { Wide::MIXED };
        block += 1;
    }
    // Leaves go to the commonest blocks and to the scripts that the pattern spells out.
    let (first, rest) = COMMON_BLOCKS.split_at(4);
    let named = &cuts[..cuts.partition_point(|&cut| cut < 0x800)];
    let mut leaf = Wide::FIRST_LEAF;
    for block in [first, named, rest].concat().into_iter().map(|code| code as usize >> 6) {
        if table[block] == Wide::MIXED && leaf < Wide::MIXED {
            table[block] = leaf;
            leaf += 1;
            let (first, base) = ((block << 6) as u32, table.len());
            let mut interval = starts.partition_point(|&start| start <= first) - 1;
            while table.len() < base + 64 {
                table.resize(
                    base + (starts[interval + 1] - first).min(64) as usize,
                    symbols[interval],
                );
                interval += 1;
            }
        }
    }
    table
}
