//! `regex_switch!`: the first arm whose pattern matches, with its named groups as variables.
//!
//! Of alternatives that start at the same place, the first that matches wins. So the arms that are
//! anchored at the start become one alternation, and one search settles them all. That would not
//! do for the others: on `"ba"`, `a|b` finds the second arm's match.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_syntax::hir::{Hir, Look};
use static_regex_compile::Options;
use static_regex_compile::syntax::{Pattern, parse};

use super::{groups, imports, search_module};
use crate::diagnostic::{Error, Result};
use crate::input::{Context, Dialect, Source, apply_options, is_punct};
use crate::{emit, expression};

struct Arm {
    source: Source,
    pattern: Pattern,
    /// In brackets that have the span of its `=>`.
    value: Group,
}

/// The input is as [`bracketed`](crate::input::arms::bracketed) gives it.
///
/// One function finds the arm and its groups. The values are then the arms of a real `match`, so that rustc checks
/// and blames them as it does any others.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (Context { krate, defaults, dialect }, arguments) = Context::split(input)?;
    let misuse = || Error::new(Span::call_site(), "use this macro through `static-regex`");
    let (text, mut rest) = arguments.split_first().ok_or_else(misuse)?;
    let (text, mut written) = (brackets(text).ok_or_else(misuse)?, Vec::new());
    while let [pattern, value, later @ ..] = rest
        && let Some(value) = brackets(value)
    {
        let source = if is_punct(&pattern[0], ',') {
            Source::stand_in(Error::new(value.span(), "expected a pattern before `=>`"))
        } else {
            Source::read_in(dialect, pattern)?
        };
        written.push((source, value.clone()));
        rest = later;
    }
    let defaults = written.iter().fold(defaults, |options, (source, _)| source.applied_to(options));
    let (options, mut arms) = (apply_options(defaults, rest)?, Vec::new());
    let mut dependencies = TokenStream::new();
    for (source, value) in written {
        let pattern = parse(&source.text, &options).map_err(|error| source.error(error))?;
        dependencies.extend(source.dependencies.clone());
        // An editor cannot know the variables of an arm whose pattern it lacks, so it sees no such arm.
        arms.extend((!source.is_stand_in).then_some(Arm { source, pattern, value }));
    }

    let module = emit::module(&krate, &chooser(&arms, &options, &krate)?);
    let choose = expression(&krate, quote!(#dependencies #module __static_regex::choose));
    let [chosen, groups] =
        ["__chosen", "__groups"].map(|name| Ident::new(name, Span::mixed_site()));
    let mut branches = TokenStream::new();
    for (index, arm) in arms.iter().enumerate() {
        // lazy-regex's variables are in scope where the call was written.
        let scope = if dialect == Dialect::Lazy { text.span() } else { arm.source.span() };
        let (bindings, value) = (arm.bindings(&groups, scope, dialect)?, arm.value());
        branches.extend(quote!(#index => { #bindings #value }));
    }
    let (text, private) = (text.stream(), quote!(#krate::__private));
    // `never` also keeps rustc from calling `Some` unreachable where each value is a `return`.
    Ok(quote!(match (#choose)((#text)) {
        #private::Some((#chosen, #groups)) => {
            #private::Some(match #chosen { #branches _ => #private::never() })
        }
        #private::None => #private::None,
    }))
}

/// Defines `choose`, which gives the index of the first arm that matches, and its named groups.
fn chooser(arms: &[Arm], options: &Options, krate: &TokenStream) -> Result<TokenStream> {
    let (mut modules, mut steps) = (Vec::new(), TokenStream::new());
    let mut add_search = |pattern: &Pattern, blamed: &Source| {
        let name = format_ident!("search{}", modules.len());
        let items = search_module(pattern, options, krate).map_err(|why| blamed.error(why))?;
        modules.push(quote!(mod #name { #items }));
        Ok(quote!(#name::search(text)))
    };

    let anchored: Vec<&Arm> = arms.iter().filter(|arm| arm.is_anchored()).collect();
    let patterns = Vec::from_iter(anchored.iter().map(|arm| &arm.pattern));
    let (any, offsets) = groups::alternatives(&patterns, [Hir::look(Look::Start), Hir::empty()]);
    if let Some(last) = anchored.last() {
        let search = add_search(&any, &last.source)?;
        steps.extend(quote!(let shared = #search;));
    }
    let widest = arms.iter().map(|arm| arm.named_groups().count()).max().unwrap_or(0);
    let mut offsets = offsets.into_iter();
    for (index, arm) in arms.iter().enumerate() {
        let (found, offset) = match arm.is_anchored().then(|| offsets.next()).flatten() {
            Some(offset) => (quote!(Groups::having(&shared, #offset)), offset),
            None => (add_search(&arm.pattern, &arm.source)?, 0),
        };
        let named = arm.named_groups().map(|(group, _)| offset + group);
        let mut values = Vec::from_iter(named.map(|group| quote!(groups.borrow_optional(#group))));
        values.resize(widest, quote!(None));
        steps.extend(quote!(if let Some(groups) = #found {
            return Some((#index, [#(#values),*]));
        }));
    }
    let imports = imports(options, krate);
    Ok(quote! {
        #imports
        #(#modules)*
        #[inline]
        pub fn choose(text: &Haystack) -> Option<(usize, [Option<&Haystack>; #widest])> {
            #steps
            None
        }
    })
}

impl Arm {
    fn is_anchored(&self) -> bool {
        self.pattern.tree.hir.properties().look_set_prefix().contains(Look::Start)
    }

    /// In parentheses, where a block draws no warning of unused braces. rustc blames those for a value that
    /// breaks off, so they stand at the arm.
    fn value(&self) -> Group {
        let mut value = Group::new(Delimiter::Parenthesis, self.value.stream());
        value.set_span(Span::call_site().located_at(self.value.span()));
        value
    }

    fn named_groups(&self) -> impl Iterator<Item = (usize, &str)> {
        let names = self.pattern.group_names.iter().enumerate();
        names.filter_map(|(group, name)| Some((group, name.as_deref()?)))
    }

    /// A `let` for each named group, from the array of `groups`. The variables are visible to the code that has the
    /// hygiene of `scope`, as those of `format!` are to its string.
    fn bindings(&self, groups: &Ident, scope: Span, dialect: Dialect) -> Result<TokenStream> {
        let (always, mut bindings) = (groups::always_present(&self.pattern), TokenStream::new());
        for (index, (group, name)) in self.named_groups().enumerate() {
            if !is_variable(name) {
                let problem = format!("the group name `{name}` cannot be that of a variable");
                return Err(self.source.error(problem).hint("rename the group"));
            }
            let variable = Ident::new_raw(name, scope);
            let is_lazy = dialect == Dialect::Lazy;
            let unwrap = (always[group] || is_lazy).then(|| quote!(.unwrap_or_default()));
            let allow = (is_lazy && name.contains(char::is_uppercase))
                .then(|| quote!(#[allow(non_snake_case)]));
            // A group that the arm does not read is no cause for a warning.
            bindings
                .extend(quote!(#allow let #variable = #groups[#index] #unwrap; let _ = #variable;));
        }
        Ok(bindings)
    }
}

fn brackets(argument: &[TokenTree]) -> Option<&Group> {
    match argument {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => Some(group),
        _ => None,
    }
}

/// Whether `r#name` is an identifier.
fn is_variable(name: &str) -> bool {
    name.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first))
        && name.chars().all(unicode_ident::is_xid_continue)
        && !["_", "crate", "self", "Self", "super"].contains(&name)
}
