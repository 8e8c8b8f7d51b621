//! Which automaton each operation runs, and in what form.

use serde::Serialize;
use static_regex_compile::plan::{Route, Rung};
use static_regex_core::ladder::Leads;
use static_regex_dfa::MacroPlan;
use static_regex_dfa::plan::{Grouping, Role, Running, Search, WholeText};

#[derive(Serialize)]
pub struct Operations {
    pub is_match: Operation,
    pub find: Operation,
    pub captures: Operation,
}

#[derive(Clone, Serialize)]
pub struct Operation {
    pub engine: Engine,
    pub form: Form,
    pub why: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Engine {
    Dfa,
    ReverseDfa,
    TaggedDfa,
    Nfa,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Form {
    Code,
    Table,
    Masks,
    Simulation,
    Lazy,
    Backtracker,
}

impl Operations {
    /// Each operation of a list fills groups, of which the first says the rule.
    pub fn of_list(plan: &MacroPlan, finder: Option<&MacroPlan>) -> Self {
        let find = Self::of(finder.unwrap_or(plan)).captures;
        Self {
            is_match: find.clone().because("it is `find`"),
            find,
            captures: Self::of(plan).captures,
        }
    }

    pub fn of(plan: &MacroPlan) -> Self {
        let find = find(plan);
        let is_match = match plan.operations.shortest {
            Some(search) => Operation::of(plan, search),
            None if plan.spans != Rung::Ahead => find.clone(),
            None => find.clone().because("it is `find`, since stopping sooner would gain nothing"),
        };
        let captures = match plan.operations.captures {
            None => find.clone().because("with no groups, it is `find`"),
            Some(
                Grouping { search: Search::Ladder, .. } | Grouping { fill: Some(Rung::Ladder), .. },
            ) => Operation::on_ladder(plan, |leads| leads.groups, Engine::TaggedDfa),
            Some(Grouping { search, fill: None, .. }) => Operation::of(plan, search),
            Some(Grouping { fill: Some(Rung::Ahead), .. }) => {
                let fill = Operation::by(plan, Role::Tagged);
                Operation { why: fill.why + "; it runs from the start that `find` gives", ..fill }
            }
            Some(_) => Operation::simulated().because(
                "there is no tagged DFA, so it fills the groups in the span that `find` gives",
            ),
        };
        Self { is_match, find: if plan.moves_start { captures.clone() } else { find }, captures }
    }
}

fn find(plan: &MacroPlan) -> Operation {
    let mut search = Operation::of(plan, plan.operations.find);
    if search.engine == Engine::TaggedDfa {
        search = search.because("it shares the code of `captures`, which keeps the build short");
    }
    let Some(WholeText { masks: Some((masks, _)) }) = &plan.operations.whole_text else {
        return search;
    };
    let (longest, form) = (masks.longest, search.form.words());
    let why =
        format!("class masks decide a text of up to {longest} bytes, and the {form} the rest");
    Operation { form: Form::Masks, why, ..search }
}

impl Operation {
    fn of(plan: &MacroPlan, search: Search) -> Self {
        match search {
            Search::Ladder if matches!(plan.route, Route::FromEnd) => {
                Self::lazy(Engine::ReverseDfa)
            }
            Search::Ladder => Self::on_ladder(plan, |leads| leads.spans, Engine::Dfa),
            Search::AtTextStart(role, _)
            | Search::AtSearchStart(role)
            | Search::AtCandidates(role)
            | Search::Sweep(role, _) => Self::by(plan, role),
            Search::SimulatedSweep => Self::simulated(),
            Search::FromEnd(_) => {
                let why = "it reads no more of the text than a match could span";
                Self { engine: Engine::ReverseDfa, form: Form::Table, why: why.into() }
            }
        }
    }

    fn by(plan: &MacroPlan, role: Role) -> Self {
        let matcher = plan.matchers.get(role).expect("a search names a matcher of its plan");
        let dfa = if role == Role::Tagged { Engine::TaggedDfa } else { Engine::Dfa };
        let (engine, form) = match matcher.run {
            Running::Code { .. } => (dfa, Form::Code),
            Running::Table(_) => (dfa, Form::Table),
            Running::Simulation { .. } => (Engine::Nfa, Form::Simulation),
        };
        Self { engine, form, why: matcher.why.into() }
    }

    /// The backtracker goes first if it ever leads; otherwise `engine` does.
    fn on_ladder(plan: &MacroPlan, least_bytes: fn(Leads) -> usize, engine: Engine) -> Self {
        let ladder = plan.fallback.as_ref().and_then(|fallback| fallback.ladder.as_ref());
        if ladder.is_none_or(|ladder| least_bytes(ladder.leads) == usize::MAX) {
            return Self::lazy(engine);
        }
        let why = "it seldom has to guess, and leaves to the lazy DFA a text on which it does, or a short one";
        Self { engine: Engine::Nfa, form: Form::Backtracker, why: why.into() }
    }

    fn lazy(engine: Engine) -> Self {
        let why = "it has too many states to build ahead, and a text needs few of them";
        Self { engine, form: Form::Lazy, why: why.into() }
    }

    fn simulated() -> Self {
        Self { engine: Engine::Nfa, form: Form::Simulation, why: "there is no DFA".into() }
    }

    fn because(self, why: &str) -> Self {
        Self { why: why.into(), ..self }
    }
}

impl Engine {
    pub fn words(self) -> &'static str {
        match self {
            Self::Dfa => "DFA",
            Self::ReverseDfa => "reverse DFA",
            Self::TaggedDfa => "tagged DFA",
            Self::Nfa => "NFA",
        }
    }
}

impl Form {
    pub fn words(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Table => "table",
            Self::Masks => "masks",
            Self::Lazy => "built lazily",
            Self::Backtracker => "backtracker",
            Self::Simulation => "simulation",
        }
    }
}
