//! Which automaton each operation runs, and in what form.

use serde::Serialize;
use static_regex_compile::Optimize;
use static_regex_dfa::Plan;
use static_regex_dfa::plan::{Matcher, Search};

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
}

pub fn simulates_groups(plan: &Plan) -> bool {
    matches!(plan.tagged, Some(Matcher::Nfa))
}

impl Operations {
    pub fn of(plan: &Plan) -> Self {
        let find = find(plan);
        let is_match = match &plan.earliest {
            Some(earliest) => Operation::of(plan, earliest, Engine::Dfa),
            None => find.clone().because("it is `find`, since stopping sooner would gain nothing"),
        };
        let captures = match (&plan.tagged, &plan.search) {
            (None, _) => find.clone().because("with no groups, it is `find`"),
            (Some(Matcher::Nfa), _) => Operation {
                engine: Engine::Nfa,
                form: Form::Simulation,
                why: "there is no tagged DFA, so it fills the groups in the span that `find` gives"
                    .into(),
            },
            (Some(tagged), Search::Anchored | Search::Candidates(..)) => {
                Operation::of(plan, tagged, Engine::TaggedDfa)
            }
            (Some(tagged), _) => {
                let fill = Operation::of(plan, tagged, Engine::TaggedDfa);
                Operation { why: fill.why + "; it runs from the start that `find` gives", ..fill }
            }
        };
        Self { is_match, find, captures }
    }
}

fn find(plan: &Plan) -> Operation {
    let automaton = match (&plan.search, &plan.preferred, &plan.tagged) {
        (Search::FromEnd(_), ..) | (_, None, None) => Operation {
            engine: Engine::ReverseDfa,
            form: Form::Table,
            why: "it reads no more of the text than a match could span".into(),
        },
        (_, Some(preferred), _) => Operation::of(plan, preferred, Engine::Dfa),
        (_, None, Some(tagged)) => Operation::of(plan, tagged, Engine::TaggedDfa)
            .because("it shares the code of `captures`, which keeps the build short"),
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
    /// `engine` is what `matcher` is, unless it is the NFA.
    fn of(plan: &Plan, matcher: &Matcher, engine: Engine) -> Self {
        let sweeps = matches!(plan.search, Search::Sweep(_)) && engine == Engine::Dfa;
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
            Matcher::Nfa if plan.parallel.is_some() => {
                (Engine::Nfa, Form::BitParallel, "there is no DFA, and the states fit in 128 bits")
            }
            Matcher::Nfa => (Engine::Nfa, Form::Simulation, "there is no DFA"),
        };
        Self { engine, form, why: why.into() }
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
            Self::Simulation => "simulation",
            Self::BitParallel => "bit-parallel simulation",
        }
    }
}
