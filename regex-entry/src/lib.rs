//! The entry points of the macros behind `static-regex`. Nothing here is a stable interface: depend on that crate.
//!
//! Cargo begins a proc macro only when all its dependencies have their machine code, but a library as soon as they
//! are checked. So the macros' work is in a library, `static-regex-macro`, which makes a first build shorter.

use proc_macro::TokenStream;

macro_rules! entry_points {
    ($($name:ident)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(input: TokenStream) -> TokenStream {
            static_regex_macro::$name(input.into()).into()
        }
    )*};
}

entry_points! {
    regex regex_set regex_list regex_stream regex_chunked regex_is_match regex_captures
    regex_captures_iter regex_replace regex_switch bracketed_switch lazy_cell lazy_reference
    from_regex pattern manual_page
}

// `static-regex` documents this where it re-exports it.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(item: TokenStream) -> TokenStream {
    static_regex_macro::derive_from_regex(item.into()).into()
}
