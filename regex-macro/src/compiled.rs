//! The way from a pattern's source to its plan, shared by all the macros.

use static_regex_core::compile::plan::check_room_for_groups;
use static_regex_core::compile::syntax::{Pattern, parse};
use static_regex_core::compile::{Options, Plan, plan};

use crate::diagnostic::Result;
use crate::input::Source;

pub struct Compiled {
    pub pattern: Pattern,
    pub plan: Plan,
}

impl Compiled {
    pub fn new(source: &Source, options: &Options) -> Result<Self> {
        let pattern = parse(&source.text, options).map_err(|error| source.error(error))?;
        check_room_for_groups(&pattern, options).map_err(|error| source.error(error))?;
        let plan = plan(&pattern, options).map_err(|error| source.error(error))?;
        Ok(Self { pattern, plan })
    }
}
