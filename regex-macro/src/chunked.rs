//! `chunked::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_dfa::plan::{check_room_for_groups, plan_chunked};

use crate::diagnostic::Result;
use crate::emit;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex!(r"\d+")"#)?;
    let (pattern, Call { krate, source, options, .. }) = (call.parse()?, call);
    check_room_for_groups(&pattern, &options).map_err(|error| source.error(error))?;
    let plan = plan_chunked(&pattern, &options).map_err(|error| source.error(error))?;

    let program = emit::chunked::program(&pattern, &plan, &krate);
    Ok(emit::constant_of(&quote!(#krate::chunked::Regex), &program, &[source]))
}
