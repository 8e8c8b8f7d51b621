//! A report for people.

use std::fmt::{self, Display, Formatter};

use super::arounds::Body;
use super::keys::RuleKeys;
use super::operations::Operations;
use super::sizes::TableBytes;
use super::{Bounds, Fallback, Report, States};
use crate::labels::visible;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut line = |name: &str, value: &dyn Display| writeln!(f, "{name:10}{value}");
        if self.rules.is_empty() {
            line("pattern", &visible(&self.pattern))?;
        }
        for (index, rule) in self.rules.iter().enumerate() {
            line(&format!("rule {index}"), &visible(rule))?;
        }
        let noun = if self.rules.is_empty() { "branch" } else { "rule" };
        for (index, keys) in self.keys.iter().enumerate() {
            line(&format!("keys {index}"), keys)?;
        }
        let keyless =
            self.keys.iter().enumerate().filter(|(_, it)| it.literals.is_empty() && !it.anchored);
        let keyless = Vec::from_iter(keyless.map(|(index, _)| format!("{noun} {index}")));
        if !keyless.is_empty() {
            let advice = "an automaton must read the whole text, unless every match has a literal";
            line("no key", &format!("{}: {advice}", keyless.join(", ")))?;
        }
        if self.keywords > 0 {
            line("keywords", &format!("{}, told apart by a hash table", self.keywords))?;
        }
        line("groups", &self.groups)?;
        line("length", &self.match_bytes)?;
        line("symbols", &format!("{} (classes of {})", self.symbols, self.reads))?;
        line("states", &self.states)?;
        line("search", &self.search)?;
        self.reasons.iter().try_for_each(|reason| line("why", reason))?;
        line("scanner", &self.scanner.as_ref().map_or("none", |scanner| &scanner.looks_for))?;
        self.other_scanners.iter().try_for_each(|other| line("or else", &other.looks_for))?;
        let Operations { is_match, find, captures } = &self.operations;
        for (name, how) in [("is_match", is_match), ("find", find), ("captures", captures)] {
            line(name, &format!("{}, {}: {}", how.engine.words(), how.form.words(), how.why))?;
        }
        self.bodies.iter().try_for_each(|body| line("asks", body))?;
        line("tables", &self.table_bytes)?;
        line("fallback", self.fallback.as_ref().map_or(&"none", |fallback| fallback))?;
        self.advice.iter().try_for_each(|advice| line("advice", &advice.message))
    }
}

impl Display for RuleKeys {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        match (self.literals.len(), self.anchored) {
            (0, true) => f.write_str("none, but it is only tried at the start of the text"),
            (0, false) => f.write_str("none"),
            (..=SHOWN, _) => write!(f, "`{}`", self.literals.join("`, `")),
            (count, _) => {
                write!(f, "`{}` and {} more", self.literals[..SHOWN].join("`, `"), count - SHOWN)
            }
        }
    }
}

impl Display for Body {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { written, engine, form, memoized, table_bytes } = self;
        let (written, engine, form) = (visible(written), engine.words(), form.words());
        write!(f, "{written}: {engine}, {form}, {table_bytes} bytes of tables")?;
        f.write_str(if *memoized { "; memoized, so a long text may take heap" } else { "" })
    }
}

impl Display for Bounds {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let unit = |count| if count == 1 { "byte" } else { "bytes" };
        match (self.min, self.max) {
            (min, None) => write!(f, "{min} {} or more", unit(min)),
            (min, Some(max)) if min == max => write!(f, "{min} {}", unit(min)),
            (min, Some(max)) => write!(f, "{min} to {max} bytes"),
        }
    }
}

impl Display for States {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "NFA {}", self.nfa)?;
        self.dfa.iter().try_for_each(|states| write!(f, ", DFA {states}"))?;
        self.tagged_dfa.iter().try_for_each(|states| write!(f, ", tagged DFA {states}"))
    }
}

impl Display for TableBytes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { alphabet, dfa, nfa, scanner, total } = self;
        write!(f, "{total} bytes: alphabet {alphabet}, DFA {dfa}, NFA {nfa}, scanner {scanner}")
    }
}

impl Display for Fallback {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { find_words, captures_words, on_heap, in_arena } = *self;
        let place = match () {
            () if on_heap => "heap",
            () if in_arena => "stack or static memory",
            () => "stack",
        };
        let size = |words| format!("{words} words ({} bytes on a 32-bit target)", 4 * words);
        write!(f, "the NFA simulation takes {} of {place}", size(find_words))?;
        if captures_words != find_words {
            write!(f, ", and for `captures` {}", size(captures_words))?;
        }
        Ok(())
    }
}
