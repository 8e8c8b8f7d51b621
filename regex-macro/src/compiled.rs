//! The way from a pattern's source to its plan, shared by all the macros.

use static_regex_core::compile::syntax::{Pattern, parse};
use static_regex_core::compile::{Options, Plan, plan};
use static_regex_core::search::INLINE_GROUPS;

use crate::diagnostic::Result;
use crate::input::Source;

pub struct Compiled {
    pub pattern: Pattern,
    pub plan: Plan,
}

impl Compiled {
    pub fn new(source: &Source, options: &Options) -> Result<Self> {
        let pattern = parse(&source.text, options).map_err(|error| source.error(error))?;
        let (groups, room) = (pattern.group_names.len() - 1, INLINE_GROUPS - 1);
        if options.no_heap && groups > room {
            let problem = format!(
                "the pattern has {groups} capture groups, but only {room} fit without a heap"
            );
            return Err(source.error(problem).hint(
                "write `(?:...)` for groups that you do not read, or enable the `alloc` feature",
            ));
        }
        let plan = plan(&pattern, options).map_err(|error| source.error(error))?;
        Ok(Self { pattern, plan })
    }
}
