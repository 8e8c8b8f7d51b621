//! The options that follow a pattern.

use proc_macro2::TokenTree;
use static_regex_compile::syntax::nearest;
use static_regex_compile::{Engine, Optimize, Options};

use super::{Argument, is_punct, missing, unwrapped};
use crate::diagnostic::{Error, Result};

const ANCHORS: [&str; 3] = ["full", "prefix", "suffix"];
const NAMES: [&str; 8] =
    ["full", "prefix", "suffix", "ascii", "possessive", "sticky", "engine", "optimize"];
const ENGINES: [(&str, Engine); 2] = [("dfa", Engine::Dfa), ("nfa", Engine::Nfa)];
const GOALS: [(&str, Optimize); 2] = [("speed", Optimize::Speed), ("size", Optimize::Size)];
const SUMMARY: &str = "the options are `full`, `prefix`, `suffix`, `ascii`, `possessive`, \
    `sticky`, `engine = dfa|nfa` and `optimize = speed|size`";

/// `options`, changed as `arguments` ask.
pub fn apply_options(mut options: Options, arguments: &[Argument]) -> Result<Options> {
    let mut given: Vec<String> = Vec::new();
    for argument in arguments {
        let tokens = unwrapped(argument);
        let [TokenTree::Ident(ident), rest @ ..] = &tokens[..] else {
            let unexpected = || Error::over(&tokens, "expected an option").hint(SUMMARY);
            return Err(missing(&tokens).unwrap_or_else(unexpected));
        };
        let name = ident.to_string();
        match name.as_str() {
            "full" => (options.anchor_start, options.anchor_end) = (true, true),
            "prefix" => options.anchor_start = true,
            "suffix" => options.anchor_end = true,
            "ascii" => options.ascii = true,
            "possessive" => options.possessive = true,
            "sticky" => options.sticky = true,
            "engine" => options.engine = choose(&name, &tokens, ENGINES)?,
            "optimize" => options.optimize = choose(&name, &tokens, GOALS)?,
            _ => {
                let unknown = Error::new(ident.span(), format!("unknown option `{name}`"));
                return Err(unknown.hint(instead_of(&name)));
            }
        }
        if !rest.is_empty() && !matches!(name.as_str(), "engine" | "optimize") {
            let problem = format!("`{name}` takes no value; expected a comma after it");
            return Err(Error::over(rest, problem));
        }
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

/// Reads the value of `name = value`.
fn choose<T: Copy>(name: &str, tokens: &[TokenTree], choices: [(&str, T); 2]) -> Result<T> {
    let fault = match tokens {
        [_, equals, value] if is_punct(equals, '=') => {
            let word = value.to_string();
            if let Some((_, choice)) = choices.iter().find(|(known, _)| *known == word) {
                return Ok(*choice);
            }
            &tokens[2..]
        }
        _ => tokens,
    };
    let [(first, _), (second, _)] = choices;
    Err(Error::over(fault, format!("expected `{name} = {first}` or `{name} = {second}`")))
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
    } else if ENGINES.iter().any(|(value, _)| *value == name) {
        format!("did you mean `engine = {name}`?")
    } else if GOALS.iter().any(|(value, _)| *value == name) {
        format!("did you mean `optimize = {name}`?")
    } else {
        nearest(name, NAMES).map_or(SUMMARY.into(), |known| format!("did you mean `{known}`?"))
    }
}
