//! Pins the code that the macros print, for one pattern of each form, so that a change to it shows in
//! review. `CONTRIBUTING.md` says how to update the files in `snapshots/`.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;
use syn::Lit;

use crate::diagnostic::Result;

/// A table of more bytes than this is shown only by its length.
const SHOWN_BYTES: usize = 24;

fn elided(tokens: TokenStream) -> TokenStream {
    let elide = |token: TokenTree| match token {
        TokenTree::Group(group) => Group::new(group.delimiter(), elided(group.stream())).into(),
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::ByteStr(table) if table.value().len() > SHOWN_BYTES => {
                Literal::byte_string(format!("<{} bytes>", table.value().len()).as_bytes()).into()
            }
            _ => literal.into(),
        },
        token => token,
    };
    tokens.into_iter().map(elide).collect()
}

fn check(name: &str, call: &str, expand: fn(TokenStream) -> Result<TokenStream>) {
    let arguments: TokenStream = call[call.find('(').unwrap() + 1..call.len() - 1].parse().unwrap();
    let code = expand(quote!([static_regex] #arguments)).ok().map(elided).expect("it expands");
    let code = prettyplease::unparse(&syn::parse_quote!(fn expansion() #code));
    insta::with_settings!(
        { description => call, omit_expression => true, snapshot_path => "../snapshots",
          prepend_module_to_snapshot => false },
        { insta::assert_snapshot!(name, code) }
    );
}

macro_rules! snapshots {
    ($($name:ident: $module:ident $call:literal,)*) => {$(
        #[test]
        fn $name() {
            check(stringify!($name), $call, crate::$module::expand);
        }
    )*};
}

snapshots! {
    code_behind_a_scanner: regex r#"regex!(r"(\w+)=([0-9]+)")"#,
    code_for_close_matches: regex r#"regex!(r"[0-9]+(?:\.[0-9]+)?")"#,
    code_that_cannot_nest: regex r#"regex!("^a?(?:ba)*b?")"#,
    code_with_a_sweep_and_a_trail: regex r#"regex!("<.*>!|<", ascii)"#,
    chain_with_a_table_for_rare_digits: regex r#"regex!(r"^\d{4}-\d\d")"#,
    class_masks: regex r#"regex!(r"(?:[0-9]{1,3}\.){3}[0-9]{1,3}", full)"#,
    table_from_the_end: regex r#"regex!(r"\.(?:png|jpe?g)$")"#,
    tables_for_size: regex r#"regex!(r"\+CSQ: ([0-9]+),", optimize = size)"#,
    ladder: regex r#"regex!("([ab]*)a[ab]{24}c")"#,
    simulation: regex r#"regex!("(a+)b", engine = nfa, optimize = size)"#,
    look_around: regex r#"regex!("(?<!un)do(?=ne|ing)")"#,
    keep_and_a_group_behind: regex r#"regex!(r"(?<=([ab]))c\Kd", perl, optimize = size)"#,
    lexer: list r#"regex_list!("if", "else", "[a-z]+", "[0-9]+", " +", sticky)"#,
    set: set r#"regex_set!("panic", "disk [0-9]+ full")"#,
    stream: stream r#"regex_stream!(r"OK\r\n")"#,
    chunks: chunked r#"regex!("OK ([0-9]+);", optimize = size)"#,
    const_fn: const_match r#"regex_is_match!("[a-z]+@[a-z]+")"#,
}
