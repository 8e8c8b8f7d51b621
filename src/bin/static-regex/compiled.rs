//! A pattern taken down the macro's own road, with the automata met on the way.

use static_regex_compile::alphabet::Unit;
use static_regex_compile::nfa::Automaton;
use static_regex_compile::plan::Job;
use static_regex_compile::syntax::{Around, Flags, Parser, Pattern, parse};
use static_regex_compile::{Options, PlanError, list};
use static_regex_core::Question;
use static_regex_dfa::dfa::Dfa;
use static_regex_dfa::plan::{Determinizer, ListPlan, check_room_for_groups, plan_list};
use static_regex_dfa::{MacroPlan, plan};
use static_regex_runtime::explain::Reading;

use crate::Result;
use crate::arguments::PatternArguments;

pub struct Compiled {
    pub options: Options,
    pub pattern: Pattern,
    pub automaton: Automaton,
    /// For a list, that of `captures`.
    pub plan: MacroPlan,
    /// The pattern, or the rules of a list.
    pub sources: Vec<String>,
    /// The plan of a list's `find`, if that has its own, and how many keywords a table tells apart.
    pub finder: Option<MacroPlan>,
    pub keywords: usize,
}

impl Compiled {
    pub fn new(arguments: &PatternArguments) -> Result<Self> {
        Self::with(std::slice::from_ref(&arguments.pattern), arguments.options())
    }

    pub fn with(sources: &[String], options: Options) -> Result<Self> {
        let [source] = sources else { return Self::list(sources, options) };
        let pattern = parse(source, &options)?;
        check_room_for_groups(&pattern, &options)?;
        let (plan, pattern) = (plan(&pattern, &options)?, as_searched(pattern));
        let automaton =
            Automaton::new(&[&pattern.tree], options.haystack).map_err(PlanError::from)?;
        Ok(Self {
            options,
            pattern,
            automaton,
            plan,
            sources: sources.into(),
            finder: None,
            keywords: 0,
        })
    }

    fn list(sources: &[String], options: Options) -> Result<Self> {
        let blame =
            |index: usize, error: &dyn std::fmt::Display| format!("in rule {index}: {error}");
        let (mut parser, mut rules) = (Parser::new(&options, &Flags::default()), Vec::new());
        for (index, source) in sources.iter().enumerate() {
            rules.push(parser.parse(source).map_err(|error| blame(index, &error))?);
            check_room_for_groups(&rules[index], &options).map_err(|error| blame(index, &error))?;
        }
        let ListPlan { captures, find, keywords } =
            plan_list(&rules, &options).map_err(|(index, error)| match index {
                Some(index) => blame(index, &error),
                None => format!("in the rules together: {error}"),
            })?;
        let (plan, finder) = (captures.plan, find.map(|find| find.plan));
        let pattern =
            as_searched(Pattern { source: sources.join("|"), ..list::join(&rules, true) });
        let mut automaton =
            Automaton::new(&[&pattern.tree], options.haystack).map_err(PlanError::from)?;
        keywords.as_ref().inspect(|keywords| keywords.simplify(&mut automaton));
        let (sources, keywords) = (sources.into(), keywords.map_or(0, |it| it.entries.len()));
        Ok(Self { options, pattern, automaton, plan, sources, finder, keywords })
    }

    pub fn reading(&self) -> Reading {
        if self.automaton.alphabet.unit == Unit::Byte { Reading::Bytes } else { Reading::Chars }
    }

    /// The DFA that tries one start, if the macro's budget allows it.
    pub fn dfa(&self) -> Option<Dfa> {
        self.automata().anchored(self.tagged_dfa().as_ref())
    }

    /// The same with tags, if the pattern has groups.
    pub fn tagged_dfa(&self) -> Option<Dfa> {
        self.automata().tagged()
    }

    /// A group's name, or else its number.
    pub fn group(&self, index: usize) -> String {
        self.pattern.group_names[index].clone().unwrap_or_else(|| index.to_string())
    }

    /// The look-around whose body has this index.
    pub fn around(&self, body: usize) -> &Around {
        let body = &self.automaton.bodies[body];
        let mut all = self.pattern.tree.with_bodies().flat_map(|tree| &tree.arounds);
        all.find(|around| around.behind == body.nfa.reversed && around.body == body.tree)
            .expect("each body comes from the pattern")
    }

    /// What is so where `question` gets this `answer`.
    pub fn condition(&self, question: Question, answer: bool) -> String {
        let around = self.around(question.body());
        match (question.group(), answer) {
            (0, _) => around.spelled(answer),
            (group, true) => format!("{} sets its group {group}", around.spelled(true)),
            (group, false) => format!("{} skips its group {group}", around.spelled(true)),
        }
    }

    /// `"ahead"` or `"behind"`, if a group lies in a look-around. The automaton then only notes
    /// where that stands.
    pub fn looks(&self, group: usize) -> Option<&'static str> {
        let mut arounds = self.pattern.tree.arounds.iter();
        let around =
            arounds.find(|it| (it.first_group..it.first_group + it.groups).contains(&group))?;
        Some(if around.behind { "behind" } else { "ahead" })
    }

    /// What an NFA state is called. They are built from the end, and numbered from the start.
    pub fn nfa_number(&self, state: u32) -> u32 {
        self.plan.nfa_states as u32 - state
    }

    fn automata(&self) -> Determinizer<'_> {
        let Self { pattern, options, automaton, .. } = self;
        Determinizer::new(Job { tree: &pattern.tree, groups: self.plan.groups, automaton, options })
    }
}

/// `pattern` as its automata have it, in which `\K` is one more group.
fn as_searched(mut pattern: Pattern) -> Pattern {
    if let Some(kept) = pattern.with_kept_start() {
        pattern.tree = kept.tree;
        pattern.group_names.push(Some(r"\K".into()));
    }
    pattern
}
