//! Anchors, word boundaries and look-around one character wide, as functions of what lies on each
//! side of a position.

/// A set of [`side`] bits.
pub type Sides = u16;

/// Bits that describe the symbol on one side of a position.
pub mod side {
    use super::Sides;

    pub const EDGE: Sides = 1;
    pub const LF: Sides = 2;
    pub const CR: Sides = 4;
    pub const ASCII_WORD: Sides = 8;
    pub const WORD: Sides = 16;
    /// No character can be decoded backwards from the end of this byte.
    pub const UNDECODABLE_BACK: Sides = 32;
    /// No character begins at this byte.
    pub const UNDECODABLE: Sides = 64;
    /// The bits from this one up each stand for a class that the pattern's look-around names.
    pub const FIRST_CLASS: u32 = 7;
    pub const CLASSES: usize = (Sides::BITS - FIRST_CLASS) as usize;
}

/// An assertion. The word boundaries look at Unicode words if they carry [`Look::UNICODE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub u8);

impl Look {
    pub const START: Self = Self(0);
    pub const END: Self = Self(1);
    pub const START_LF: Self = Self(2);
    pub const END_LF: Self = Self(3);
    pub const START_CRLF: Self = Self(4);
    pub const END_CRLF: Self = Self(5);
    pub const BOUNDARY: Self = Self(6);
    pub const WORD_START: Self = Self(7);
    pub const WORD_END: Self = Self(8);
    pub const NOT_BOUNDARY: Self = Self(9);
    pub const NO_WORD_BEFORE: Self = Self(10);
    pub const NO_WORD_AFTER: Self = Self(11);
    pub const UNICODE: u8 = 16;

    /// It tests a class, whose side bit is numbered by the low four bits. The next three go with this.
    const CLASS: u8 = 128;
    const BEHIND: u8 = 64;
    const NEGATED: u8 = 32;
    const OR_EDGE: u8 = 16;

    /// Whether the symbol on one side is in the class with this `index`, or is the edge if `or_edge`.
    pub const fn class(index: usize, behind: bool, or_edge: bool) -> Self {
        let flags = behind as u8 * Self::BEHIND + or_edge as u8 * Self::OR_EDGE;
        Self(Self::CLASS | flags | (side::FIRST_CLASS as u8 + index as u8))
    }

    /// The opposite of a test of a class.
    pub const fn negated(self) -> Self {
        Self(self.0 ^ Self::NEGATED)
    }

    pub const fn tests_class(self) -> bool {
        self.0 & Self::CLASS != 0
    }

    pub const fn unicode(self) -> Self {
        Self(self.0 | Self::UNICODE)
    }

    #[inline]
    pub const fn holds(self, before: Sides, after: Sides) -> bool {
        if !self.tests_class() {
            return self.holds_plain(before, after);
        }
        // The last byte of a character has that character's classes, but only as seen from after it.
        let seen = match self.0 & Self::BEHIND {
            0 if after & side::UNDECODABLE != 0 => 0,
            0 => after,
            _ => before,
        };
        (seen & self.class_bits() != 0) == (self.0 & Self::NEGATED == 0)
    }

    /// The [`side`] bits that satisfy a test of a class.
    #[inline(always)]
    const fn class_bits(self) -> Sides {
        1 << (self.0 & 15) | if self.0 & Self::OR_EDGE != 0 { side::EDGE } else { 0 }
    }

    /// The same for an assertion that tests no class.
    pub const fn holds_plain(self, before: Sides, after: Sides) -> bool {
        use side::{ASCII_WORD, CR, EDGE, LF, UNDECODABLE, UNDECODABLE_BACK, WORD};
        let unicode = self.0 & Self::UNICODE != 0;
        let word = if unicode { WORD } else { ASCII_WORD };
        let valid_before = !unicode || before & UNDECODABLE_BACK == 0;
        let valid_after = !unicode || after & UNDECODABLE == 0;
        let (word_before, word_after) = (before & word != 0, after & word != 0 && valid_after);
        match Self(self.0 & !Self::UNICODE) {
            Self::START => before & EDGE != 0,
            Self::END => after & EDGE != 0,
            Self::START_LF => before & (EDGE | LF) != 0,
            Self::END_LF => after & (EDGE | LF) != 0,
            Self::START_CRLF => before & (EDGE | LF) != 0 || before & CR != 0 && after & LF == 0,
            Self::END_CRLF => after & (EDGE | CR) != 0 || after & LF != 0 && before & CR == 0,
            Self::BOUNDARY => word_before != word_after,
            Self::WORD_START => !word_before && word_after,
            Self::WORD_END => word_before && !word_after,
            Self::NOT_BOUNDARY => valid_before && valid_after && word_before == word_after,
            Self::NO_WORD_BEFORE => valid_before && !word_before,
            _ => valid_after && !word_after,
        }
    }

    /// The [`side`] bits that the answer depends on: before the position, and after it.
    #[inline]
    pub const fn sides(self) -> (Sides, Sides) {
        use side::{ASCII_WORD, CR, EDGE, LF, UNDECODABLE, UNDECODABLE_BACK, WORD};
        if self.tests_class() {
            let bits = self.class_bits();
            return if self.0 & Self::BEHIND != 0 { (bits, 0) } else { (0, bits | UNDECODABLE) };
        }
        let (word_before, word_after) = match self.0 & Self::UNICODE {
            0 => (ASCII_WORD, ASCII_WORD),
            _ => (WORD | UNDECODABLE_BACK, WORD | UNDECODABLE),
        };
        match Self(self.0 & !Self::UNICODE) {
            Self::START => (EDGE, 0),
            Self::END => (0, EDGE),
            Self::START_LF => (EDGE | LF, 0),
            Self::END_LF => (0, EDGE | LF),
            Self::START_CRLF => (EDGE | LF | CR, LF),
            Self::END_CRLF => (CR, EDGE | LF | CR),
            Self::NO_WORD_BEFORE => (word_before, 0),
            Self::NO_WORD_AFTER => (0, word_after),
            _ => (word_before, word_after),
        }
    }
}
