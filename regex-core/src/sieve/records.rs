//! What a sieve knows of each key and each rule. It is kept as bytes, which cost rustc next to nothing.

use super::pairs::WINDOW;
use crate::cells::number_u32;
use crate::simd::short_words;

/// The most bytes in a key.
pub const KEY_BYTES: usize = 24;
/// The furthest that its place can be from its pivot.
pub const MOST_OFFSET: usize = KEY_BYTES + 1 - WINDOW;
const HEAD_BYTES: usize = 24;
const RECORD_BYTES: usize = HEAD_BYTES + 2 * KEY_BYTES;
pub const RULE_BYTES: usize = 12;

/// The NFA states at which a walk begins. Each rule is in the NFA twice: as it is, and as a *twin* in which
/// a long count such as `.{0,200}` has no limit, and whose DFA is therefore small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entries {
    pub exact: u32,
    pub twin: u32,
}

/// The bytes that a rule or a part of it can match. The highest value stands for any more too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub most: u16,
    /// A match of the twin that is no longer than this is one of the rule.
    pub agreed: u16,
}

impl Lengths {
    /// The lowest position at which a match that ends at `end` can start.
    #[inline(always)]
    pub fn before(self, end: usize) -> usize {
        if self.most == u16::MAX { 0 } else { end.saturating_sub(self.most.into()) }
    }

    const fn encode(self) -> u32 {
        self.most as u32 | (self.agreed as u32) << 16
    }

    #[inline(always)]
    const fn decode(number: u32) -> Self {
        Self { most: number as u16, agreed: (number >> 16) as u16 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub entry: Entries,
    pub whole: Lengths,
}

impl Rule {
    pub fn encode(self) -> impl Iterator<Item = u8> {
        [self.entry.exact, self.entry.twin, self.whole.encode()]
            .into_iter()
            .flat_map(u32::to_le_bytes)
    }

    #[inline(always)]
    pub(super) fn decode(bytes: &[u8; RULE_BYTES]) -> Self {
        let number = |index: usize| number_u32::<4>(bytes, index);
        Self {
            entry: Entries { exact: number(0), twin: number(1) },
            whole: Lengths::decode(number(2)),
        }
    }
}

/// A string that begins at a pivot. Its *place* in a text is that of the second byte of its window,
/// since the first may lie before the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub rule: u32,
    /// That of the pivot.
    pub entry: Entries,
    /// The rule before the pivot, unless that is nothing, not even an assertion; and the rule after it.
    pub prefix: Option<Lengths>,
    pub suffix: Lengths,
    /// How far its place is from the pivot.
    pub offset: u8,
    pub length: u8,
}

impl Key {
    /// Its [`Record`]. The text must have `bytes` in the bits of `mask`.
    pub fn encode(self, bytes: &[u8; KEY_BYTES], mask: &[u8; KEY_BYTES]) -> [u8; RECORD_BYTES] {
        let Self { rule, entry, prefix, suffix, offset, length } = self;
        let small = u32::from_le_bytes([offset, length, prefix.is_some().into(), 0]);
        let numbers = [
            small,
            rule,
            entry.exact,
            entry.twin,
            prefix.map_or(0, Lengths::encode),
            suffix.encode(),
        ];
        let mut record = [0; RECORD_BYTES];
        record[..HEAD_BYTES].copy_from_slice(numbers.map(u32::to_le_bytes).as_flattened());
        record[HEAD_BYTES..].copy_from_slice([*bytes, *mask].as_flattened());
        record
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Record<'a>(pub(super) &'a [u8; RECORD_BYTES]);

impl Record<'_> {
    #[inline(always)]
    pub fn key(self) -> Key {
        let (number, [offset, length, has_prefix, ..]) =
            (|index: usize| number_u32::<4>(self.0, index), *self.0);
        Key {
            rule: number(1),
            entry: Entries { exact: number(2), twin: number(3) },
            prefix: (has_prefix != 0).then(|| Lengths::decode(number(4))),
            suffix: Lengths::decode(number(5)),
            offset,
            length,
        }
    }

    /// Where the key begins, if the text has all of it at `place`.
    #[inline(always)]
    pub(super) fn pivot(self, text: &[u8], place: usize) -> Option<usize> {
        let Key { offset, length, .. } = self.key();
        let pivot = place.checked_sub(offset.into())?;
        let rest = text.get(pivot..).filter(|rest| rest.len() >= length.into())?;
        let (words, mut wrong) = (self.0[HEAD_BYTES..].as_chunks::<8>().0, 0);
        for word in 0..KEY_BYTES / 8 {
            let bytes = rest.get(8 * word..).unwrap_or_default();
            let bytes = bytes
                .first_chunk()
                .map_or_else(|| short_words(bytes).0, |&all| u64::from_le_bytes(all));
            let (expected, mask) = (words[word], words[KEY_BYTES / 8 + word]);
            wrong |= bytes & u64::from_le_bytes(mask) ^ u64::from_le_bytes(expected);
        }
        (wrong == 0).then_some(pivot)
    }
}
