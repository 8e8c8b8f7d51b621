//! `regex_stream!` and `bytes::regex_stream!`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_dfa::plan::{StreamPlan, plan_stream};

use crate::diagnostic::Result;
use crate::emit::values::number;
use crate::emit::{module, tables};
use crate::input::Call;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = Call::read(input, r#"regex_stream!(r"\d+")"#)?;
    let StreamPlan { alphabet, table, always_matches } = call.plan(plan_stream)?;
    call.check_room(table.size())?;

    let (width, sparse) = (number(table.width), table.is_sparse());
    let (chars, lossy) =
        alphabet.wide.as_ref().map_or((false, false), |wide| (true, wide.invalid.is_some()));
    let start = if always_matches { quote!(stream::MATCHED) } else { quote!(WALKER.start()) };
    let table = tables::table(&format_ident!("TABLE"), &table, &alphabet);
    let alphabet = tables::alphabet(&alphabet);
    let module = module(
        &call.krate,
        &quote! {
            #alphabet
            #table
            const WALKER: stream::Walker<'static, #width, #chars, #sparse, #lossy> =
                stream::Walker { table: TABLE };
            pub const PROGRAM: &stream::StreamProgram = &stream::StreamProgram {
                start: #start,
                feed: |progress, chunk| WALKER.feed(progress, chunk),
                finish: |progress| WALKER.finish(progress),
            };
        },
    );
    let (krate, dependencies) = (call.krate, call.source.dependencies);
    Ok(quote!({ #dependencies #module #krate::Stream::__from_program(__static_regex::PROGRAM) }))
}
