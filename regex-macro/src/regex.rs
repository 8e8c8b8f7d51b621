//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use static_regex_dfa::plan;
use static_regex_dfa::plan::check_room_for_groups;

use crate::diagnostic::Result;
use crate::emit;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex!(r"\d+")"#)?;
    let (pattern, Call { krate, source, options }) = (call.parse()?, call);
    check_room_for_groups(&pattern, &options).map_err(|error| source.error(error))?;
    let plan = plan(&pattern, &options).map_err(|error| source.error(error))?;

    let program = emit::program(&pattern, &plan, &krate);
    Ok(emit::constant("Regex", options.haystack, &program, &[source], &krate))
}
