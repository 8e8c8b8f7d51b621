//! Packs the parts of a pattern into as few steps as their order allows.

use alloc::vec::Vec;

use static_regex_core::backtrack::{Step, Then};

use super::MAX_STEPS;

/// Each method gives `None` once there are too many steps.
#[derive(Default)]
pub struct Steps {
    pub closed: Vec<Step>,
    open: Step,
}

impl Steps {
    /// Ends the open step with `then`, and gives its number.
    pub fn close(&mut self, then: Then) -> Option<u16> {
        self.closed.push(Step { then, ..core::mem::take(&mut self.open) });
        (self.closed.len() <= MAX_STEPS).then(|| self.closed.len() as u16 - 1)
    }

    /// The number of the step that what comes next begins.
    pub fn label(&mut self) -> Option<u16> {
        self.begin_if(self.open != Step::default())?;
        Some(self.closed.len() as u16)
    }

    fn begin_if(&mut self, is_full: bool) -> Option<()> {
        if is_full { self.close(Then::Next).map(drop) } else { Some(()) }
    }

    pub fn save(&mut self, slot: u16, optional: bool) -> Option<()> {
        self.begin_if(self.open.max != 0 || self.open.saves[1] != 0)?;
        let is_second = self.open.length != 0 || self.open.saves[0] != 0;
        self.open.saves[usize::from(is_second)] = slot;
        self.open.optional |= optional;
        Some(())
    }

    /// A byte that is `value` in the bits of `mask`.
    pub fn byte(&mut self, value: u8, mask: u8) -> Option<()> {
        self.begin_if(self.open.max != 0 || self.open.saves[1] != 0 || self.open.length == 8)?;
        self.open.word |= u64::from(value) << (8 * self.open.length);
        self.open.mask |= u64::from(mask) << (8 * self.open.length);
        self.open.length += 1;
        Some(())
    }

    pub fn run(&mut self, class: u16, min: u32, max: u32, last: bool) -> Option<()> {
        self.begin_if(self.open.max != 0)?;
        self.open = Step { class, min, max, last, ..self.open };
        Some(())
    }

    /// Says where the fork or the jump of step `from` leads.
    pub fn aim(&mut self, from: u16, targets: [u16; 2]) {
        match &mut self.closed[from as usize].then {
            Then::Fork { to, .. } => *to = targets,
            then => *then = Then::Jump(targets[0]),
        }
    }
}
