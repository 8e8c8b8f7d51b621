//! Prints the test of a short, whole text by class masks.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_dfa::masks::{Masks, Step, Test};

use super::values::{bytes, number};

/// Defines `Masks`, and gives an expression that says whether `text` matches. `otherwise` says the
/// same by the automaton.
pub fn pattern(masks: &Masks, otherwise: &TokenStream) -> (TokenStream, TokenStream) {
    let choices = masks.choices.iter().enumerate().map(|(index, strings)| {
        let (name, starts) =
            (format_ident!("choice{index}"), strings.iter().map(|string| starts(string)));
        quote!(let #name = #(#starts)|*;)
    });
    let tables = masks.tables.iter().enumerate().map(|(index, [low, high])| {
        let (name, low, high) = (format_ident!("table{index}"), bytes(low), bytes(high));
        quote!(let #name = bytes.lookup(#low, #high);)
    });
    let tests = masks.classes.iter().map(|test| match *test {
        Test::Never => quote!(0),
        Test::Equal(byte) => quote!(bytes.equal(#byte)),
        Test::Lookup { table, bits } => {
            let table = format_ident!("table{table}");
            quote!(#table.any_of(#bits))
        }
    });
    let (names, count) = ((0..masks.classes.len()).map(name), number(masks.classes.len()));
    let (longest, wide, steps) = (number(masks.longest), masks.wide, sequence(&masks.steps));
    let items = quote! {
        struct Masks;
        impl code::masks::Pattern<#count> for Masks {
            const LONGEST: usize = #longest;
            const WIDE: bool = #wide;
            #[inline(always)]
            fn classify<S: code::masks::Shuffle>(bytes: code::masks::Bytes<S>) -> [u64; #count] {
                #(#tables)*
                [#(#tests),*]
            }
            #[inline(always)]
            fn reach([#(#names),*]: [u64; #count], length: u32) -> u64 {
                use self::code::masks::*;
                #(#choices)*
                let marks = 1u64;
                #steps
            }
            #[inline(never)]
            fn otherwise(text: &[u8]) -> bool {
                #otherwise
            }
        }
    };
    (items, quote!(code::masks::matches::<Masks, #count>(text)))
}

fn name(class: usize) -> Ident {
    format_ident!("class{class}")
}

/// Where `string` starts. What rotates in at the top could only end past the last mark.
fn starts(string: &[usize]) -> TokenStream {
    let (offsets, classes) =
        ((0..string.len()).map(number), string.iter().map(|&class| name(class)));
    quote!((#(#classes.rotate_right(#offsets))&*))
}

/// Where `steps` take `marks`.
fn sequence(steps: &[Step]) -> TokenStream {
    let moves = steps.iter().map(|step| match step {
        Step::Take { class, count } => {
            let class = name(*class);
            quote!(take::<#count>(marks, #class))
        }
        Step::UpTo { class, count } => {
            let class = name(*class);
            quote!(up_to::<#count>(marks, #class, length))
        }
        Step::Star { class } => {
            let class = name(*class);
            quote!(star(marks, #class))
        }
        Step::Choose { choice, length } => {
            let (choice, length) = (format_ident!("choice{choice}"), number(*length));
            quote!((marks & #choice) << #length)
        }
        Step::Separated { item, separator, first } => {
            let function = if *first { quote!(separators_first) } else { quote!(separators_last) };
            let (item, separator) = (name(*item), name(*separator));
            quote!(#function(marks, #item, #separator))
        }
        Step::Either(branches) => {
            let branches = branches.iter().map(|branch| sequence(branch));
            quote!(#(#branches)|*)
        }
        Step::Repeat(body) => {
            let body = sequence(body);
            quote!(repeat(marks, |marks| #body))
        }
        Step::Start => quote!(marks & 1),
        Step::End => quote!(marks & (1 << length)),
    });
    quote!({ #(let marks = #moves;)* marks })
}
