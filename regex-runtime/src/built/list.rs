//! A list that is compiled at run time.

use static_regex_compile::list::join;
use static_regex_compile::plan::Settings;
use static_regex_compile::syntax::Pattern;

use super::set::{Fault, culprit};
use super::{Compiled, Heap};

impl Compiled {
    pub fn of_list(rules: &[Pattern], settings: &Settings, heap: Heap) -> Result<Self, Fault> {
        Self::new(&join(rules, true), settings, heap).map_err(|why| {
            let rules = rules.iter().map(|rule| (&rule.tree, rule.group_names.len() - 1));
            culprit(rules, settings, why)
        })
    }
}
