//! Constants for the tables of a plan. Byte strings cost the compiler next to nothing.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use static_regex_compile::alphabet::{AlphabetTables, InvalidSymbols, WideTables};
use static_regex_compile::nfa::NfaTables;
use static_regex_core::alphabet::MAX_SETS;
use static_regex_core::class::{Bytes, Members};
use static_regex_dfa::dfa::Table;

use super::{checked, number, option};

pub fn bytes(table: &[u8]) -> TokenStream {
    checked(Literal::byte_string(table), table.len())
}

/// Defines `ALPHABET`, which the other tables refer to.
pub fn alphabet(tables: &AlphabetTables) -> TokenStream {
    let value = alphabet_value(tables);
    quote!(const ALPHABET: &alphabet::Alphabet<'static> = #value;)
}

fn alphabet_value(tables: &AlphabetTables) -> TokenStream {
    let AlphabetTables { first, other, edge, .. } = tables;
    let (narrow, wide) = (bytes(&tables.narrow), option(tables.wide.as_ref().map(wide)));
    quote!(&alphabet::Alphabet { narrow: #narrow, first: #first, other: #other, edge: #edge, wide: #wide })
}

fn wide(tables: &WideTables) -> TokenStream {
    let sets = (0..MAX_SETS).map(|index| match tables.sets.get(index) {
        Some(set) => {
            let (bounds, trie) = (bytes(&set.bounds), bytes(&set.trie));
            quote!(charset::CharSet { bounds: #bounds, trie: #trie })
        }
        None => quote!(charset::CharSet::EMPTY),
    });
    let invalid = option(tables.invalid.as_ref().map(|invalid| {
        let InvalidSymbols { undecodable, after_word, after_other, strays, tails } = invalid;
        let (strays, tails) = (bytes(strays), bytes(tails));
        quote!(alphabet::InvalidBytes {
            undecodable: #undecodable,
            after_word: #after_word,
            after_other: #after_other,
            strays: #strays,
            tails: #tails,
        })
    }));
    let (blocks, cuts, symbols) =
        (bytes(&tables.blocks), bytes(&tables.cuts), bytes(&tables.symbols));
    let set_count = number(tables.sets.len());
    quote!(&alphabet::Wide {
        blocks: #blocks,
        sets: [#(#sets),*],
        set_count: #set_count,
        cuts: #cuts,
        symbols: #symbols,
        invalid: #invalid,
    })
}

pub fn members(members: &Members) -> TokenStream {
    let Members { bytes: Bytes { rows, past_ascii }, decodes, symbols } = members;
    let (rows, symbols) = (bytes(rows), bytes(symbols));
    quote!(class::Members {
        bytes: class::Bytes { rows: *#rows, past_ascii: #past_ascii },
        decodes: #decodes,
        symbols: *#symbols,
    })
}

/// Defines `name` as a `Table`, or as a `TaggedTable` if the table is tagged.
pub fn table(name: &Ident, table: &Table, alphabet: &AlphabetTables) -> TokenStream {
    let parameters = parameters(table, alphabet);
    let (kind, value) = match table.tagged {
        Some(_) => (quote!(tagged::TaggedTable), tagged_table(table)),
        None => (quote!(table::Table), plain_table(table)),
    };
    quote!(const #name: &#kind<#parameters> = &#value;)
}

/// Defines `name` as an `AskingTable`.
pub fn asking_table(name: &Ident, table: &Table, alphabet: &AlphabetTables) -> TokenStream {
    let (parameters, questions) = (parameters(table, alphabet), bytes(&table.questions));
    let tagged = tagged_table(table);
    quote! {
        const #name: &around::AskingTable<#parameters> =
            &around::AskingTable { tagged: #tagged, questions: #questions };
    }
}

fn parameters(table: &Table, alphabet: &AlphabetTables) -> TokenStream {
    let (width, chars, sparse) = (number(table.width), alphabet.wide.is_some(), table.is_sparse());
    quote!('static, #width, #chars, #sparse)
}

fn plain_table(table: &Table) -> TokenStream {
    let (cells, keys, looks_behind) = (bytes(&table.cells), bytes(&table.keys), table.looks_behind);
    quote!(table::Table { alphabet: ALPHABET, cells: #cells, keys: #keys, looks_behind: #looks_behind })
}

fn tagged_table(table: &Table) -> TokenStream {
    let (plain, cells) = (plain_table(table), table.tagged.as_ref());
    let action_of = bytes(cells.map_or(&[], |cells| &cells.action_of));
    let actions = bytes(cells.map_or(&[], |cells| &cells.actions));
    quote!(tagged::TaggedTable { table: #plain, action_of: #action_of, actions: #actions })
}

/// Defines `NFA`, and `Simulation` as the type that runs it.
pub fn nfa(tables: &NfaTables, alphabet: &AlphabetTables) -> TokenStream {
    let context = tables.context.as_ref().map_or_else(|| quote!(ALPHABET), alphabet_value);
    let extras = tables.extras;
    let (chars, value) = (alphabet.wide.is_some() || tables.context.is_some(), nfa_value(tables));
    quote! {
        type Simulation<'a> = simulation::Simulation<'a, #chars, #extras>;
        const CONTEXT: &alphabet::Alphabet<'static> = #context;
        const NFA: &nfa::Nfa<'static> = &#value;
    }
}

pub fn nfa_value(tables: &NfaTables) -> TokenStream {
    let (sides, states, classes) =
        (bytes(&tables.sides), bytes(&tables.states), bytes(&tables.classes));
    let [class_bytes, start, takes, depth] =
        [tables.class_bytes, tables.start, tables.takes, tables.depth].map(number);
    let NfaTables { behind, utf8, .. } = tables;
    quote!(nfa::Nfa {
        alphabet: *ALPHABET,
        context: *CONTEXT,
        sides: #sides,
        behind: #behind,
        states: #states,
        classes: #classes,
        class_bytes: #class_bytes,
        start: #start,
        takes: #takes,
        depth: #depth,
        utf8: #utf8,
    })
}
