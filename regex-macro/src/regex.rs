//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compile::syntax::Pattern;
use static_regex_dfa::plan;
use static_regex_dfa::plan::check_room_for_groups;

use crate::diagnostic::Result;
use crate::input::Call;
use crate::{emit, lazy};

pub const EXAMPLE: &str = r#"regex!(r"\d+")"#;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, EXAMPLE)?;
    lazy::stand_in(&call).map_or_else(|| constant(&call, &call.parse()?), Ok)
}

/// A constant expression of type `&Regex`, for the `pattern` of the `call`.
pub fn constant(call: &Call, pattern: &Pattern) -> Result<TokenStream> {
    let Call { krate, source, options, .. } = call;
    check_room_for_groups(pattern, options).map_err(|error| source.error(error))?;
    let plan = plan(pattern, options).map_err(|error| source.error(error))?;

    let mut program = emit::program(pattern, &plan, krate);
    program.extend(source.shown.iter().map(|shown| quote!(.shown_as(#shown))));
    Ok(emit::constant("Regex", options.haystack, &program, std::slice::from_ref(source), krate))
}
