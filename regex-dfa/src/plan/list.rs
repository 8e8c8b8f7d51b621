//! The plans of a list that is known at build time.

use static_regex_compile::list::join;
use static_regex_compile::plan::Rung;
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Options, PlanError};

use super::{Plan, plan};

/// Each operation is the `captures` of a plan.
#[derive(Clone, Debug)]
pub struct ListPlan {
    pub captures: Plan,
    /// Of the rules without their groups. Absent if they have none, or if the ladder serves both.
    pub find: Option<Plan>,
}

/// An error comes with the index of the rule at fault, unless only their sum is.
pub fn plan_list(
    rules: &[Pattern],
    options: &Options,
) -> Result<ListPlan, (Option<usize>, PlanError)> {
    let blame = |error: PlanError| {
        let alone =
            |(index, rule): (usize, &Pattern)| Some((Some(index), plan(rule, options).err()?));
        rules.iter().enumerate().find_map(alone).unwrap_or((None, error))
    };
    let captures = plan(&join(rules, true), options).map_err(blame)?;
    let has_groups = rules.iter().any(|rule| rule.group_names.len() > 1);
    let find =
        (has_groups && captures.spans != Rung::Ladder).then(|| plan(&join(rules, false), options));
    Ok(ListPlan { find: find.transpose().map_err(blame)?, captures })
}
