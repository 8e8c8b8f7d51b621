//! The plans of a list that is known at build time.

use static_regex_compile::list::join;
use static_regex_compile::plan::{Route, Rung};
use static_regex_compile::syntax::Pattern;
use static_regex_compile::{Optimize, Options, PlanError};
use static_regex_core::slots::{HEAD_SLOTS, INLINE_GROUPS};

use super::{KeywordTables, MacroPlan, plan, plan_simplified};

#[derive(Clone, Debug)]
pub struct ListPlan {
    pub captures: ListOperation,
    /// Of the rules without their groups. Absent if they have none, or if the ladder serves both.
    pub find: Option<ListOperation>,
    /// The rules that the plans leave to a table.
    pub keywords: Option<KeywordTables>,
}

/// It is the `captures` of a plan.
#[derive(Clone, Debug)]
pub struct ListOperation {
    pub plan: MacroPlan,
    /// It needs more slots than a caller may bring, and so has its own.
    pub is_wide: bool,
    /// It is one attempt that says nothing but the span and the rule, so an iterator makes many in one call.
    pub has_batches: bool,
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
    let is_lexer = options.sticky && options.optimize == Optimize::Speed;
    // A keyword is known by the text of its token, which `\K` would cut.
    let has_keywords = is_lexer && rules.iter().all(|rule| rule.with_kept_start().is_none());
    let keywords = has_keywords.then(|| KeywordTables::new(rules, options)).flatten();
    let plan_joined = |grouped: bool| {
        let plan = plan_simplified(&join(rules, grouped), options, keywords.as_ref())?;
        let is_one_attempt = matches!(plan.route, Route::Sticky)
            && plan.matchers.tagged.is_some()
            && plan.bodies.is_empty();
        Ok(ListOperation {
            is_wide: plan.groups > 1 + INLINE_GROUPS && plan.spans != Rung::Ladder,
            has_batches: is_lexer && is_one_attempt && 2 * plan.groups == HEAD_SLOTS,
            plan,
        })
    };
    let captures = plan_joined(true).map_err(blame)?;
    let has_groups = rules.iter().any(|rule| rule.group_names.len() > 1);
    let find = (has_groups && captures.plan.spans != Rung::Ladder).then(|| plan_joined(false));
    Ok(ListPlan { find: find.transpose().map_err(blame)?, captures, keywords })
}
