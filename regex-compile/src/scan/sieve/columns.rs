//! Works out which symbols each rule treats alike, for the lazy DFA's [`Columns`].

use alloc::{vec, vec::Vec};

use static_regex_core::lazy::Columns;
use static_regex_core::look::Sides;

use crate::bitset::Set256;
use crate::nfa::{Automaton, State, successors};

/// The encoded columns of the rules at these `entries`, which share no state that reads.
pub fn of_rules(entries: impl Iterator<Item = u32>, automaton: &Automaton) -> Vec<u8> {
    let Automaton { nfa, alphabet, .. } = automaton;
    let (mut table, mut seen, mut pending) =
        (Vec::new(), vec![false; nfa.states.len()], Vec::new());
    for entry in entries {
        let (mut classes, mut sides): (Vec<u32>, Sides) = (Vec::new(), 0);
        pending.push(entry);
        while let Some(id) = pending.pop() {
            if core::mem::replace(&mut seen[id as usize], true) {
                continue;
            }
            let state = nfa.states[id as usize];
            match state {
                State::Take { class, .. } if !classes.contains(&class) => classes.push(class),
                State::Look { look, .. } => sides |= look.sides().0 | look.sides().1,
                _ => {}
            }
            successors(state, |next| pending.push(next));
        }
        let (mut groups, mut singles) = (alphabet.by_side(sides), Set256::EMPTY);
        for class in classes.into_iter().map(|class| nfa.classes[class as usize]) {
            if class.len() == 1 {
                singles |= class;
                continue;
            }
            for index in 0..groups.len() {
                let (bits, group) = groups[index];
                if !(group & class).is_empty() && !group.is_subset(class) {
                    groups[index].1 = group & class;
                    groups.push((bits, group & !class));
                }
            }
        }
        let groups =
            groups.into_iter().map(|(_, group)| group & !singles).filter(|group| !group.is_empty());
        // The edge of the text is the last symbol, and has the first column.
        let (mut of_symbols, mut count) = (vec![0; alphabet.count + 1], 1_usize);
        for group in groups.chain(singles.iter().map(Set256::of)) {
            group.iter().for_each(|symbol| of_symbols[symbol as usize] = count as u8);
            count += 1;
        }
        let width = count.div_ceil(Columns::STEP) as u8;
        table.extend(Columns { sides, width, of_symbols: &of_symbols }.encode());
    }
    table
}
