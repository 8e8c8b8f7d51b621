//! Slice access that is `const` and cannot panic, so that no panic machinery reaches a firmware
//! image. The tables are built so that no index is out of range; one that was would read as zero.
//!
//! Wide numbers are little-endian byte strings, whatever the host or the target.

#[inline(always)]
pub const fn byte(table: &[u8], index: usize) -> u8 {
    if index < table.len() { table[index] } else { 0 }
}

/// The `index`th number in a table of `WIDTH`-byte offsets or counts, which fit the target's `usize`.
#[inline(always)]
pub const fn number<const WIDTH: usize>(table: &[u8], index: usize) -> usize {
    number_u32::<WIDTH>(table, index) as usize
}

/// Like [`number`], for values such as code points, which a 16-bit `usize` would cut short.
#[inline(always)]
pub const fn number_u32<const WIDTH: usize>(table: &[u8], index: usize) -> u32 {
    let cells = table.as_chunks::<WIDTH>().0;
    if index >= cells.len() {
        return 0;
    }
    match *cells[index].as_slice() {
        [a] => a as u32,
        [a, b] => u16::from_le_bytes([a, b]) as u32,
        [a, b, c] => u32::from_le_bytes([a, b, c, 0]),
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
        _ => 0,
    }
}

#[inline(always)]
pub const fn word(words: &[usize], index: usize) -> usize {
    if index < words.len() { words[index] } else { 0 }
}

#[inline(always)]
pub const fn put(words: &mut [usize], index: usize, value: usize) {
    if index < words.len() {
        words[index] = value;
    }
}
