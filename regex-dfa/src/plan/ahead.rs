//! Builds the DFAs that the planner asks for.

use alloc::vec::Vec;

use static_regex_compile::plan::{Ahead, Form, Forms, Job, Purpose, Runs, SHORT_MATCH};

use super::automata::Automata;
use super::{Dfas, Matcher, forms};
use crate::dfa::Dfa;

/// Attempts that read no byte in vain more often than this need no sweep behind them.
const REREADS: usize = 8;

pub struct Builder<'a> {
    automata: Automata<'a>,
    pub dfas: Dfas,
    pub bodies: Vec<Dfas>,
    /// The tagged DFA, once it has been tried for. The plain one is had from it.
    tagged: Option<Option<Dfa>>,
    may_overshoot: bool,
    may_reread: bool,
}

impl<'a> Builder<'a> {
    pub fn new(automata: Automata<'a>) -> Self {
        Self {
            automata,
            dfas: Dfas::default(),
            bodies: Vec::new(),
            tagged: None,
            may_overshoot: true,
            may_reread: true,
        }
    }
}

impl Ahead for Builder<'_> {
    fn matchers(&mut self, runs: Runs) -> Forms {
        let automata = self.automata;
        let tagged = self.tagged.get_or_insert_with(|| automata.tagged()).as_ref();
        let (plain, reverse) = match runs {
            Runs::AtTextStart | Runs::AtAnyStart => (automata.anchored(tagged), None),
            Runs::Unanchored => automata.sweep(Purpose::Needed).unzip(),
            Runs::FromEnd => (None, Some(automata.reverse(Purpose::Needed))),
        };
        if let Some(plain) = plain.as_ref().filter(|_| runs == Runs::AtAnyStart) {
            let Job { automaton, options, .. } = automata.job;
            self.may_reread = automaton.nfa.asks() || plain.may_pass_starts(REREADS);
            self.may_overshoot =
                if options.sticky { plain.may_overshoot(SHORT_MATCH) } else { self.may_reread };
        }
        self.dfas =
            Dfas { reverse: reverse.flatten(), ..forms::matchers(automata, runs, plain, tagged) };
        let form = |matcher: &Matcher| match matcher {
            Matcher::Code(..) => Form::Code,
            Matcher::Table(_) => Form::Table,
        };
        let Dfas { earliest, preferred, tagged, reverse, .. } = &self.dfas;
        let anchored = matches!(runs, Runs::AtTextStart | Runs::AtAnyStart);
        let finder = preferred.as_ref().or(tagged.as_ref().filter(|_| anchored));
        let spans = finder.or(earliest.as_ref()).map(form);
        Forms {
            spans: spans.or(reverse.as_ref().map(|_| Form::Table)),
            fills: tagged.as_ref().map(form),
        }
    }

    fn sweep(&mut self, purpose: Purpose) -> bool {
        let Some((forward, reverse)) = self.automata.sweep(purpose) else { return false };
        self.may_overshoot &= forward.may_overshoot(SHORT_MATCH);
        (self.dfas.sweep, self.dfas.reverse) = (Some(self.automata.table(&forward)), reverse);
        true
    }

    fn may_reread(&self) -> bool {
        self.may_reread
    }

    fn may_overshoot(&self) -> bool {
        self.may_overshoot
    }

    fn body(&mut self, job: Job<'_>) -> bool {
        let dfas = forms::body(Automata::new(job));
        let is_built = dfas.is_some();
        self.bodies.push(dfas.unwrap_or_default());
        is_built
    }
}
