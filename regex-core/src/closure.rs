//! Follows a thread of an NFA through the states that consume nothing.
//!
//! In `(a|b)?c`, a thread at the start must find `a`, `b` and `c` in that order, since the order is the
//! priority of their matches. Every engine that reads an NFA does this, and each keeps its marks, its
//! stack and its groups in its own kind of memory.

/// Walks depth first from the state `from`, the preferred way first, and enters no state twice.
///
/// | Part | What it does |
/// | --- | --- |
/// | `state` | Gives the [`State`](crate::nfa::State) with this number. |
/// | `enter` | Marks a state, and says whether it is new. |
/// | `defer`, `resume` | Push the second way of a split, and pop the latest if there is one. |
/// | `holds`, `answers` | Say whether the thread passes an assertion, or a question with this answer and next state. |
/// | `save`, `take`, `accept` | Act on a state that the thread has come to. They may `return`. |
///
/// It is a macro and not a trait, because the simulation must run in a `const fn`, and subset
/// construction must be fast in a proc macro, where no call is optimised away.
#[doc(hidden)]
#[macro_export]
macro_rules! __follow {
    (Thread {
        from: $from:expr,
        state: |$id:ident| $state:expr,
        enter: |$entered:ident| $enter:expr,
        defer: |$second:ident| $defer:expr,
        resume: || $resume:expr,
        holds: |$look:ident| $holds:expr,
        answers: |$question:pat_param, $answer:pat_param, $after:pat_param| $answers:expr,
        save: |$slot:pat_param| $save:expr,
        take: |$class:pat_param, $next:pat_param| $take:expr,
        accept: |$pattern:pat_param| $accept:expr $(,)?
    }) => {
        let mut current: u32 = $from;
        loop {
            let $entered = current;
            if $enter {
                let $id = current;
                match $state {
                    $crate::nfa::State::Split { first, second: $second } => {
                        $defer;
                        current = first;
                        continue;
                    }
                    $crate::nfa::State::Save { slot: $slot, next } => {
                        $save;
                        current = next;
                        continue;
                    }
                    $crate::nfa::State::Look { look: $look, next } => {
                        if $holds {
                            current = next;
                            continue;
                        }
                    }
                    $crate::nfa::State::Ask { question: $question, answer: $answer, next } => {
                        let $after = next;
                        if $answers {
                            current = next;
                            continue;
                        }
                    }
                    $crate::nfa::State::Take { class: $class, next: $next } => $take,
                    $crate::nfa::State::Match { pattern: $pattern } => $accept,
                }
            }
            match $resume {
                Some(pending) => current = pending,
                None => break,
            }
        }
    };
}
