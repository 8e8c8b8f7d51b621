//! Prints tests of whether text is in a class: for one unit, a chain of bytes, or a run.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use static_regex_compile::bitset::Set256;
use static_regex_compile::order;
use static_regex_core::code::EDGE;
use static_regex_core::code::run::NEGATION;
use static_regex_dfa::flow::{Arm, Run};

use super::values::{Print, bytes, number};

/// A chain is tested as a vector from this length on, if no set has more ranges than this.
const VECTOR_CHAIN: usize = 4;
const VECTOR_RANGES: usize = 4;
/// Comparing with a longer literal would be a call of `memcmp`.
const COMPARED_LITERAL: usize = 64;

/// The classes that are tested by a bit in a table. Each has its units, and whether the edge is one.
#[derive(Default)]
pub struct Tests {
    tabled: Vec<(Set256, bool)>,
}

impl Tests {
    /// Whether `unit` is one of `units`, or the edge if `edge`.
    pub fn unit(&mut self, units: Set256, edge: bool) -> TokenStream {
        self.test(&quote!(unit), units, edge)
    }

    fn test(&mut self, unit: &TokenStream, units: Set256, edge: bool) -> TokenStream {
        let mut ranges = units.ranges();
        match (ranges.next(), ranges.next(), edge) {
            (None, _, true) => return quote!(#unit == code::EDGE),
            (Some(range), None, false) => {
                let (first, span) = (usize::from(*range.start()), range.len() - 1);
                if span == 0 {
                    return quote!(#unit == #first);
                }
                return quote!(#unit.wrapping_sub(#first) <= #span);
            }
            _ => {}
        }
        let index = self.tabled.iter().position(|known| *known == (units, edge));
        let index = index.unwrap_or_else(|| {
            self.tabled.push((units, edge));
            self.tabled.len() - 1
        });
        let (table, bit) = (format_ident!("CLASSES{}", index / 8), 1_u8 << (index % 8));
        quote!(code::is_in(#table, #unit, #bit))
    }

    /// Whether each byte of `window` is in its set.
    pub fn chain(&mut self, sets: &[Set256]) -> TokenStream {
        let ranges: Vec<Vec<(u8, u8)>> = sets.iter().map(|set| spans(*set)).collect();
        let rounds = ranges.iter().map(Vec::len).max().unwrap_or(0);
        if sets.len() < VECTOR_CHAIN || rounds > VECTOR_RANGES {
            let tests = sets
                .iter()
                .enumerate()
                .map(|(index, &set)| self.test(&quote!((window[#index] as usize)), set, false));
            return quote!(#((#tests))&*);
        }
        let rounds = (0..rounds).map(|round| {
            let (lows, spans): (Vec<u8>, Vec<u8>) =
                ranges.iter().map(|ranges| ranges[round.min(ranges.len() - 1)]).unzip();
            let (lows, spans) = (bytes(&lows), bytes(&spans));
            quote!([#lows, #spans])
        });
        quote!(code::chain::fits(window, &[#(#rounds),*]))
    }

    /// Defines the tables that the tests so far read.
    pub fn tables(&self) -> TokenStream {
        let tables = self.tabled.chunks(8).enumerate().map(|(index, classes)| {
            let mut table = [0; EDGE + 1];
            for (bit, (units, edge)) in classes.iter().enumerate() {
                units.iter().for_each(|unit| table[usize::from(unit)] |= 1 << bit);
                table[EDGE] |= u8::from(*edge) << bit;
            }
            let (name, table) = (format_ident!("CLASSES{index}"), bytes(&table));
            quote!(const #name: &[u8; 257] = #table;)
        });
        tables.collect()
    }
}

/// The byte of each of `sets`, if a chain of them is best compared as a literal.
pub fn literal(sets: &[Set256]) -> Option<TokenStream> {
    let is_literal = sets.len() <= COMPARED_LITERAL && sets.iter().all(|set| set.len() == 1);
    is_literal.then(|| bytes(&Vec::from_iter(sets.iter().filter_map(Set256::first))))
}

/// Whether `text` is empty or begins with a byte of `first`.
pub fn may_begin(first: Set256) -> TokenStream {
    if let [(low, span)] = spans(first)[..] {
        return quote!(code::may_begin_within(#low, #span, text));
    }
    let first = bytes(&first.to_bytes());
    quote!(code::may_begin(#first, text))
}

/// The first byte of each range in `set`, and how far above that it ends.
fn spans(set: Set256) -> Vec<(u8, u8)> {
    set.ranges().map(|range| (*range.start(), range.end() - range.start())).collect()
}

/// For each unit, the index of its arm, or one past the last.
pub fn arm_table(arms: &[Arm]) -> TokenStream {
    let mut table = [arms.len() as u8; EDGE + 1];
    for (index, arm) in (0..).zip(arms) {
        arm.units.iter().for_each(|unit| table[usize::from(unit)] = index);
        if arm.edge {
            table[EDGE] = index;
        }
    }
    bytes(&table)
}

/// `class` as [`code::run`](static_regex_core::code::run) reads it.
fn ranges(class: Set256) -> TokenStream {
    let spell = |set: Set256| {
        let mut ranges = Vec::from_iter(set.ranges().map(|range| (*range.start(), range.len())));
        if set == Set256::ALL {
            ranges = vec![(1, 255), (u8::MAX, 2)];
        } else if set.contains(0) && set.contains(u8::MAX) {
            let (_, wrapped) = ranges.remove(0);
            ranges.last_mut().into_iter().for_each(|(_, length)| *length += wrapped);
        }
        ranges
    };
    // A lone byte takes one comparison where a range takes three.
    let cost = |ranges: &[(u8, usize)]| ranges.iter().map(|it| it.1.min(3)).sum::<usize>();
    let (members, others) = (spell(class), spell(!class));
    let is_negated = cost(&others) < cost(&members);
    // A target without vectors tries them in turn.
    let ranges =
        order::sorted(if is_negated { &others } else { &members }, |&(_, length)| !length as u32);
    let mut table = Vec::new();
    for (first, length) in ranges {
        table.extend_from_slice(&[first; 16]);
        table.extend_from_slice(&[length as u8; 16]);
    }
    table.extend(is_negated.then_some(NEGATION));
    table.push(0);
    bytes(&table)
}

/// Where the run from `at` ends; if it has a limit, paired with how far it fell short of that. If
/// `inline`, a short run takes no call.
pub fn run(run: &Run, inline: bool) -> TokenStream {
    let most = run.limit.map_or_else(|| quote!(!0), |(most, _)| number(most));
    let symbols = run.symbols.map(Set256::to_bytes);
    let end = if run.limit.is_some() { quote!() } else { quote!(.0) };
    if let Some(members) = run.irregular.as_ref().map(Print::print) {
        return quote!((const { &#members }).skip(ALPHABET, text, at, #most) #end);
    }
    let Some(class) = run.bytes else {
        let symbols = symbols.map(|symbols| bytes(&symbols));
        return quote!(code::wide::symbols(ALPHABET, #symbols, text, at, #most) #end);
    };
    if run.short && class.is_subset(Set256::range(0, b' ')) && !class.is_empty() {
        let blanks = Literal::u64_unsuffixed(class.iter().map(|byte| 1 << byte).sum());
        return match symbols.map(|symbols| bytes(&symbols)) {
            None => quote!(code::run::step(#blanks, text, at)),
            Some(set) => quote!(code::run::step_wide(#blanks, text, at, ALPHABET, #set)),
        };
    }
    let suffix = if inline { "_inline" } else { "" };
    match (symbols, run.limit) {
        (None, None) if class == Set256::ALL => quote!(text.len()),
        (None, None) => {
            let (skip, class) = (format_ident!("skip{suffix}"), ranges(class));
            quote!(code::run::#skip(#class, text, at))
        }
        (None, Some(_)) => {
            let (skip, class) = (format_ident!("skip_at_most{suffix}"), ranges(class));
            quote!(code::run::#skip(#class, text, at, #most))
        }
        (Some(symbols), None) => {
            let (skip, class) = (format_ident!("skip_wide{suffix}"), ranges(class));
            let sure = run.sure_bytes.unwrap_or_default();
            let set = bytes(&[&symbols, sure.as_flattened()].concat());
            quote!(code::run::#skip(#class, text, at, ALPHABET, #set))
        }
        (Some(symbols), Some(_)) => {
            let (class, set) = (ranges(class), bytes(&symbols));
            quote!(code::run::skip_wide_at_most(#class, text, at, ALPHABET, #set, #most))
        }
    }
}
