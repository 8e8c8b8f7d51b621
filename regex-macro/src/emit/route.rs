//! Constants for a plan's route: the starts that a search tries, its scanners and its sieve.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::plan::Route;
use static_regex_compile::scan::{LookoutTables, PivotTables, ScannerTables, SoughtTables};
use static_regex_core::scan::{ClassScanner, Method};
use static_regex_core::search::{Costs, LeadingRun, Starts, Streak, Stretch};
use static_regex_core::sieve::{Keyless, Keys, Sieve};

use super::values::{Print, bytes, limit, slice};

prints! {
    Starts => search::Starts {
        roles, shortest, looks_behind, has_barrier, first_symbols, leading_run, dense, witness,
        witness_is_faster
    }
    LeadingRun => search::LeadingRun { class, most: limit, guarded }
    PivotTables => search::Pivot { scanner, behind, fewest_bytes, stretches: slice }
    Stretch => search::Stretch { bytes, most: limit }
    Costs => search::Costs { attempt, attempt_byte, sweep_byte }
    LookoutTables => search::Lookout { sought, streak, is_wary }
    ClassScanner => scan::ClassScanner { members, leads }
    Sieve<'_> => sieve::Sieve {
        keys, rules: bytes, columns: bytes, anchored, floating, bounded, unbounded,
        within_unbounded, is_anchored
    }
    Keyless<'_> => sieve::Keyless { entry, rules: slice }
}

/// Defines `REQUIRED`, `CANDIDATES` or `SIEVE`, if `route` has such a thing.
pub fn items(route: &Route) -> Option<TokenStream> {
    Some(match route {
        Route::Anchored(anchored) => {
            let scanner = anchored.required.as_ref()?.print();
            quote!(const REQUIRED: &search::Required<'static> = &search::Required(#scanner);)
        }
        Route::Candidates { candidates, costs, .. } => {
            let (starts, costs) = (candidates.starts.print(), costs.print());
            let value = literal!(candidates => search::Candidates {
                pivots: slice; alphabet: *ALPHABET, starts: &#starts, costs: #costs
            });
            quote!(const CANDIDATES: &search::Candidates<'static> = &#value;)
        }
        Route::Sieve(sieve) => {
            let sieve = sieve.view().print();
            quote!(const SIEVE: &sieve::Sieve<'static> = &#sieve;)
        }
        Route::Sticky | Route::FromEnd | Route::Sweep => return None,
    })
}

/// A `RouteView` of those items.
pub fn view(route: &Route) -> TokenStream {
    let variant = match route {
        Route::Anchored(anchored) => {
            let first = anchored.first.to_bytes().print();
            let required = anchored.required.as_ref().map(|_| quote!(*REQUIRED)).print();
            quote!(Anchored { first: #first, required: #required })
        }
        Route::Sticky => quote!(Sticky),
        Route::FromEnd => quote!(FromEnd),
        Route::Sweep => quote!(Sweep),
        Route::Candidates { .. } => quote!(Candidates(*CANDIDATES)),
        Route::Sieve(_) => quote!(Sieve(*SIEVE)),
    };
    quote!(ladder::RouteView::#variant)
}

impl Print for ScannerTables {
    fn print(&self) -> TokenStream {
        let (method, shifts) = (self.head.method.print(), bytes(&self.shifts));
        literal!(self.view() => scan::Scanner {
            method, window, least, probes, rate, offsets, tables, first_byte, low_nibbles,
            hashes: bytes, lengths; scan: #method.function(), shifts: scan::shifts(#shifts)
        })
    }
}

impl Print for Keys<'_> {
    fn print(&self) -> TokenStream {
        let pairs = self.pairs.0.print();
        literal!(self => sieve::Keys {
            shelves: bytes, groups: bytes, records: bytes; pairs: &sieve::PairTable(#pairs)
        })
    }
}

impl Print for Method {
    fn print(&self) -> TokenStream {
        let variant = match self {
            Self::Bytes(probes) => quote!(Bytes(#probes)),
            Self::Sets(probes) => quote!(Sets(#probes)),
            Self::Buckets(probes) => quote!(Buckets(#probes)),
            Self::ByteRun => quote!(ByteRun),
            Self::CharRun => quote!(CharRun),
            Self::Hashed => quote!(Hashed),
        };
        quote!(scan::Method::#variant)
    }
}

impl Print for SoughtTables {
    fn print(&self) -> TokenStream {
        let (variant, value, call) = match self {
            Self::First(class) => (quote!(First), class.print(), None),
            Self::Hits(method) => (quote!(Hits), method.print(), Some(quote!(.ahead()))),
        };
        quote!(search::Sought::#variant(#value #call))
    }
}

impl Print for Streak {
    fn print(&self) -> TokenStream {
        match self {
            Self::Starts => quote!(search::Streak::Starts),
            Self::Match => quote!(search::Streak::Match),
            Self::Matches(width) => quote!(search::Streak::Matches(#width)),
        }
    }
}
