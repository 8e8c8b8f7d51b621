//! Builds the DFAs that the planner asks for.

use alloc::vec::Vec;

use static_regex_compile::plan::{Ahead, Form, Forms, Job, Purpose, Runs, SHORT_MATCH};

use super::determinizer::Determinizer;
use super::forms;
use super::matchers::{Matcher, Matchers};
use crate::dfa::Dfa;

/// Attempts that read no byte in vain more often than this need no sweep behind them.
pub const REREADS: usize = 8;

pub struct Builder<'a> {
    determinizer: Determinizer<'a>,
    pub matchers: Matchers,
    pub bodies: Vec<Matchers>,
    /// The tagged DFA, once it has been tried for. The plain one is had from it.
    tagged: Option<Option<Dfa>>,
    may_overshoot: bool,
    may_reread: bool,
}

impl<'a> Builder<'a> {
    pub fn new(determinizer: Determinizer<'a>) -> Self {
        Self {
            determinizer,
            matchers: Matchers::default(),
            bodies: Vec::new(),
            tagged: None,
            may_overshoot: true,
            may_reread: true,
        }
    }
}

impl Ahead for Builder<'_> {
    fn matchers(&mut self, runs: Runs) -> Forms {
        let determinizer = self.determinizer;
        let tagged = self.tagged.get_or_insert_with(|| determinizer.tagged()).as_ref();
        let (plain, reverse) = match runs {
            Runs::AtTextStart | Runs::AtAnyStart => (determinizer.anchored(tagged), None),
            Runs::Unanchored => determinizer.sweep(Purpose::Needed).unzip(),
            Runs::FromEnd => (None, Some(determinizer.reverse(Purpose::Needed))),
        };
        if let Some(plain) = plain.as_ref().filter(|_| runs == Runs::AtAnyStart) {
            let Job { automaton, options, .. } = determinizer.job;
            self.may_reread = automaton.nfa.asks() || plain.may_pass_starts(REREADS);
            self.may_overshoot =
                if options.sticky { plain.may_overshoot(SHORT_MATCH) } else { self.may_reread };
        }
        self.matchers = Matchers {
            reverse: reverse.flatten(),
            ..forms::matchers(determinizer, runs, plain, tagged)
        };
        let form = |matcher: &Matcher| matcher.flow().map_or(Form::Table, |_| Form::Code);
        let Matchers { earliest, preferred, tagged, reverse, .. } = &self.matchers;
        let anchored = matches!(runs, Runs::AtTextStart | Runs::AtAnyStart);
        let finder = preferred.as_ref().or(tagged.as_ref().filter(|_| anchored));
        let spans = finder.or(earliest.as_ref()).map(form);
        Forms {
            spans: spans.or(reverse.as_ref().map(|_| Form::Table)),
            fills: tagged.as_ref().map(form),
        }
    }

    fn sweep(&mut self, purpose: Purpose) -> bool {
        let Some((forward, reverse)) = self.determinizer.sweep(purpose) else { return false };
        self.may_overshoot &= forward.may_overshoot(SHORT_MATCH);
        (self.matchers.sweep, self.matchers.reverse) =
            (Some(self.determinizer.table(&forward)), reverse);
        true
    }

    fn may_reread(&self) -> bool {
        self.may_reread
    }

    fn may_overshoot(&self) -> bool {
        self.may_overshoot
    }

    fn body(&mut self, job: Job<'_>) -> bool {
        let matchers = forms::body(Determinizer::new(job));
        let is_built = matchers.is_some();
        self.bodies.push(matchers.unwrap_or_default());
        is_built
    }
}
