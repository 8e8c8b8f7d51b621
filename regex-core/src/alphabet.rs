//! From text to symbols: the few classes of characters, or of bytes, that a pattern can tell apart.

use super::cells::{byte, number_u32};
use super::charset::{BLOCKS, CharSet};
use super::utf8;

/// The most big classes that a [`Wide`] consults.
pub const MAX_SETS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// The symbols of the bytes from `first` on. Every other byte is `other`.
    pub narrow: &'a [u8],
    pub first: u8,
    pub other: u8,
    /// One past the last symbol; it stands for either end of the text.
    pub edge: u16,
    /// Present if the units of the text are characters rather than bytes.
    pub wide: Option<&'a Wide<'a>>,
}

impl Alphabet<'_> {
    #[inline(always)]
    pub const fn narrow(&self, unit: u8) -> usize {
        let index = unit.wrapping_sub(self.first) as usize;
        (if index < self.narrow.len() { self.narrow[index] } else { self.other }) as usize
    }

    /// The symbol at `at` and its length. `CHARS` may be false only if no [`Wide`] is needed.
    #[inline(always)]
    pub const fn read<const CHARS: bool>(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at >= text.len() {
            return (self.edge as usize, 0);
        }
        match self.wide {
            Some(wide) if CHARS && text[at] >= 0x80 => wide.read(text, at),
            _ => (self.narrow(text[at]), 1),
        }
    }

    /// Like [`read`](Self::read), with more code and fewer instructions run.
    #[inline(always)]
    pub const fn read_fast<const CHARS: bool>(&self, text: &[u8], at: usize) -> (usize, usize) {
        if CHARS
            && byte(text, at) >= 0x80
            && let Some(wide) = self.wide
        {
            return wide.read_fast(text, at);
        }
        self.read::<false>(text, at)
    }

    /// The symbol that ends at `at`, and its length.
    #[inline(always)]
    pub const fn read_back<const CHARS: bool>(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at == 0 {
            return (self.edge as usize, 0);
        }
        let unit = byte(text, at - 1);
        match self.wide {
            Some(wide) if CHARS && unit >= 0x80 => wide.read_back(text, at),
            _ => (self.narrow(unit), 1),
        }
    }
}

/// The symbols of the characters past ASCII.
#[derive(Clone, Copy, Debug)]
pub struct Wide<'a> {
    /// A shortcut, empty where size matters: for each 64 code points below U+10000 their common
    /// symbol, or [`Wide::FIRST_LEAF`] plus the number of one of the 64-symbol leaves that follow,
    /// or [`Wide::MIXED`]. It may cover only the two-byte characters. Each entry is stored plus
    /// one and a zero ends them, so that a linker merges equal tables as it does C strings.
    pub blocks: &'a [u8],
    /// The big classes, padded with empty ones.
    pub sets: [CharSet<'a>; MAX_SETS],
    pub set_count: u8,
    /// The code points, three bytes each, at which membership in a small class changes.
    pub cuts: &'a [u8],
    /// Indexed by the number of cuts at or below a code point, followed by one bit for each set.
    pub symbols: &'a [u8],
    /// Present if the text may be invalid UTF-8.
    pub invalid: Option<InvalidBytes<'a>>,
}

/// The symbols of a byte that begins no character. No class holds them. They differ in what an
/// assertion after the byte sees.
#[derive(Clone, Copy, Debug)]
pub struct InvalidBytes<'a> {
    pub undecodable: u8,
    /// The symbol of a stray continuation byte after ASCII, and after the character of each symbol.
    /// A word boundary decodes from the nearest lead byte, as in the regex crate, so to that the
    /// stray passes for the character before it.
    pub after_word: u8,
    pub after_other: u8,
    pub strays: &'a [u8],
    /// The symbol of the last byte of each symbol's characters. A pass that begins inside `é` meets
    /// that byte alone, and after it `(?<=é)` must hold all the same.
    pub tails: &'a [u8],
}

impl Wide<'_> {
    pub const FIRST_LEAF: u8 = 236;
    pub const MIXED: u8 = 254;

    /// Takes a character of two or three bytes straight from its bytes to its block.
    #[inline(always)]
    const fn read_fast(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (lead, second) = (byte(text, at) as usize, byte(text, at + 1) as usize);
        if second >> 6 == 2 {
            if let 0xC2..=0xDF = lead {
                if let Some(symbol) = self.in_block(lead & 31, second) {
                    return (symbol, 2);
                }
            // After E0 and ED, only some second bytes are well formed.
            } else if let 0xE1..=0xEC | 0xEE | 0xEF = lead
                && let third @ 0x80..=0xBF = byte(text, at + 2) as usize
                && let Some(symbol) = self.in_block((lead & 15) << 6 | second & 63, third)
            {
                return (symbol, 3);
            }
        }
        crate::cold_path();
        self.read(text, at)
    }

    /// The symbol of the code point with the low six bits of `low`, if the shortcut has it.
    #[inline(always)]
    const fn in_block(&self, block: usize, low: usize) -> Option<usize> {
        if block >= BLOCKS || block >= self.blocks.len() {
            return None;
        }
        match self.blocks[block].wrapping_sub(1) {
            symbol @ ..Self::FIRST_LEAF => Some(symbol as usize),
            Self::MIXED.. => None,
            leaf => {
                let leaf = BLOCKS + 64 * (leaf - Self::FIRST_LEAF) as usize;
                Some(byte(self.blocks, leaf + (low & 63)).wrapping_sub(1) as usize)
            }
        }
    }

    /// The symbol and length of the non-ASCII unit at `at`.
    pub const fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (code, length) = match &self.invalid {
            None if self.symbols.len() == 1 => (0x80, utf8::width(byte(text, at))),
            None => utf8::decode(text, at),
            Some(invalid) => match utf8::decode_checked(text, at) {
                Some(decoded) => decoded,
                None => return (self.invalid_byte(invalid, text, at), 1),
            },
        };
        (self.classify(code), length)
    }

    /// The symbol and length of the non-ASCII unit that ends at `at`.
    pub const fn read_back(&self, text: &[u8], at: usize) -> (usize, usize) {
        let start = utf8::previous_start(text, at);
        let Some(invalid) = &self.invalid else { return self.read(text, start) };
        match utf8::decode_checked(text, start) {
            Some((code, length)) if start + length == at => (self.classify(code), length),
            _ => (self.invalid_byte(invalid, text, at - 1), 1),
        }
    }

    /// The symbol of a code point past ASCII.
    #[inline]
    pub const fn classify(&self, code: u32) -> usize {
        if let Some(symbol) = self.in_block((code >> 6) as usize, (code & 63) as usize) {
            return symbol;
        }
        let (mut index, mut set) = (self.cuts_up_to(code), 0);
        while set < self.set_count as usize && set < MAX_SETS {
            index = index << 1 | self.sets[set].contains(code) as usize;
            set += 1;
        }
        byte(self.symbols, index) as usize
    }

    /// A code point above `code`, before which all have the symbol of `code`.
    #[inline]
    pub fn run_end(&self, code: u32) -> u32 {
        let next_cut = match self.cuts_up_to(code) {
            passed if passed < self.cuts.len() / 3 => number_u32::<3>(self.cuts, passed),
            _ => u32::MAX,
        };
        let sets = self.sets.iter().take(self.set_count.into());
        sets.fold(next_cut, |end, set| end.min(set.run(code).1))
    }

    #[inline(always)]
    const fn cuts_up_to(&self, code: u32) -> usize {
        let (mut low, mut high) = (0, self.cuts.len() / 3);
        while low < high {
            let middle = (low + high) / 2;
            if number_u32::<3>(self.cuts, middle) <= code {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    const fn invalid_byte(&self, invalid: &InvalidBytes<'_>, text: &[u8], at: usize) -> usize {
        let start = utf8::previous_start(text, at + 1);
        (match (byte(text, start), utf8::decode_checked(text, start)) {
            (b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z', _) => invalid.after_word,
            (..0x80, _) => invalid.after_other,
            (_, Some((code, length))) if start + length <= at + 1 => {
                let symbols = if start + length > at { invalid.tails } else { invalid.strays };
                byte(symbols, self.classify(code))
            }
            _ => invalid.undecodable,
        }) as usize
    }
}
