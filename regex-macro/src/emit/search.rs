//! Constants for the search loop: the starts that it tries, and its scanners.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::scan::{
    Candidates, LookoutTables, PivotTables, ScannerTables, SieveTables, SourceTables,
};
use static_regex_core::scan::{ClassScanner, Method};
use static_regex_core::search::{Costs, LeadingRun, Starts, Streak, Stretch};

use super::tables::{bytes, members};
use super::{limit, number, option};

/// Defines `CANDIDATES`.
pub fn candidates(candidates: &Candidates, costs: Costs) -> TokenStream {
    let Starts {
        roles,
        shortest,
        looks_behind,
        has_barrier,
        first_symbols,
        leading_run,
        dense,
        witness,
        witness_is_faster,
    } = &candidates.starts;
    let (roles, shortest) = (bytes(roles), number(*shortest));
    let leading_run = option(leading_run.map(|LeadingRun { class, most, guarded }| {
        let (class, most) = (members(&class), limit(most));
        quote!(search::LeadingRun { class: #class, most: #most, guarded: #guarded })
    }));
    let first_symbols =
        option(first_symbols.map(|symbols| bytes(&symbols)).map(|symbols| quote!(*#symbols)));
    let witness = number(*witness);
    let pivots = candidates.pivots.iter().map(pivot);
    let Costs { attempt, attempt_byte, sweep_byte } = costs;
    let sweep_byte = option(sweep_byte.map(|cost| quote!(#cost)));
    quote! {
        const CANDIDATES: &search::Candidates<'static> = &search::Candidates {
            alphabet: *ALPHABET,
            starts: &search::Starts {
                roles: *#roles,
                shortest: #shortest,
                looks_behind: #looks_behind,
                has_barrier: #has_barrier,
                first_symbols: #first_symbols,
                leading_run: #leading_run,
                dense: #dense,
                witness: #witness,
                witness_is_faster: #witness_is_faster,
            },
            pivots: &[#(#pivots),*],
            costs: search::Costs {
                attempt: #attempt,
                attempt_byte: #attempt_byte,
                sweep_byte: #sweep_byte,
            },
        };
    }
}

/// Defines `SEARCH`, for automata that ask no questions if `is_plain`; and if they are `busy` too, their
/// own `leftmost`.
pub fn search(sweep: &TokenStream, is_plain: bool, is_busy: bool) -> TokenStream {
    let kind = if is_plain { quote!(search::Compiled) } else { quote!(around::Search) };
    let leftmost = (is_plain && is_busy).then(|| quote! {
        #[inline(never)]
        fn leftmost(text: &[u8], at: usize, hits: scan::Hits, call: &mut search::Call<'_>) -> Found {
            SEARCH.leftmost(text, at, hits, call)
        }
    });
    quote! {
        const SEARCH: &#kind = &#kind { candidates: CANDIDATES, sweep: #sweep };
        #leftmost
    }
}

/// Defines `GUIDE`, whose attempts are by `automaton`.
pub fn guide(lookout: &LookoutTables, automaton: &TokenStream) -> TokenStream {
    let source = match &lookout.source {
        SourceTables::First(ClassScanner { members: class, leads }) => {
            let (class, leads) = (members(class), bytes(leads));
            quote!(First(scan::ClassScanner { members: #class, leads: *#leads }))
        }
        SourceTables::Hits(scanning) => {
            let method = method(*scanning);
            quote!(Hits(#method.ahead()))
        }
    };
    let streak = match lookout.streak {
        Streak::Starts => quote!(Starts),
        Streak::Match => quote!(Match),
        Streak::Matches(width) => quote!(Matches(#width)),
    };
    let is_wary = lookout.is_wary;
    quote! {
        const GUIDE: &search::Guide<'static> = &search::Guide {
            candidates: CANDIDATES,
            lookout: &search::Lookout {
                source: search::Source::#source,
                streak: search::Streak::#streak,
                is_wary: #is_wary,
            },
            automaton: search::Automaton::#automaton,
        };
    }
}

/// Defines `CAPTURES_GUIDE`, which is `GUIDE` with another `automaton`.
pub fn captures_guide(automaton: &TokenStream) -> TokenStream {
    quote! {
        const CAPTURES_GUIDE: &search::Guide<'static> =
            &search::Guide { automaton: search::Automaton::#automaton, ..*GUIDE };
    }
}

/// Defines `REQUIRED`.
pub fn required(tables: &ScannerTables) -> TokenStream {
    let scanner = scanner(tables);
    quote!(const REQUIRED: &search::Required<'static> = &search::Required(#scanner);)
}

/// Defines `SIEVE`.
pub fn sieve(tables: &SieveTables) -> TokenStream {
    let SieveTables {
        pairs,
        shelves,
        groups,
        records,
        rules,
        columns,
        keyless,
        prefixes,
        within_unbounded,
        is_anchored,
    } = tables;
    let [pairs, shelves, groups, records, rules, columns] =
        [&pairs.0[..], shelves, groups, records, rules, columns].map(bytes);
    let [anchored, floating] =
        keyless.each_ref().map(|keyless| {
            option(keyless.as_ref().map(
                |(entry, rules)| quote!(sieve::Keyless { entry: #entry, rules: &[#(#rules),*] }),
            ))
        });
    let [bounded, unbounded] = prefixes.each_ref().map(stretch);
    let within_unbounded = option(within_unbounded.map(|state| quote!(#state)));
    quote! {
        const SIEVE: &sieve::Sieve<'static> = &sieve::Sieve {
            keys: sieve::Keys {
                pairs: &sieve::PairTable(*#pairs),
                shelves: #shelves,
                groups: #groups,
                records: #records,
            },
            rules: #rules,
            columns: #columns,
            anchored: #anchored,
            floating: #floating,
            bounded: #bounded,
            unbounded: #unbounded,
            within_unbounded: #within_unbounded,
            is_anchored: #is_anchored,
        };
    }
}

fn stretch(stretch: &Stretch) -> TokenStream {
    let (set, most) = (bytes(&stretch.bytes), limit(stretch.most));
    quote!(search::Stretch { bytes: *#set, most: #most })
}

fn pivot(pivot: &PivotTables) -> TokenStream {
    let (scanner, behind) = (scanner(&pivot.scanner), number(pivot.behind));
    let fewest_bytes = number(pivot.fewest_bytes);
    let stretches = pivot.stretches.iter().map(stretch);
    quote!(search::Pivot {
        scanner: #scanner,
        behind: #behind,
        fewest_bytes: #fewest_bytes,
        stretches: &[#(#stretches),*],
    })
}

fn method(method: Method) -> TokenStream {
    let variant = match method {
        Method::Bytes(probes) => quote!(Bytes(#probes)),
        Method::Sets(probes) => quote!(Sets(#probes)),
        Method::Buckets(probes) => quote!(Buckets(#probes)),
        Method::ByteRun => quote!(ByteRun),
        Method::CharRun => quote!(CharRun),
        Method::Hashed => quote!(Hashed),
    };
    quote!(scan::Method::#variant)
}

fn scanner(scanner: &ScannerTables) -> TokenStream {
    let ScannerTables {
        method,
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
    } = scanner;
    let method = self::method(*method);
    let (offsets, shifts, hashes) = (bytes(offsets), bytes(shifts), bytes(hashes));
    let first_byte = option(first_byte.map(|byte| quote!(#byte)));
    let tables = bytes(tables);
    quote!(scan::Scanner {
        method: #method,
        scan: #method.function(),
        window: #window,
        least: #least,
        probes: #probes,
        rate: #rate,
        offsets: *#offsets,
        tables: *#tables,
        first_byte: #first_byte,
        low_nibbles: #low_nibbles,
        shifts: scan::shifts(#shifts),
        hashes: #hashes,
        lengths: #lengths,
    })
}
