//! `regex_list!` and `bytes::regex_list!`.

use proc_macro2::{Span, TokenStream};
use static_regex_dfa::plan::{check_room_for_groups, plan_list};

use crate::diagnostic::{Error, Result};
use crate::emit;
use crate::input::Several;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Several::read(input)?;
    let (rules, Several { krate, sources, options }) = (call.parse()?, call);
    for (rule, source) in rules.iter().zip(&sources) {
        check_room_for_groups(rule, &options).map_err(|error| source.error(error))?;
    }
    let plan = plan_list(&rules, &options).map_err(|(index, error)| match index {
        Some(index) => sources[index].error(error),
        None => Error::new(Span::call_site(), format!("in the rules together: {error}")),
    })?;

    let program = emit::list::program(&rules, &plan, &krate);
    Ok(emit::constant("RegexList", options.haystack, &program, &sources, &krate))
}
