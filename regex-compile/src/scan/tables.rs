//! The owned forms of what the search loop reads.

use alloc::vec::Vec;

use static_regex_core::scan::Scanner;
use static_regex_core::search::{Pivot, Stretch};

/// The owned form of [`Scanner`].
#[derive(Clone, Debug)]
pub struct ScannerTables {
    /// All of it but the two tables below.
    pub head: Scanner<'static>,
    pub shifts: [u8; 256],
    pub hashes: Vec<u8>,
}

impl ScannerTables {
    pub fn view(&self) -> Scanner<'_> {
        Scanner { shifts: &self.shifts, hashes: &self.hashes, ..self.head }
    }
}

/// The owned form of [`Pivot`].
#[derive(Clone, Debug)]
pub struct PivotTables {
    pub scanner: ScannerTables,
    pub behind: usize,
    pub fewest_bytes: usize,
    pub stretches: Vec<Stretch>,
}

impl PivotTables {
    pub fn view(&self) -> Pivot<'_> {
        let Self { ref scanner, behind, fewest_bytes, ref stretches } = *self;
        Pivot { scanner: scanner.view(), behind, fewest_bytes, stretches }
    }
}
