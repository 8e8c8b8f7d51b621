//! Merges a DFA's states into runs, chains and switches.

use alloc::{vec, vec::Vec};

use super::{Arm, Chain, Exit, Node, Reads, Run, Switch, Target};
use crate::dfa::{Cell, DEAD, Dfa, NO_ACTION};
use crate::masks::NibbleTables;
use static_regex_compile::alphabet::{Alphabet, Unit};
use static_regex_compile::bitset::Set256;
use static_regex_compile::nfa::Automaton;
use static_regex_compile::order;
use static_regex_core::Question;
use static_regex_core::code::run::MAX_RANGES;
use static_regex_core::code::wide::SureBytes;

/// Each node nests the code a little deeper, so there is at most one for so many statements of the limit.
const STATEMENTS_PER_NODE: f32 = 3.5;
/// The most bytes in a chain, and so the most that a failed attempt reads without reporting it.
const MAX_CHAIN: usize = 128;
/// A class with fewer characters past ASCII than this, like `\d` or `(?i)k`, seldom meets one.
const RARE_WIDE: u32 = 1024;

/// The nodes, the entry first, or `None` if they pass `limit`.
pub fn nodes(dfa: &Dfa, automaton: &Automaton, at_start: bool, limit: usize) -> Option<Vec<Node>> {
    let alphabet = &automaton.alphabet;
    if alphabet.unit != Unit::Byte && alphabet.count > 128 || dfa.state_count() > 64 * limit {
        return None;
    }
    let mut builder = Builder::new(dfa, automaton, at_start);
    let (mut nodes, mut size) = (Vec::new(), 0);
    let start = dfa.starts[alphabet.count];
    if start != DEAD && (at_start || dfa.starts.iter().all(|&other| other == start)) {
        builder.node_of(start);
    } else {
        builder.order.push((DEAD, None));
        let row: Vec<Cell> =
            dfa.starts.iter().map(|&target| Cell { target, action: NO_ACTION }).collect();
        nodes.push(Node {
            run: None,
            exit: Exit::Switch(builder.switch(&Row::new(&row), Set256::EMPTY, true)),
        });
    }
    while let Some(&(state, question)) = builder.order.get(nodes.len()) {
        let node = match question {
            Some(question) => builder.answer(state, question),
            None => builder.node(state),
        };
        size += builder.size(&node);
        nodes.push(node);
        if size > limit || builder.order.len() as f32 * STATEMENTS_PER_NODE > limit as f32 {
            return None;
        }
    }
    Some(nodes)
}

/// Whether a run can compare with each range of `bytes`, of which one may wrap around.
fn has_few_ranges(bytes: Set256) -> bool {
    bytes.ranges().count().min((!bytes).ranges().count()) <= MAX_RANGES
}

/// A state's cells, each distinct one with its symbols.
#[derive(Clone, PartialEq)]
struct Row {
    cells: Vec<(Cell, Set256)>,
    edge: Cell,
}

impl Row {
    fn new(row: &[Cell]) -> Self {
        let mut cells: Vec<(Cell, Set256)> = Vec::new();
        let (edge, mut symbol) = (row.len() - 1, 0);
        while symbol < edge {
            let (cell, known, mut index) = (row[symbol], cells.as_mut_slice(), 0);
            while index < known.len()
                && (known[index].0.target != cell.target || known[index].0.action != cell.action)
            {
                index += 1;
            }
            match known.get_mut(index) {
                Some((_, symbols)) => symbols.insert(symbol as u8),
                None => cells.push((cell, Set256::of(symbol as u8))),
            }
            symbol += 1;
        }
        Self { cells, edge: row[edge] }
    }

    fn live(&self) -> impl Iterator<Item = (Cell, Set256)> {
        self.cells.iter().copied().filter(|(cell, _)| *cell != Cell::DEAD)
    }
}

struct Builder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    narrow: Vec<Set256>,
    wide: Set256,
    /// Its blanks are often the indentation of a line, and so no short run.
    is_lexer: bool,
    /// For each symbol, how many characters past ASCII it has, and the last of them.
    wide_chars: Vec<(u32, u32)>,
    rows: Vec<Row>,
    /// For each state, the number of ways into it from elsewhere.
    entries: Vec<usize>,
    /// The state at which each node begins, and the question whose answer picks its cell, if one does.
    order: Vec<(u32, Option<Question>)>,
}

impl<'a> Builder<'a> {
    fn new(dfa: &'a Dfa, automaton: &'a Automaton, at_start: bool) -> Self {
        let (alphabet, is_lexer) = (&automaton.alphabet, automaton.nfa.has_rules());
        let rows: Vec<Row> = dfa.cells.chunks(dfa.columns).map(Row::new).collect();
        let mut entries = vec![0; rows.len()];
        let starts = &dfa.starts[if at_start { alphabet.count } else { 0 }..];
        starts.iter().for_each(|&start| entries[start as usize] = 2);
        rows.iter()
            .flat_map(|row| &row.cells)
            .for_each(|(cell, _)| entries[cell.target as usize] += 1);
        let (narrow, wide, wide_chars) =
            (alphabet.narrow_bytes(), alphabet.wide_symbols(), alphabet.wide_chars());
        Self { dfa, alphabet, narrow, wide, is_lexer, wide_chars, rows, entries, order: Vec::new() }
    }

    fn node_of(&mut self, state: u32) -> usize {
        self.number((state, None))
    }

    fn number(&mut self, node: (u32, Option<Question>)) -> usize {
        self.order.iter().position(|&known| known == node).unwrap_or_else(|| {
            self.order.push(node);
            self.order.len() - 1
        })
    }

    fn target(&mut self, cell: Cell) -> Target {
        (cell.target != DEAD).then(|| self.number((cell.target, self.dfa.question(cell))))
    }

    fn answer(&mut self, state: u32, question: Question) -> Node {
        let arms = [1, 0].map(|answer: u8| {
            let cell = self.dfa.row(state)[usize::from(answer)];
            Arm {
                units: Set256::of(answer),
                edge: false,
                action: cell.action,
                next: self.target(cell),
            }
        });
        let switch = Switch { reads: Reads::Answer(question), arms: arms.into() };
        Node { run: None, exit: Exit::Switch(switch) }
    }

    fn bytes(&self, symbols: Set256) -> Set256 {
        symbols.iter().fold(Set256::EMPTY, |all, symbol| all | self.narrow[symbol as usize])
    }

    /// Whether `symbols` has every character past ASCII, so that their bytes need no decoding.
    fn has_all_wide(&self, symbols: Set256) -> bool {
        self.alphabet.unit == Unit::Char && self.wide.is_subset(symbols)
    }

    fn self_loop(&self, state: u32) -> Option<Set256> {
        let stay = Cell { target: state, action: NO_ACTION };
        self.rows[state as usize]
            .cells
            .iter()
            .find(|(cell, _)| *cell == stay)
            .map(|(_, symbols)| *symbols)
    }

    /// Whether `state` begins by skipping all bytes past ASCII, and so can be entered after only the
    /// first byte of a character.
    fn absorbs_wide(&self, state: u32) -> bool {
        let skips = |symbols: Set256| has_few_ranges(self.bytes(symbols) | !Set256::ASCII);
        state != DEAD
            && self
                .self_loop(state)
                .is_some_and(|symbols| self.has_all_wide(symbols) && skips(symbols))
    }

    fn node(&mut self, state: u32) -> Node {
        let (looped, limit) = match self.self_loop(state) {
            Some(symbols) => (symbols, None),
            None => self.counted(state).map_or((Set256::EMPTY, None), |(symbols, count, last)| {
                (symbols, Some((count, last)))
            }),
        };
        let run = (!looped.is_empty()).then(|| {
            let whole = limit.is_none() && self.absorbs_wide(state);
            let narrow = self.bytes(looped);
            let bytes = if whole { narrow | !Set256::ASCII } else { narrow };
            let bytes = has_few_ranges(bytes).then_some(bytes);
            let covered = bytes.is_some() && (whole || (looped & self.wide).is_empty());
            let short = limit.is_none()
                && !self.is_lexer
                && narrow.is_subset(Set256::from_bytes(b" \t\n\x0B\x0C\r"));
            let limit = limit.map(|(count, last)| (count, self.node_of(last)));
            let sure_bytes =
                if covered || limit.is_some() { None } else { self.sure_bytes(looped) };
            let irregular = (bytes.is_none() && !(narrow & Set256::ASCII).is_empty())
                .then(|| self.alphabet.members_of(looped, true));
            Run {
                bytes,
                irregular,
                symbols: (!covered).then_some(looped),
                sure_bytes,
                short,
                limit,
            }
        });
        let exit = match self.chain(state, looped) {
            Some(chain) => Exit::Chain(chain),
            None => Exit::Switch(self.switch(&self.rows[state as usize].clone(), looped, false)),
        };
        Node { run, exit }
    }

    fn sure_bytes(&self, symbols: Set256) -> Option<SureBytes> {
        let is_whole = |&lead: &u8| self.alphabet.symbols_led_by(lead).is_subset(symbols);
        let is_valid = self.alphabet.unit == Unit::Char;
        let leads: Set256 = (0xC2..=0xF4).filter(|_| is_valid).filter(is_whole).collect();
        let exact = |leads: Set256| {
            let mut tables = NibbleTables::default();
            tables.test(self.bytes(symbols) | Set256::CONTINUATIONS | leads)?;
            tables.finish().pop()
        };
        // If the table cannot hold them all, Cyrillic and Han come first.
        [leads, leads & Set256::range(0xD0, 0xEF)]
            .into_iter()
            .filter(|leads| leads.len() > 1)
            .find_map(exact)
    }

    /// If `state` is the first of several that differ only in how far they have counted: the
    /// symbols that count, the number of states, and the state after them.
    fn counted(&self, state: u32) -> Option<(Set256, usize, u32)> {
        let row = &self.rows[state as usize];
        let steps = row
            .cells
            .iter()
            .enumerate()
            .filter(|(_, (cell, _))| cell.action == NO_ACTION && cell.target != DEAD);
        let lengths = steps.map(|(index, &(cell, symbols))| {
            let (mut count, mut next, mut expected) = (1, cell.target, row.clone());
            while self.entries[next as usize] == 1
                && let Some(&(step, _)) = self.rows[next as usize].cells.get(index)
                && step.target != DEAD
            {
                expected.cells[index].0.target = step.target;
                if self.rows[next as usize] != expected {
                    break;
                }
                (count, next) = (count + 1, step.target);
            }
            (symbols, count, next)
        });
        let (symbols, count, next) = lengths.max_by_key(|&(_, count, _)| count)?;
        let is_chain = self.link(state, Set256::EMPTY).is_some() && count <= MAX_CHAIN;
        (count > 1 && !is_chain).then_some((symbols, count, next))
    }

    /// If there is just one way on from `state` after its run: that cell, the sets of bytes that
    /// take it, and whether those leave out some rare characters.
    fn link(&self, state: u32, looped: Set256) -> Option<(Cell, Vec<Set256>, bool)> {
        let row = &self.rows[state as usize];
        let mut live = row.live().filter(|(_, symbols)| *symbols != looped);
        let (cell, symbols) = live.next()?;
        if live.next().is_some()
            || row.edge != Cell::DEAD
            || cell.target == DEAD
            || self.dfa.accepts(cell)
            || self.dfa.question(cell).is_some()
        {
            return None;
        }
        let narrow = self.bytes(symbols);
        let wide = (symbols & self.wide).iter().map(|symbol| self.wide_chars[symbol as usize]);
        match wide.fold((0, 0), |(total, _), (count, last)| (total + count, last)) {
            (0, _) => Some((cell, vec![narrow], false)),
            (1, code) if narrow.is_empty() => {
                let encoded = char::from_u32(code)?
                    .encode_utf8(&mut [0; 4])
                    .bytes()
                    .map(Set256::of)
                    .collect();
                Some((cell, encoded, false))
            }
            _ if self.has_all_wide(symbols) && self.absorbs_wide(cell.target) => {
                Some((cell, vec![narrow | !Set256::ASCII], false))
            }
            (..RARE_WIDE, _) if !narrow.is_empty() => Some((cell, vec![narrow], true)),
            _ => None,
        }
    }

    fn chain(&mut self, mut state: u32, mut looped: Set256) -> Option<Chain> {
        let mut chain = Chain { sets: Vec::new(), moves: Vec::new(), defers: false, next: 0 };
        while let Some((cell, sets, defers)) = self.link(state, looped) {
            if chain.sets.len() >= MAX_CHAIN {
                break;
            }
            let moves = &self.dfa.actions[cell.action as usize].moves;
            chain.moves.extend(
                moves.iter().map(|&(register, source)| (chain.sets.len(), register, source)),
            );
            chain.sets.extend(sets);
            chain.defers |= defers;
            (state, looped) = (cell.target, Set256::EMPTY);
            if self.entries[state as usize] > 1 {
                break;
            }
        }
        (chain.sets.len() > 1).then(|| Chain { next: self.node_of(state), ..chain })
    }

    /// The exits in `row` other than the run on `looped`.
    fn switch(&mut self, row: &Row, looped: Set256, behind: bool) -> Switch {
        let cells: Vec<(Cell, Set256)> =
            row.cells.iter().copied().filter(|(_, symbols)| *symbols != looped).collect();
        let mut wide_cells = cells.iter().filter(|(_, symbols)| !(*symbols & self.wide).is_empty());
        let decodes = match (wide_cells.next(), wide_cells.next()) {
            (None, _) => false,
            (Some((cell, _)), None) => {
                let absorbs = self.absorbs_wide(cell.target) && self.dfa.question(*cell).is_none();
                !behind && cell.target != DEAD && !absorbs
            }
            _ => true,
        };
        let mut arms: Vec<Arm> = Vec::new();
        for (cell, symbols) in cells {
            let wide: Set256 = match symbols & self.wide {
                wide if decodes => wide.iter().map(|symbol| 0x80 | symbol).collect(),
                wide if wide.is_empty() => wide,
                _ => !Set256::ASCII,
            };
            let (units, next) = (self.bytes(symbols) | wide, self.target(cell));
            arms.push(Arm { units, edge: cell == row.edge, action: cell.action, next });
        }
        if !arms.iter().any(|arm| arm.edge) {
            let next = self.target(row.edge);
            arms.push(Arm { units: Set256::EMPTY, edge: true, action: row.edge.action, next });
        }
        // Ways on are tested first, the widest first. What is left for last needs no test.
        let arms = order::sorted(&arms, |arm| match arm.next {
            Some(_) => 256 - (arm.units & Set256::ASCII).len() as u32,
            None => 257 + arm.units.len() as u32,
        });
        let reads = match (decodes, behind) {
            (false, false) => Reads::Byte,
            (true, false) => Reads::Char,
            (false, true) => Reads::ByteBehind,
            (true, true) => Reads::CharBehind,
        };
        Switch { reads, arms }
    }

    /// Roughly, the statements that `node` becomes.
    fn size(&self, node: &Node) -> usize {
        let exit = match &node.exit {
            Exit::Chain(chain) => 3 + chain.moves.len() / 2,
            Exit::Switch(switch) => {
                let actions = switch.arms.iter().map(|arm| &self.dfa.actions[arm.action as usize]);
                actions.map(|action| 1 + (action.moves.len() + action.writes.len()) / 4).sum()
            }
        };
        exit + if node.run.is_some() { 3 } else { 0 }
    }
}
