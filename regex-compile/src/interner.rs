//! Numbers distinct sequences in order of first appearance.
//!
//! This is the determiniser's inner loop, and in the macro it runs unoptimised, where a generic
//! hash map costs many times as much as these plain loops over one flat array.

use alloc::{vec, vec::Vec};

const FREE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Interner {
    words: Vec<u32>,
    /// Where each sequence begins in `words`, and where the next will.
    starts: Vec<u32>,
    /// Open addressing; each entry is a hash and a sequence's number.
    buckets: Vec<(u32, u32)>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { words: Vec::new(), starts: vec![0], buckets: vec![(0, FREE); 32] }
    }
}

impl Interner {
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The heap bytes in use.
    pub fn memory(&self) -> usize {
        4 * (self.words.len() + self.starts.len() + 2 * self.buckets.len())
    }

    pub fn get(&self, id: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.words[starts[id as usize] as usize..starts[id as usize + 1] as usize]
    }

    /// The sequence's number; a new sequence gets the former [`count`](Self::count).
    pub fn intern(&mut self, key: &[u32]) -> u32 {
        let hash = hash(key);
        let buckets = self.buckets.as_slice();
        let mask = buckets.len() - 1;
        let mut index = hash as usize & mask;
        while buckets[index].1 != FREE {
            if buckets[index].0 == hash && self.get(buckets[index].1) == key {
                return buckets[index].1;
            }
            index = (index + 1) & mask;
        }
        let id = self.count() as u32;
        self.buckets[index] = (hash, id);
        self.words.extend_from_slice(key);
        self.starts.push(self.words.len() as u32);
        if 2 * id as usize > mask {
            self.grow();
        }
        id
    }

    fn grow(&mut self) {
        let mut buckets = vec![(0, FREE); 4 * self.buckets.len()];
        let mask = buckets.len() - 1;
        for &(hash, id) in self.buckets.iter().filter(|entry| entry.1 != FREE) {
            let mut index = hash as usize & mask;
            while buckets[index].1 != FREE {
                index = (index + 1) & mask;
            }
            buckets[index] = (hash, id);
        }
        self.buckets = buckets;
    }
}

fn hash(mut key: &[u32]) -> u32 {
    let mut hash = key.len() as u64;
    while let [word, rest @ ..] = key {
        // The product of two 32-bit numbers cannot overflow, which spares a call when unoptimised.
        hash = ((hash ^ hash >> 29 ^ *word as u64) & 0xFFFF_FFFF) * 0x9E37_79B1;
        key = rest;
    }
    (hash >> 24) as u32
}
