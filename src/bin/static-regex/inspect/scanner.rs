//! What a plan's scanner looks for.

use serde::Serialize;
use static_regex_compile::bitset::Set256;
use static_regex_compile::plan::Route;
use static_regex_compile::scan::ScannerTables;
use static_regex_core::scan::Method;
use static_regex_core::sieve::WINDOW;
use static_regex_dfa::MacroPlan;

use crate::labels;

#[derive(Serialize)]
pub struct Scanner {
    pub window_bytes: u8,
    pub looks_for: String,
}

/// Each scanner of `plan`, the one that a search begins with first.
pub fn all(plan: &MacroPlan) -> impl Iterator<Item = &ScannerTables> {
    let (required, pivots) = match &plan.route {
        Route::Anchored(anchored) => (anchored.required.as_ref(), &[][..]),
        Route::Candidates { candidates, .. } => (None, &candidates.pivots[..]),
        Route::Sticky | Route::FromEnd | Route::Sweep | Route::Sieve(_) => (None, &[][..]),
    };
    required.into_iter().chain(pivots.iter().map(|pivot| &pivot.scanner))
}

impl Scanner {
    pub fn of_sieve(plan: &MacroPlan) -> Option<Self> {
        let looks_for = "the keys of all the rules, by pairs of bytes".into();
        matches!(plan.route, Route::Sieve(_))
            .then_some(Self { window_bytes: WINDOW as u8, looks_for })
    }

    pub fn of(ScannerTables { head: scanner, .. }: &ScannerTables) -> Self {
        let (method, window) = (scanner.method, scanner.window);
        let passing = |probe: usize| {
            let table = &scanner.tables.as_chunks::<32>().0[probe];
            let passes = |&byte: &u8| match method {
                Method::Bytes(_) => byte | table[1] == table[0],
                _ => table[usize::from(byte & 15)] & table[16 + usize::from(byte >> 4)] != 0,
            };
            labels::bytes((0..=u8::MAX).filter(passes).collect::<Set256>())
        };
        let mut order = Vec::from_iter(0..usize::from(scanner.probes));
        order.sort_by_key(|&probe| scanner.offsets[probe]);
        let probe = |&probe: &usize| format!("[{}] at +{}", passing(probe), scanner.offsets[probe]);
        let probes = || Vec::from_iter(order.iter().map(probe)).join(", ");
        let looks_for = match method {
            Method::Bytes(_) | Method::Sets(_) => probes(),
            Method::Buckets(_) => format!("{}, all from one alternative", probes()),
            Method::ByteRun => format!("{window} bytes in a row from [{}]", passing(0)),
            Method::CharRun => {
                format!("{window} characters in a row that begin with [{}]", passing(0))
            }
            Method::Hashed => format!("{window} bytes that hash like those of an alternative"),
        };
        Self { window_bytes: window, looks_for }
    }
}
