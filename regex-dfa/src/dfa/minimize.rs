//! Hopcroft's minimisation, over the live transitions only: most of a large table is dead.

use alloc::{vec, vec::Vec};

use super::{Cell, DEAD, Dfa};
use static_regex_compile::interner::Interner;

/// For each state, the indices of the cells that lead to it.
pub struct Incoming {
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let mut starts = vec![0; dfa.state_count() + 2];
        let (table, counts) = (dfa.cells.as_slice(), starts.as_mut_slice());
        let mut live: Vec<u32> = Vec::new();
        let mut index = 0;
        while index < table.len() {
            if table[index].target != DEAD {
                counts[table[index].target as usize + 2] += 1;
                live.push(index as u32);
            }
            index += 1;
        }
        for state in 2..counts.len() {
            counts[state] += counts[state - 1];
        }
        let mut cells = vec![0; live.len()];
        let (sorted, mut rest) = (cells.as_mut_slice(), live.as_slice());
        while let [index, later @ ..] = rest {
            let next = &mut counts[table[*index as usize].target as usize + 1];
            sorted[*next as usize] = *index;
            *next += 1;
            rest = later;
        }
        Self { starts, cells }
    }

    pub fn to(&self, state: usize) -> &[u32] {
        let starts = self.starts.as_slice();
        &self.cells[starts[state] as usize..starts[state + 1] as usize]
    }

    /// Extends `marked` to every state with a cell that `passes` and leads to a marked state.
    pub fn spread(&self, columns: usize, marked: &mut [bool], passes: impl Fn(usize) -> bool) {
        let mut pending: Vec<usize> = (0..marked.len()).filter(|&state| marked[state]).collect();
        while let Some(state) = pending.pop() {
            let mut cells = self.to(state);
            while let [cell, rest @ ..] = cells {
                let source = *cell as usize / columns;
                if !marked[source] && passes(*cell as usize) {
                    marked[source] = true;
                    pending.push(source);
                }
                cells = rest;
            }
        }
    }
}

impl Dfa {
    /// The equivalent automaton with the fewest states, numbered breadth first.
    pub fn minimized(&self) -> Self {
        let incoming = Incoming::new(self);
        let mut partition = Partition::new(&self.initial_blocks(&incoming));
        // The dead block never splits and need not split others: what leads there is what is left.
        let mut pending: Vec<usize> = (1..partition.blocks.len()).collect();
        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); self.columns];
        let (sources, mut used) = (sources.as_mut_slice(), Vec::new());
        while let Some(block) = pending.pop() {
            for &state in partition.members(block) {
                let mut cells = incoming.to(state as usize);
                while let [cell, rest @ ..] = cells {
                    let column = *cell as usize % self.columns;
                    if sources[column].is_empty() {
                        used.push(column);
                    }
                    sources[column].push(*cell / self.columns as u32);
                    cells = rest;
                }
            }
            while let Some(column) = used.pop() {
                partition.split(&sources[column], &mut pending);
                sources[column].clear();
            }
        }
        self.merged(&partition.block_of)
    }

    /// Block zero for the states that can never accept, and another for each row of actions.
    fn initial_blocks(&self, incoming: &Incoming) -> Vec<u32> {
        let accepting = self.accepting_actions();
        let accepting = accepting.as_slice();
        let mut rows = Interner::default();
        rows.intern(&[u32::MAX]);
        let (mut blocks, mut useful, mut key) = (Vec::new(), Vec::new(), Vec::new());
        for row in self.cells.chunks(self.columns) {
            key.clear();
            let (mut column, mut accepts) = (0, false);
            while column < row.len() {
                let action = row[column].action;
                if action != 0 {
                    key.push(action << 9 | column as u32);
                    accepts |= accepting[action as usize];
                }
                column += 1;
            }
            blocks.push(rows.intern(&key));
            useful.push(accepts);
        }
        incoming.spread(self.columns, &mut useful, |_| true);
        blocks.iter().zip(useful).map(|(&block, useful)| if useful { block } else { 0 }).collect()
    }

    /// One state for each block that can be reached.
    fn merged(&self, block_of: &[u32]) -> Self {
        const NEW: u32 = u32::MAX;
        let mut numbers = vec![NEW; block_of.iter().max().map_or(1, |&last| last as usize + 1)];
        let numbers = numbers.as_mut_slice();
        numbers[0] = DEAD;
        let mut order: Vec<u32> = vec![DEAD];
        let mut number = |state: u32, order: &mut Vec<u32>| {
            let block = block_of[state as usize] as usize;
            if numbers[block] == NEW {
                numbers[block] = order.len() as u32;
                order.push(state);
            }
            numbers[block]
        };
        let starts = self.starts.iter().map(|&start| number(start, &mut order)).collect();
        let mut cells = vec![Cell::DEAD; self.columns];
        let mut done = 1;
        while done < order.len() {
            cells.extend_from_slice(self.row(order[done]));
            let mut row = &mut cells[done * self.columns..];
            while let [cell, rest @ ..] = row {
                if cell.target != DEAD {
                    cell.target = number(cell.target, &mut order);
                    if cell.target == DEAD && self.question(*cell).is_some() {
                        *cell = Cell::DEAD;
                    }
                }
                row = rest;
            }
            done += 1;
        }
        Self { starts, cells, actions: self.actions.clone(), ..*self }
    }
}

/// States in blocks, each block a range of one array, with its marked states at the front.
struct Partition {
    states: Vec<u32>,
    place_of: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Block {
    first: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    fn new(block_of: &[u32]) -> Self {
        let count = block_of.iter().max().map_or(0, |&last| last as usize + 1);
        let mut blocks = vec![Block::default(); count];
        block_of.iter().for_each(|&block| blocks[block as usize].end += 1);
        let mut first = 0;
        for block in &mut blocks {
            let size = block.end;
            *block = Block { first, marked: 0, end: first };
            first += size;
        }
        let (mut states, mut place_of) = (vec![0; block_of.len()], Vec::new());
        for (state, &block) in (0..).zip(block_of) {
            let end = &mut blocks[block as usize].end;
            states[*end] = state;
            place_of.push(*end);
            *end += 1;
        }
        Self { states, place_of, block_of: block_of.to_vec(), blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        let Block { first, end, .. } = self.blocks[block];
        &self.states[first..end]
    }

    /// Separates `marked` from the rest of their blocks. The smaller half of each becomes a new
    /// block, which joins `pending`.
    fn split(&mut self, mut marked: &[u32], pending: &mut Vec<usize>) {
        let (states, place_of) = (self.states.as_mut_slice(), self.place_of.as_mut_slice());
        let (block_of, blocks) = (self.block_of.as_mut_slice(), self.blocks.as_mut_slice());
        while let [state, rest @ ..] = marked {
            marked = rest;
            let number = block_of[*state as usize] as usize;
            let block = &mut blocks[number];
            if block.end - block.first == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (place_of[*state as usize], block.first + block.marked);
            let displaced = states[to];
            (states[from], states[to]) = (displaced, *state);
            (place_of[displaced as usize], place_of[*state as usize]) = (from, to);
            block.marked += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { first, marked, end } = self.blocks[number];
            let middle = first + marked;
            let (front, back) =
                (Block { first, marked: 0, end: middle }, Block { first: middle, marked: 0, end });
            let (small, large) = if marked <= end - middle { (front, back) } else { (back, front) };
            self.blocks[number] = large;
            if small.first < small.end {
                for &state in &states[small.first..small.end] {
                    block_of[state as usize] = self.blocks.len() as u32;
                }
                pending.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}
