//! Flags after a literal, as in `"^yes$"i`.

use syn::LitStr;

use crate::diagnostic::{Error, Result};

const FLAGS: &str = "imsxU";

/// The literal's text, with its flags written into it. A `part` of a pattern keeps them to itself.
pub fn with_flags(literal: &LitStr, part: bool) -> Result<String> {
    let (text, flags) = (literal.value(), literal.suffix());
    for (index, flag) in flags.char_indices() {
        let error = |problem| Err(Error::new(literal.span(), problem));
        if flags[..index].contains(flag) {
            return error(format!("the flag `{flag}` is given twice"));
        } else if !FLAGS.contains(flag) {
            return error(format!("unknown flag `{flag}` after the string"))
                .map_err(|error: Error| error.hint(instead_of(flag)));
        }
    }
    Ok(match (flags, part) {
        ("", _) => text,
        (_, false) => format!("(?{flags}){text}"),
        // The line feed ends a comment if the text ends in one, and otherwise means nothing.
        (_, true) if text.contains('#') => format!("(?{flags}:{text}(?x)\n)"),
        (_, true) => format!("(?{flags}:{text})"),
    })
}

fn instead_of(flag: char) -> &'static str {
    match flag {
        'B' => "to search bytes, use the macro of the same name in `bytes`",
        'g' => "`find_iter`, `regex_captures_iter!` and `regex_replace_all!` take every match",
        'u' => "Unicode is on already; `(?-u)` in the pattern turns it off",
        'R' => "start the pattern with `(?R)`",
        _ => "the flags are `i`, `m`, `s`, `x` and `U`",
    }
}
