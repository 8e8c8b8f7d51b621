//! `regex_stream!` and `bytes::regex_stream!`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_core::compile::plan::{StreamPlan, plan_stream};

use crate::diagnostic::Result;
use crate::emit::tables;
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_stream!(r"\d+")"#)?;
    let StreamPlan { alphabet, width, cells, start } = call.plan(plan_stream)?;

    let (chars, lossy) =
        alphabet.wide.as_ref().map_or((false, false), |wide| (true, wide.invalid.is_some()));
    let (alphabet, cells) = (tables::alphabet(&alphabet), tables::bytes(&cells));
    let (width, krate, dependencies) =
        (Literal::usize_unsuffixed(width), call.krate, call.source.dependencies);
    Ok(quote!({
        #dependencies
        mod __static_regex {
            use #krate::__private::*;
            #alphabet
            const TABLE: &stream::StreamTable<'static, #width, #chars, #lossy> =
                &stream::StreamTable { alphabet: ALPHABET, cells: #cells };
            pub const PROGRAM: &stream::StreamProgram = &stream::StreamProgram {
                start: #start,
                feed: |progress, chunk| TABLE.feed(progress, chunk),
                finish: |progress| TABLE.finish(progress),
            };
        }
        #krate::Stream::__from_program(__static_regex::PROGRAM)
    }))
}
