//! Keeps the time of look-around linear.
//!
//! `,(?=[^"]*$)` reads the rest of the text at each comma. So the bytes that bodies read are added up,
//! and once they have cost as much as one pass would that answers for every position, that pass is
//! made. Its table takes memory in step with the text.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

#[cfg(feature = "alloc")]
use super::Oracle;
#[cfg(feature = "alloc")]
use super::every_position::Answers;

/// What a search, or an iterator, has learnt about its text.
#[derive(Clone, Debug, Default)]
pub struct Memo {
    #[cfg(feature = "alloc")]
    bytes_read: u64,
    /// One word, because every iterator has it, and a larger iterator is moved by a call of `memcpy`.
    #[cfg(feature = "alloc")]
    tables: Option<Box<Tables>>,
}

/// The answers for each body, by its index.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
struct Tables(Vec<Option<Answers>>);

impl Memo {
    pub const NEW: Self = Self {
        #[cfg(feature = "alloc")]
        bytes_read: 0,
        #[cfg(feature = "alloc")]
        tables: None,
    };
}

#[cfg(feature = "alloc")]
pub fn recall(oracle: &Oracle<'_>, index: usize, at: usize, slots: &mut [usize]) -> bool {
    if let Some(tables) = &oracle.memo.borrow().tables
        && let Some(Some(answers)) = tables.0.get(index)
    {
        return answers.at(at, slots);
    }
    let body = &oracle.arounds.bodies[index];
    let attempt = body.matcher.attempt(oracle, at, slots);
    let mut memo = oracle.memo.borrow_mut();
    memo.bytes_read += attempt.reached.abs_diff(at) as u64;
    let is_dear = |memoized: &&super::Memoized<'_>| {
        let allowed = u64::from(memoized.rereads).saturating_mul(oracle.text.len() as u64);
        memo.bytes_read > allowed.saturating_add(crate::cost::FREE_OVERSHOOT)
    };
    if let Some(memoized) = body.memoized.filter(is_dear) {
        // The pass may ask about the bodies inside this one.
        drop(memo);
        let answers = Answers::new(body, memoized, oracle);
        let mut memo = oracle.memo.borrow_mut();
        let Tables(tables) = &mut **memo.tables.get_or_insert_default();
        tables.resize(oracle.arounds.bodies.len(), None);
        tables[index] = Some(answers);
    }
    attempt.matched()
}
