//! A list that is compiled at run time.

use super::set::{Fault, culprit};
use super::{BuiltPattern, Heap};
use crate::list::join;
use crate::plan::Settings;
use crate::syntax::Pattern;

impl BuiltPattern {
    pub fn compile_list(rules: &[Pattern], settings: &Settings, heap: Heap) -> Result<Self, Fault> {
        let Pattern { tree, group_names, .. } = join(rules, true);
        Self::compile(&tree, group_names.len(), settings, heap).map_err(|why| {
            let rules = rules.iter().map(|rule| (&rule.tree, rule.group_names.len() - 1));
            culprit(rules, settings, why)
        })
    }
}
