//! Fills the groups of a short match by following one path at a time.
//!
//! With one set of slots and no list of threads, this is many times as fast as the simulation.
//! Plain backtracking is exponential; but a path that comes to a state and a position where another
//! has been can only fail as that one did, so a visited set makes it linear. That set grows with the
//! text, which is why long matches are left to the simulation.

mod graph;

use alloc::vec::Vec;

use self::graph::{NO_ROW, Node, Step};
use super::machine::Machine;
use static_regex_core::UNSET;

/// The most states in the NFA, entries in the visited set, and frames on the stack.
const MAX_STATES: usize = 100_000;
const MAX_VISITED: usize = 1 << 20;
const MAX_FRAMES: usize = 1 << 15;

/// The span is too long for the backtracker's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLong;

/// What to try, or to undo, when a path fails.
#[derive(Clone, Copy)]
enum Frame {
    Resume {
        id: u32,
        at: usize,
    },
    /// Leave a greedy loop before `at`, and no earlier than `floor`.
    GiveBack {
        exit: u32,
        floor: usize,
        at: usize,
    },
    Restore {
        slot: u32,
        value: usize,
    },
}

pub struct Backtracker {
    nodes: Vec<Node>,
    rows: usize,
    /// For each row and position, the `stamp` of the run that was last there. Stamps spare most runs
    /// the clearing.
    visited: Vec<u8>,
    stamp: u8,
    /// No stamp lies beyond this.
    stamped: usize,
    stack: Vec<Frame>,
}

impl Backtracker {
    /// Whether the automaton is small enough, and its symbols alone decide its assertions.
    pub fn suits(machine: &Machine) -> bool {
        machine.automaton.determinizable && machine.automaton.nfa.states.len() <= MAX_STATES
    }

    #[cold]
    pub fn new(machine: &Machine) -> Self {
        let (nodes, rows) = graph::annotate(&machine.automaton);
        Self { nodes, rows, visited: Vec::new(), stamp: 0, stamped: 0, stack: Vec::new() }
    }

    /// Fills `slots` from the preferred match that begins at `start`, if there is one. It must not
    /// end after `until`.
    pub fn fill(
        &mut self,
        machine: &Machine,
        text: &[u8],
        start: usize,
        until: usize,
        slots: &mut [usize],
    ) -> Result<bool, TooLong> {
        let width = until - start + 1;
        self.prepare(self.rows.saturating_mul(width))?;
        slots.fill(UNSET);
        let (nodes, visited) = (self.nodes.as_slice(), self.visited.as_mut_slice());
        let (stack, stamp) = (&mut self.stack, self.stamp);
        let (mut id, mut at, mut forced_to) = (machine.automaton.nfa.start, start, UNSET);
        loop {
            let (mut symbol, mut length) = machine.read(text, at);
            loop {
                if stack.is_empty() && at != forced_to && nodes[id as usize].step.is_forced() {
                    (id, at) = run_forced(nodes, machine, &text[..until], id, at, slots);
                    forced_to = at;
                    (symbol, length) = machine.read(text, at);
                }
                let node = &nodes[id as usize];
                // Plus a position, this is an index into `visited`.
                let row = (node.row as usize).wrapping_mul(width).wrapping_sub(start);
                let mut visit = |at: usize| {
                    core::mem::replace(&mut visited[row.wrapping_add(at)], stamp) != stamp
                };
                if node.row != NO_ROW && !visit(at) {
                    break;
                }
                let leads_on = |id: u32, symbol: usize| nodes[id as usize].first.contains(symbol);
                id = match node.step {
                    Step::Take { next } if at < until && node.first.contains(symbol) => {
                        at += length;
                        (symbol, length) = machine.read(text, at);
                        next
                    }
                    Step::Take { .. } => break,
                    Step::Split { first, second } if !leads_on(first, symbol) => second,
                    Step::Split { first, second } => {
                        if leads_on(second, symbol) {
                            push(stack, Frame::Resume { id: second, at })?;
                        }
                        first
                    }
                    Step::Greedy { body, exit, gives_back } => {
                        let (class, floor) = (&nodes[body as usize].first, at);
                        while at < until && class.contains(symbol) && visit(at + length) {
                            at += length;
                            (symbol, length) = machine.read(text, at);
                        }
                        if gives_back && at > floor {
                            push(stack, Frame::GiveBack { exit, floor, at })?;
                        }
                        exit
                    }
                    Step::Lazy { body, exit } => {
                        let (class, after) =
                            (&nodes[body as usize].first, &nodes[exit as usize].first);
                        while !after.contains(symbol)
                            && at < until
                            && class.contains(symbol)
                            && visit(at + length)
                        {
                            at += length;
                            (symbol, length) = machine.read(text, at);
                        }
                        if !after.contains(symbol) {
                            break;
                        }
                        if class.contains(symbol) {
                            push(stack, Frame::Resume { id: body, at })?;
                        }
                        exit
                    }
                    Step::Look { look, next } => {
                        let before = machine.sides(machine.read_back(text, at).0);
                        if !look.holds(before, machine.sides(symbol)) {
                            break;
                        }
                        next
                    }
                    Step::Save { slot, next } => {
                        let value = core::mem::replace(&mut slots[slot as usize], at);
                        // With nothing to go back to, a failure is final.
                        if !stack.is_empty() {
                            push(stack, Frame::Restore { slot, value })?;
                        }
                        next
                    }
                    Step::Match => {
                        (slots[0], slots[1]) = (start, at);
                        return Ok(true);
                    }
                };
            }
            let Some(next) = retreat(stack, nodes, machine, text, slots) else { return Ok(false) };
            (id, at) = next;
        }
    }

    fn prepare(&mut self, entries: usize) -> Result<(), TooLong> {
        if entries > self.visited.len() {
            if entries > MAX_VISITED {
                return Err(TooLong);
            }
            self.visited.resize(entries, 0);
        }
        if self.stamp == u8::MAX {
            self.visited[..self.stamped].fill(0);
            (self.stamp, self.stamped) = (0, 0);
        }
        self.stamp += 1;
        self.stamped = self.stamped.max(entries);
        self.stack.clear();
        Ok(())
    }
}

#[inline(always)]
fn push(stack: &mut Vec<Frame>, frame: Frame) -> Result<(), TooLong> {
    if stack.len() == MAX_FRAMES {
        return Err(TooLong);
    }
    stack.push(frame);
    Ok(())
}

/// Undoes the path that failed, and gives the node and position of the next.
fn retreat(
    stack: &mut Vec<Frame>,
    nodes: &[Node],
    machine: &Machine,
    text: &[u8],
    slots: &mut [usize],
) -> Option<(u32, usize)> {
    loop {
        match stack.pop()? {
            Frame::Resume { id, at } => return Some((id, at)),
            Frame::Restore { slot, value } => slots[slot as usize] = value,
            Frame::GiveBack { exit, floor, mut at } => {
                let after = &nodes[exit as usize].first;
                while at > floor {
                    let (symbol, length) = machine.read_back(text, at);
                    at -= length;
                    if after.contains(symbol) {
                        stack.push(Frame::GiveBack { exit, floor, at });
                        return Some((exit, at));
                    }
                }
            }
        }
    }
}

/// Follows nodes that leave no choice, over single-byte symbols. With nothing on the stack no other
/// path will come this way, so there is nothing to mark or to undo.
///
/// This path may yet loop back to its last position, where marks decide which groups win. So the
/// result is the node at which it arrived there, and that position.
#[inline(never)]
fn run_forced(
    nodes: &[Node],
    machine: &Machine,
    text: &[u8],
    mut id: u32,
    mut at: usize,
    slots: &mut [usize],
) -> (u32, usize) {
    let symbol = |at: usize| machine.narrow(*text.get(at)?);
    let mut arrival = id;
    loop {
        let node = &nodes[id as usize];
        id = match node.step {
            Step::Take { next } if symbol(at).is_some_and(|symbol| node.first.contains(symbol)) => {
                (arrival, at) = (next, at + 1);
                next
            }
            Step::Save { slot, next } => {
                slots[slot as usize] = at;
                next
            }
            Step::Greedy { body, exit, gives_back: false } => loop {
                match symbol(at) {
                    Some(symbol) if nodes[body as usize].first.contains(symbol) => {
                        (arrival, at) = (id, at + 1)
                    }
                    Some(_) => break exit,
                    None => return (arrival, at),
                }
            },
            _ => return (arrival, at),
        };
    }
}
