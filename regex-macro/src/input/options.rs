//! The options that follow a pattern.

use proc_macro2::TokenTree;
use static_regex_compile::syntax::nearest;
use static_regex_compile::{ANCHORS, NAMED_OPTIONS, NamedOption, Options};

use super::{Argument, is_punct, missing, unwrapped};
use crate::diagnostic::{Error, Result};

/// `options`, changed as `arguments` ask.
pub fn apply_options(mut options: Options, arguments: &[Argument]) -> Result<Options> {
    let mut given: Vec<String> = Vec::new();
    for argument in arguments {
        let tokens = unwrapped(argument);
        let [TokenTree::Ident(ident), ..] = &tokens[..] else {
            let unexpected = || Error::over(&tokens, "expected an option").hint(summary());
            return Err(missing(&tokens).unwrap_or_else(unexpected));
        };
        let name = ident.to_string();
        let Some(option) = NAMED_OPTIONS.iter().find(|option| option.name == name) else {
            let unknown = Error::new(ident.span(), format!("unknown option `{name}`"));
            return Err(unknown.hint(instead_of(&name)));
        };
        (option.set)(&mut options, value(option, &tokens)?);
        if given.contains(&name) {
            return Err(Error::over(&tokens, format!("`{name}` is given twice")));
        }
        let is_anchor = |name: &&String| ANCHORS.contains(&name.as_str());
        if let Some(earlier) = given.iter().find(is_anchor).filter(|_| is_anchor(&&name)) {
            return Err(Error::new(ident.span(), format!("`{name}` conflicts with `{earlier}`"))
                .hint("keep one: `prefix` anchors the start, `suffix` the end, and `full` both"));
        }
        given.push(name);
    }
    Ok(options)
}

/// The index of the value that `tokens` give to `option`, or zero for a switch.
fn value(&NamedOption { name, values, .. }: &NamedOption, tokens: &[TokenTree]) -> Result<usize> {
    let fault = match tokens {
        [_] if values.is_empty() => return Ok(0),
        [_, rest @ ..] if values.is_empty() => {
            let problem = format!("`{name}` takes no value; expected a comma after it");
            return Err(Error::over(rest, problem));
        }
        [_, equals, value] if is_punct(equals, '=') => {
            match values.iter().position(|&known| value.to_string() == known) {
                Some(index) => return Ok(index),
                None => &tokens[2..],
            }
        }
        _ => tokens,
    };
    let forms = Vec::from_iter(values.iter().map(|value| format!("`{name} = {value}`")));
    Err(Error::over(fault, format!("expected {}", forms.join(" or "))))
}

fn summary() -> String {
    let mut forms = Vec::from_iter(NAMED_OPTIONS.iter().map(|option| match option.values {
        [] => format!("`{}`", option.name),
        values => format!("`{} = {}`", option.name, values.join("|")),
    }));
    let last = forms.pop().unwrap_or_default();
    format!("the options are {} and {last}", forms.join(", "))
}

fn instead_of(name: &str) -> String {
    let flag = match name {
        "i" | "case_insensitive" | "ignore_case" => Some("i"),
        "m" | "multi_line" | "multiline" => Some("m"),
        "s" | "dot_matches_new_line" | "dotall" => Some("s"),
        "x" | "ignore_whitespace" | "verbose" => Some("x"),
        _ => None,
    };
    if let Some(flag) = flag {
        format!("a flag follows the string with no comma, as in `\"...\"{flag}`")
    } else if let Some(option) = NAMED_OPTIONS.iter().find(|it| it.values.contains(&name)) {
        format!("did you mean `{} = {name}`?", option.name)
    } else {
        let known = nearest(name, NAMED_OPTIONS.iter().map(|option| option.name));
        known.map_or_else(summary, |known| format!("did you mean `{known}`?"))
    }
}
