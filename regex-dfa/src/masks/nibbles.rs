//! Exact tests for sets of bytes, by a lookup of each nibble.

use alloc::vec::Vec;

use static_regex_compile::bitset::Set256;

/// How the members of a set are found.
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

/// A set of bytes with a bit for each high nibble and a bit for each low nibble.
type Product = (u16, u16);

/// Each table has a bit for each of up to eight products.
#[derive(Default)]
pub struct NibbleTables(Vec<Vec<Product>>);

impl NibbleTables {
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
