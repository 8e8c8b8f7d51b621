//! Gives each distinct action of a DFA one number.

use alloc::vec::Vec;

use static_regex_compile::interner::Interner;

use super::{Action, Value};

#[derive(Default)]
pub struct Actions {
    pub list: Vec<Action>,
    keys: Interner,
}

impl Actions {
    /// The actions must differ, and keep their numbers.
    pub fn new(known: &[Action]) -> Self {
        let mut actions = Self::default();
        for action in known {
            actions.number(action.clone());
        }
        debug_assert_eq!(actions.list.len(), known.len());
        actions
    }

    pub fn number(&mut self, action: Action) -> u32 {
        let Action { accepts, writes, moves, asks } = &action;
        let question = asks.map_or(u32::MAX, |question| question.0.into());
        let mut key = Vec::from([question, accepts.len() as u32, writes.len() as u32]);
        key.extend_from_slice(accepts);
        for write in writes {
            key.extend_from_slice(&[write.slot, code(write.source), write.distance]);
        }
        for &(register, source) in moves {
            key.extend_from_slice(&[register, code(source)]);
        }
        let number = self.keys.intern(&key);
        if number as usize == self.list.len() {
            self.list.push(action);
        }
        number
    }
}

fn code(value: Value) -> u32 {
    match value {
        Value::Unset => 0,
        Value::Start => 1,
        Value::Position => 2,
        Value::Register(register) => 3 + register,
    }
}
