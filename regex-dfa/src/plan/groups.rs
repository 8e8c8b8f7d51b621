//! The limit on groups where `Captures` has no heap to spill to.

use alloc::{format, string::String};

use static_regex_compile::Options;
use static_regex_compile::syntax::Pattern;
use static_regex_core::slots::INLINE_GROUPS;

pub fn check_room_for_groups(pattern: &Pattern, options: &Options) -> Result<(), String> {
    let (groups, room) = (pattern.group_names.len() - 1, INLINE_GROUPS - 1);
    if options.no_heap && groups > room {
        return Err(format!(
            "the pattern has {groups} capture groups, but only {room} fit without a heap\n\
             hint: write `(?:...)` for groups that you do not read, or enable the `alloc` feature"
        ));
    }
    Ok(())
}
