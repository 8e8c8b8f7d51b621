//! Byte search a machine word at a time, for targets with no vectors.

const BYTES: usize = size_of::<usize>();
const ONES: usize = usize::MAX / 0xFF;

/// The first position from `at` on whose byte, with the bits of its pair's second member set,
/// equals the first member of one of the `needles`; else the length of the text.
#[inline(always)]
pub fn find(text: &[u8], mut at: usize, needles: &[(u8, u8)]) -> usize {
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk::<BYTES>) {
        let word = usize::from_le_bytes(*chunk);
        // A borrow can mark a byte wrongly, but only above one that is marked rightly.
        let marks = needles.iter().fold(0, |marks, &(value, ignored)| {
            let differences = (word | (ONES * ignored as usize)) ^ (ONES * value as usize);
            marks | (differences.wrapping_sub(ONES) & !differences & (ONES << 7))
        });
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += BYTES;
    }
    while text.get(at).is_some_and(|byte| needles.iter().all(|needle| byte | needle.1 != needle.0))
    {
        at += 1;
    }
    at
}
