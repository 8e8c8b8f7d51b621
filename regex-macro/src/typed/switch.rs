//! `regex_switch!`: the first arm whose pattern matches, with its named groups as variables.
//!
//! Of alternatives that start at the same place, the first that matches wins. So the arms that are
//! anchored at the start become one alternation, and one search settles them all. That would not
//! do for the others: on `"ba"`, `a|b` finds the second arm's match.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_syntax::hir::{Hir, Look};
use static_regex_compile::Options;
use static_regex_compile::syntax::{Pattern, parse};

use super::{groups, search_module};
use crate::diagnostic::{Error, Result};
use crate::input::{Argument, Context, Source, apply_options, is_punct, unwrapped};

const EXAMPLE: &str = r#"regex_switch!(text, r"^go (?<place>\w+)$" => place, "^stop$" => "")"#;

struct Arm {
    source: Source,
    pattern: Pattern,
    value: TokenStream,
}

/// The arguments are `[text]`, and then `pattern, [value]` for an arm or `option, []`.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, defaults }, arguments) = Context::split(input)?;
    let (text, rest) = arguments.split_first().ok_or_else(no_arms)?;
    let (arms, options) = read_arms(rest, defaults)?;
    let (text, dependencies) = (carried(text), arms.iter().map(|arm| &arm.source.dependencies));
    // An editor cannot know the variables of an arm whose pattern it lacks, so it sees no such arm.
    let arms: Vec<&Arm> = arms.iter().filter(|arm| !arm.source.is_stand_in).collect();

    let [searched, shared] = ["searched", "shared"].map(|name| local(&format!("__{name}")));
    let (mut modules, mut setup, mut branches) = (Vec::new(), None, Vec::new());
    let mut add_search = |pattern: &Pattern, blamed: &Source| {
        let name = format_ident!("__search{}", modules.len());
        let items = search_module(pattern, &options, &krate).map_err(|why| blamed.error(why))?;
        modules.push(quote!(mod #name { #items }));
        Ok(quote!(#name::search(#searched)))
    };

    let anchored: Vec<&Arm> = arms.iter().copied().filter(|arm| arm.is_anchored()).collect();
    let patterns = Vec::from_iter(anchored.iter().map(|arm| &arm.pattern));
    let (any, offsets) = groups::alternatives(&patterns, [Hir::look(Look::Start), Hir::empty()]);
    if let Some(last) = anchored.last() {
        let search = add_search(&any, &last.source)?;
        setup = Some(quote!(let #shared = #search;));
    }
    let mut offsets = offsets.into_iter();
    for arm in arms {
        let (found, offset) = match arm.is_anchored().then(|| offsets.next()).flatten() {
            Some(offset) => (quote!(#krate::__private::Groups::having(&#shared, #offset)), offset),
            None => (add_search(&arm.pattern, &arm.source)?, 0),
        };
        branches.push(arm.branch(&found, offset, &krate)?);
    }
    Ok(quote!({
        #(#dependencies)*
        #(#modules)*
        // Unlike a `let`, a `match` keeps the temporaries of the user's expression alive.
        match #krate::__private::as_text((#text)) {
            #searched => {
                #setup
                #(#branches else)* { __core::option::Option::None }
            }
        }
    }))
}

fn read_arms(arguments: &[Argument], defaults: Options) -> Result<(Vec<Arm>, Options)> {
    let pairs = match arguments.as_chunks::<2>().0 {
        // A trailing comma.
        [pairs @ .., [last, value]] if is_punct(&last[0], ',') && carried(value).is_empty() => {
            pairs
        }
        pairs => pairs,
    };
    let count =
        pairs.iter().rposition(|[_, value]| !carried(value).is_empty()).ok_or_else(no_arms)?;
    let (arms, options) = pairs.split_at(count + 1);
    let options = Vec::from_iter(options.iter().map(|[option, _]| option.clone()));
    let options = apply_options(defaults, &options)?;
    let read = |[pattern, value]: &[Argument; 2]| {
        let (tokens, value) = (unwrapped(pattern), carried(value));
        if value.is_empty() {
            return Err(Error::over(&tokens, "expected `=>` and a value after this")
                .hint("options follow the last arm"));
        } else if matches!(&tokens[..], [only] if only.to_string() == "_") {
            return Err(Error::over(&tokens, "an arm needs a pattern")
                .hint("where no arm matches the result is `None`, so add `.unwrap_or(…)`"));
        }
        let source = Source::read(pattern)?;
        let pattern = parse(&source.text, &options).map_err(|error| source.error(error))?;
        Ok(Arm { source, pattern, value })
    };
    Ok((arms.iter().map(read).collect::<Result<_>>()?, options))
}

impl Arm {
    fn is_anchored(&self) -> bool {
        self.pattern.tree.hir.properties().look_set_prefix().contains(Look::Start)
    }

    /// `if … { … }`, where `found` is an `Option` of groups in which this arm's follow `offset`.
    fn branch(
        &self,
        found: &TokenStream,
        offset: usize,
        krate: &TokenStream,
    ) -> Result<TokenStream> {
        let (groups, value) = (local("__groups"), &self.value);
        let always = groups::always_present(&self.pattern);
        let mut bindings = TokenStream::new();
        for (index, name) in self.pattern.group_names.iter().enumerate() {
            let Some(name) = name else { continue };
            let (name, group) = (self.variable(name)?, offset + index);
            let method = if always[index] { quote!(borrow) } else { quote!(borrow_optional) };
            // A group that the arm does not read is no cause for a warning.
            bindings.extend(quote!(let #name = #groups.#method(#group); let _ = #name;));
        }
        // The `if` keeps rustc from calling `Some` unreachable where the value is a `return`.
        Ok(quote!(if let __core::option::Option::Some(#groups) = #found {
            #bindings
            __core::option::Option::Some(if true { #value } else { #krate::__private::never() })
        }))
    }

    /// The variable is in scope where the pattern was written, as those of `format!` are.
    fn variable(&self, name: &str) -> Result<Ident> {
        let parsed = syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}")));
        let mut variable: Ident = parsed.map_err(|_| {
            let problem = format!("the group name `{name}` cannot be that of a variable");
            self.source.error(problem).hint("rename the group")
        })?;
        variable.set_span(self.source.span());
        Ok(variable)
    }
}

/// A variable that the arms cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The user's expression, out of the square brackets in which the wrapper passes it.
fn carried(argument: &Argument) -> TokenStream {
    match &argument[..] {
        [TokenTree::Group(brackets)] => brackets.stream(),
        _ => TokenStream::new(),
    }
}

fn no_arms() -> Error {
    Error::new(Span::call_site(), format!("expected a text and arms, as in `{EXAMPLE}`"))
}
