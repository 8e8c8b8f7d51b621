//! A set of bytes or of symbols.

use core::ops::{BitAnd, BitOr, BitOrAssign, Not, RangeInclusive};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set256 {
    low: u128,
    high: u128,
}

impl Set256 {
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    pub const ASCII: Self = Self { low: u128::MAX, high: 0 };
    pub const ALL: Self = Self { low: u128::MAX, high: u128::MAX };
    /// The bytes that continue a character in UTF-8.
    pub const CONTINUATIONS: Self = Self { low: 0, high: u64::MAX as u128 };

    /// The members below `count`.
    #[inline(never)]
    pub fn below(count: usize) -> Self {
        let ones = |count: usize| if count >= 128 { u128::MAX } else { (1 << count) - 1 };
        Self { low: ones(count), high: ones(count.saturating_sub(128)) }
    }

    #[inline(never)]
    pub fn range(first: u8, last: u8) -> Self {
        Self::below(last as usize + 1) & !Self::below(first as usize)
    }

    pub fn of(member: u8) -> Self {
        let mut set = Self::EMPTY;
        set.insert(member);
        set
    }

    pub fn from_bytes(mut members: &[u8]) -> Self {
        let mut set = Self::EMPTY;
        while let [member, rest @ ..] = members {
            set.insert(*member);
            members = rest;
        }
        set
    }

    /// For each high nibble, a bit for each low nibble.
    pub fn rows(self) -> [u16; 16] {
        let (mut rows, mut row) = ([0; 16], 0);
        while row < 8 {
            (rows[row], rows[8 + row]) =
                ((self.low >> (16 * row)) as u16, (self.high >> (16 * row)) as u16);
            row += 1;
        }
        rows
    }

    pub fn from_rows(rows: [u16; 16]) -> Self {
        let (mut set, mut row) = (Self::EMPTY, 0);
        while row < 8 {
            set.low |= (rows[row] as u128) << (16 * row);
            set.high |= (rows[8 + row] as u128) << (16 * row);
            row += 1;
        }
        set
    }

    #[inline(always)]
    pub fn insert(&mut self, member: u8) {
        if member < 128 { self.low |= 1 << member } else { self.high |= 1 << (member - 128) }
    }

    #[inline(always)]
    pub fn contains(&self, member: u8) -> bool {
        (if member < 128 { self.low >> member } else { self.high >> (member - 128) }) & 1 != 0
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.low | self.high == 0
    }

    #[inline(never)]
    pub fn len(&self) -> usize {
        (self.low.count_ones() + self.high.count_ones()) as usize
    }

    pub fn is_subset(&self, other: Self) -> bool {
        (*self & !other).is_empty()
    }

    pub fn first(&self) -> Option<u8> {
        match (self.low, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The bits that all members have in common: their values, and which they are.
    #[inline(never)]
    pub fn common_bits(&self) -> (u8, u8) {
        let Self { low, high } = *self;
        let (members, mut ones, mut zeros) = (low | high, 0, 0);
        // The numbers below 128 in which the bit is clear.
        let (mut without, mut bit) = (u128::MAX, 7);
        while bit > 0 {
            bit -= 1;
            without ^= without << (1 << bit);
            ones |= u8::from(members & without == 0) << bit;
            zeros |= u8::from(members & !without == 0) << bit;
        }
        let ones = ones | u8::from(low == 0) << 7;
        (ones, ones | zeros | u8::from(high == 0) << 7)
    }

    pub fn iter(&self) -> Members {
        Members(*self)
    }

    /// The runs of consecutive members, in order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u8>> + use<> {
        let mut rest = *self;
        core::iter::from_fn(move || {
            let first = rest.first()?;
            let gap = (!rest & !Self::below(first as usize)).first();
            let last = gap.map_or(u8::MAX, |gap| gap - 1);
            rest = rest & !Self::below(last as usize + 1);
            Some(first..=last)
        })
    }

    /// One bit for each possible member, lowest first.
    pub fn to_bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes[..16].copy_from_slice(&self.low.to_le_bytes());
        bytes[16..].copy_from_slice(&self.high.to_le_bytes());
        bytes
    }
}

pub struct Members(Set256);

impl Iterator for Members {
    type Item = u8;

    #[inline(never)]
    fn next(&mut self) -> Option<u8> {
        let Set256 { low, high } = self.0;
        if low != 0 {
            self.0.low &= low - 1;
            Some(low.trailing_zeros() as u8)
        } else if high != 0 {
            self.0.high &= high - 1;
            Some(128 + high.trailing_zeros() as u8)
        } else {
            None
        }
    }
}

impl FromIterator<u8> for Set256 {
    fn from_iter<I: IntoIterator<Item = u8>>(members: I) -> Self {
        let mut set = Self::EMPTY;
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}

impl BitAnd for Set256 {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self { low: self.low & other.low, high: self.high & other.high }
    }
}

impl BitOr for Set256 {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }
}

impl BitOrAssign for Set256 {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Not for Set256 {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self { low: !self.low, high: !self.high }
    }
}
