//! Constants for the tables of a plan: its alphabet, its DFAs and its NFA.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use static_regex_compile::alphabet::{AlphabetTables, InvalidSymbols, WideTables};
use static_regex_compile::nfa::NfaTables;
use static_regex_core::alphabet::MAX_SETS;
use static_regex_core::class::{Bytes, Members};
use static_regex_dfa::dfa::{Table, TableWalker};

use super::values::{Print, bytes, number};

prints! {
    InvalidSymbols => alphabet::InvalidBytes {
        undecodable, after_word, after_other, strays: bytes, tails: bytes
    }
    Members => class::Members { bytes, decodes, symbols }
    Bytes => class::Bytes { rows, past_ascii }
    NfaTables => nfa::Nfa {
        sides, behind, states, classes, class_bytes, start, takes, depth, utf8;
        alphabet: *ALPHABET, context: *CONTEXT
    }
}

impl Print for AlphabetTables {
    fn print(&self) -> TokenStream {
        let value = literal!(self => alphabet::Alphabet { narrow, first, other, edge, wide });
        quote!(&#value)
    }
}

impl Print for WideTables {
    fn print(&self) -> TokenStream {
        let sets = (0..MAX_SETS).map(|index| match self.sets.get(index) {
            Some(set) => literal!(set => charset::CharSet { bounds, trie }),
            None => quote!(charset::CharSet::EMPTY),
        });
        let count = number(self.sets.len());
        let value = literal!(self => alphabet::Wide {
            blocks, cuts, symbols, invalid; sets: [#(#sets),*], set_count: #count
        });
        quote!(&#value)
    }
}

/// Defines `ALPHABET`, which the other tables refer to.
pub fn alphabet(tables: &AlphabetTables) -> TokenStream {
    let value = tables.print();
    quote!(const ALPHABET: &alphabet::Alphabet<'static> = #value;)
}

/// Defines `name` as a `Table`, a `TaggedTable` or an `AskingTable`.
pub fn table(name: &Ident, table: &Table, alphabet: &AlphabetTables) -> TokenStream {
    let plain = literal!(table => table::Table { cells, keys, looks_behind; alphabet: ALPHABET });
    let tagged = || match &table.tagged {
        Some(cells) => literal!(cells => tagged::TaggedTable { action_of, actions; table: #plain }),
        None => quote!(tagged::TaggedTable { action_of: b"", actions: b"", table: #plain }),
    };
    let (kind, value) = match (table.walker, &table.tagged) {
        (TableWalker::Plain, None) => (quote!(table::Table), plain.clone()),
        (TableWalker::Plain, Some(_)) => (quote!(tagged::TaggedTable), tagged()),
        (TableWalker::Asking | TableWalker::Shared, _) => {
            let tagged = tagged();
            let value = literal!(table => around::AskingTable { questions; tagged: #tagged });
            (quote!(around::AskingTable), value)
        }
    };
    let (width, chars, sparse) = (number(table.width), alphabet.wide.is_some(), table.is_sparse());
    quote!(const #name: &#kind<'static, #width, #chars, #sparse> = &#value;)
}

/// The `Attempt` from `start` of the `table` that is called `name`.
pub fn walk(name: &Ident, table: &Table, alphabet: &AlphabetTables) -> TokenStream {
    let (fast, chars) = (table.is_fast, alphabet.wide.is_some());
    let registers = table.tagged.as_ref().map(|tagged| number(tagged.registers));
    let slots = registers.map(|registers| quote!(, &mut [0; #registers], slots));
    match table.walker {
        TableWalker::Plain if fast => quote!(#name.forward_fast(text, start #slots)),
        TableWalker::Plain => quote!(#name.forward(text, start #slots)),
        TableWalker::Asking if slots.is_none() => {
            quote!(#name.forward::<#fast>(text, start, oracle))
        }
        TableWalker::Asking => quote!(#name.forward_tagged::<#fast>(text, start #slots, oracle)),
        TableWalker::Shared => quote! {
            #name.forward_small(text, start, oracle, |text, at| ALPHABET.read::<#chars>(text, at))
        },
    }
}

/// Defines `NFA`, and `Simulation` as the type that runs it.
pub fn nfa(tables: &NfaTables, alphabet: &AlphabetTables) -> TokenStream {
    let context = tables.context.as_ref().map_or_else(|| quote!(ALPHABET), Print::print);
    let chars = alphabet.wide.is_some() || tables.context.is_some();
    let (extras, value) = (tables.extras, tables.print());
    quote! {
        type Simulation<'a> = simulation::Simulation<'a, #chars, #extras>;
        const CONTEXT: &alphabet::Alphabet<'static> = #context;
        const NFA: &nfa::Nfa<'static> = &#value;
    }
}
