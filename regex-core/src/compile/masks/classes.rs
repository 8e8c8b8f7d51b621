//! The bytes by which masks know each class, and the lookup tables that find them.

use alloc::vec::Vec;

use regex_syntax::hir::ClassUnicode;

use crate::compile::bitset::Set256;

/// How the mask of a class is made.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    Never,
    Equal(u8),
    /// The byte looks up one of `bits` in a table.
    Lookup {
        table: usize,
        bits: u8,
    },
}

/// A class, as far as the first byte of a character tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Members {
    /// Single bytes, and the lead bytes whose characters are all in the class.
    pub sure: Set256,
    /// The lead bytes with only some of their characters in it.
    pub unsure: Set256,
}

impl Members {
    pub fn of_bytes(bytes: Set256) -> Self {
        Self { sure: bytes, unsure: Set256::EMPTY }
    }

    pub fn of_chars(class: &ClassUnicode) -> Self {
        let (ranges, mut members) = (class.ranges(), Self::of_bytes(Set256::EMPTY));
        for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
            members.sure |= Set256::range(range.start() as u8, range.end().min('\x7F') as u8);
        }
        for lead in (0xC2..=0xF4).filter(|_| !class.is_ascii()) {
            let (first, last) = led_by(lead);
            match ranges.get(ranges.partition_point(|range| u32::from(range.end()) < first)) {
                Some(range) if u32::from(range.start()) > last => {}
                Some(range)
                    if u32::from(range.start()) <= first && u32::from(range.end()) >= last =>
                {
                    members.sure.insert(lead);
                }
                Some(_) => members.unsure.insert(lead),
                None => break,
            }
        }
        members
    }
}

/// The first and the last code point whose encoding begins with `lead`.
fn led_by(lead: u8) -> (u32, u32) {
    let (bits, lowest) = match lead {
        ..0xE0 => (6, 0x80),
        0xE0..0xF0 => (12, 0x800),
        _ => (18, 0x1_0000),
    };
    let first = u32::from(lead & 0x3F >> (bits / 6)) << bits;
    let last = if lead == 0xED { 0xD7FF } else { first + (1 << bits) - 1 };
    (first.max(lowest), last.min(char::MAX.into()))
}

/// A set of bytes with a bit for each high nibble and a bit for each low nibble.
type Product = (u16, u16);

/// Each table has a bit for each of up to eight products.
#[derive(Default)]
pub struct Tables(Vec<Vec<Product>>);

impl Tables {
    /// `None` if `bytes` is too irregular for one table.
    pub fn test(&mut self, bytes: Set256) -> Option<Test> {
        if bytes.len() <= 1 {
            return Some(bytes.first().map_or(Test::Never, Test::Equal));
        }
        let mut products: Vec<Product> = Vec::new();
        for (high, row) in bytes.rows().into_iter().enumerate().filter(|(_, row)| *row != 0) {
            match products.iter_mut().find(|product| product.1 == row) {
                Some(product) => product.0 |= 1 << high,
                None => products.push((1 << high, row)),
            }
        }
        let fits = |table: &Vec<Product>| {
            table.len() + products.iter().filter(|product| !table.contains(product)).count() <= 8
        };
        if !self.0.iter().any(fits) {
            self.0.push(Vec::new());
        }
        let table = self.0.iter().position(fits)?;
        let (known, mut bits) = (&mut self.0[table], 0);
        for product in products {
            if !known.contains(&product) {
                known.push(product);
            }
            bits |= 1 << known.iter().position(|other| *other == product)?;
        }
        Some(Test::Lookup { table, bits })
    }

    /// For each table, the entries for the low nibble and for the high.
    pub fn finish(&self) -> Vec<[[u8; 16]; 2]> {
        let entries = |table: &[Product], side: fn(&Product) -> u16| {
            core::array::from_fn(|nibble| {
                table
                    .iter()
                    .rfold(0, |bits, product| bits << 1 | (side(product) >> nibble & 1) as u8)
            })
        };
        self.0.iter().map(|table| [entries(table, |p| p.1), entries(table, |p| p.0)]).collect()
    }
}
