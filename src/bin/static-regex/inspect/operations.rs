//! Which automaton each operation runs, and in what form.

use serde::Serialize;
use static_regex_compile::Optimize;
use static_regex_compile::plan::{Route, Rung};
use static_regex_core::ladder::Leads;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::Matcher;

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
    BitParallel,
    Lazy,
    Backtracker,
}

impl Operations {
    /// Each operation of a list fills groups, of which the first says the rule.
    pub fn of_list(plan: &Plan, finder: Option<&Plan>) -> Self {
        let find = Self::of(finder.unwrap_or(plan)).captures;
        Self {
            is_match: find.clone().because("it is `find`"),
            find,
            captures: Self::of(plan).captures,
        }
    }

    pub fn of(plan: &Plan) -> Self {
        let find = find(plan);
        let is_match = match &plan.dfas.earliest {
            Some(earliest) => Operation::of(plan, earliest, Engine::Dfa),
            None if plan.spans != Rung::Built => find.clone(),
            None => find.clone().because("it is `find`, since stopping sooner would gain nothing"),
        };
        let captures = match (plan.fills, &plan.dfas.tagged, &plan.route) {
            (None, ..) => find.clone().because("with no groups, it is `find`"),
            (_, Some(tagged), Route::Anchored(_) | Route::Sticky | Route::Candidates { .. }) => {
                Operation::of(plan, tagged, Engine::TaggedDfa)
            }
            (_, Some(tagged), _) => {
                let fill = Operation::of(plan, tagged, Engine::TaggedDfa);
                Operation { why: fill.why + "; it runs from the start that `find` gives", ..fill }
            }
            (Some(Rung::Ladder), ..) => {
                Operation::on_ladder(plan, |leads| leads.groups, Engine::TaggedDfa)
            }
            _ => Operation {
                engine: Engine::Nfa,
                form: Form::Simulation,
                why: "there is no tagged DFA, so it fills the groups in the span that `find` gives"
                    .into(),
            },
        };
        Self { is_match, find, captures }
    }
}

fn find(plan: &Plan) -> Operation {
    let backwards = matches!(plan.route, Route::FromEnd);
    let automaton = match (plan.spans, &plan.dfas.preferred, &plan.dfas.tagged) {
        (Rung::Ladder, ..) if backwards => Operation::lazy(Engine::ReverseDfa),
        (Rung::Ladder, ..) => Operation::on_ladder(plan, |leads| leads.spans, Engine::Dfa),
        (Rung::Simulation, ..) => Operation::simulated(plan),
        (_, Some(preferred), _) => Operation::of(plan, preferred, Engine::Dfa),
        (_, None, Some(tagged)) if !backwards => Operation::of(plan, tagged, Engine::TaggedDfa)
            .because("it shares the code of `captures`, which keeps the build short"),
        _ => Operation {
            engine: Engine::ReverseDfa,
            form: Form::Table,
            why: "it reads no more of the text than a match could span".into(),
        },
    };
    let Some(masks) = &plan.masks else { return automaton };
    let why = format!(
        "class masks decide a text of up to {} bytes, and the {} the rest",
        masks.longest,
        automaton.form.words()
    );
    Operation { form: Form::Masks, why, ..automaton }
}

impl Operation {
    /// `engine` is what `matcher` is.
    fn of(plan: &Plan, matcher: &Matcher, engine: Engine) -> Self {
        let sweeps = matches!(plan.route, Route::Sweep) && engine == Engine::Dfa;
        let (engine, form, why) = match matcher {
            Matcher::Code(_, None) => {
                (engine, Form::Code, "it is small enough, and code is fastest")
            }
            Matcher::Code(_, Some(_)) => {
                (engine, Form::Code, "code is fastest; a table takes the rare characters")
            }
            Matcher::Table(_) if plan.optimize == Optimize::Size => {
                (engine, Form::Table, "a table is smaller than code")
            }
            Matcher::Table(_) if sweeps => {
                (engine, Form::Table, "a pass over the whole text branches too much for code")
            }
            Matcher::Table(_) => (engine, Form::Table, "as code it would be too slow to compile"),
        };
        Self { engine, form, why: why.into() }
    }

    /// The backtracker goes first if it ever leads; otherwise `engine` does.
    fn on_ladder(plan: &Plan, least_bytes: fn(Leads) -> usize, engine: Engine) -> Self {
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

    fn simulated(plan: &Plan) -> Self {
        let (form, why) =
            match plan.fallback.as_ref().and_then(|fallback| fallback.parallel.as_ref()) {
                Some(_) => (Form::BitParallel, "there is no DFA, and the states fit in 128 bits"),
                None => (Form::Simulation, "there is no DFA"),
            };
        Self { engine: Engine::Nfa, form, why: why.into() }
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
            Self::BitParallel => "bit-parallel simulation",
        }
    }
}
