//! The owned forms of what the search loop reads.

use alloc::vec::Vec;

use static_regex_core::scan::{MAX_PROBES, Method, Scanner};
use static_regex_core::search::{Pivot, Stretch};

/// The owned form of [`Scanner`].
#[derive(Clone, Debug)]
pub struct ScannerTables {
    pub method: Method,
    pub window: u8,
    pub least: u8,
    pub probes: u8,
    pub rate: u8,
    pub offsets: [u8; MAX_PROBES],
    pub tables: [u8; 32 * MAX_PROBES],
    pub first_byte: Option<u8>,
    pub low_nibbles: bool,
    pub shifts: [u8; 256],
    pub hashes: Vec<u8>,
    pub lengths: u8,
}

impl ScannerTables {
    pub fn view(&self) -> Scanner<'_> {
        let Self {
            method,
            window,
            least,
            probes,
            rate,
            offsets,
            tables,
            first_byte,
            low_nibbles,
            ref shifts,
            ref hashes,
            lengths,
        } = *self;
        Scanner {
            method,
            scan: method.function(),
            window,
            least,
            probes,
            rate,
            offsets,
            tables,
            first_byte,
            low_nibbles,
            shifts,
            hashes,
            lengths,
        }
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
