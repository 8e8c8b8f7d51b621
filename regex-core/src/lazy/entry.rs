//! Where a walk enters an NFA of many rules, if it keeps to some of them.
//!
//! A thousand rules together tell about 90 symbols apart, and one of them about twelve. With a cell for
//! each of the 90, a rule's states would take seven times the memory, and each step would miss the
//! processor's caches. So they have a cell only for each *column* of symbols that the rule treats alike.

use crate::look::Sides;

#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub state: u32,
    /// Present if the walk keeps to one rule.
    pub columns: Option<Columns<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Columns<'a> {
    /// The side bits that the rule's assertions depend on.
    pub sides: Sides,
    /// The cells in each of its states, in [`Columns::STEP`]s and at most [`Columns::WIDEST`].
    pub width: u8,
    pub of_symbols: &'a [u8],
}

impl<'a> Columns<'a> {
    pub const STEP: usize = 8;
    pub const WIDEST: u8 = 31;
    /// The bytes before those of the symbols.
    pub const HEAD: usize = 3;

    pub fn encode(self) -> impl Iterator<Item = u8> {
        self.sides
            .to_le_bytes()
            .into_iter()
            .chain([self.width])
            .chain(self.of_symbols.iter().copied())
    }

    /// `None` if it would be wider than a key can say.
    #[inline(always)]
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        let &[low, high, width @ ..=Self::WIDEST, ref of_symbols @ ..] = bytes else { return None };
        Some(Self { sides: Sides::from_le_bytes([low, high]), width, of_symbols })
    }
}
