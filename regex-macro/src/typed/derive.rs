//! `#[derive(FromRegex)]`, in two steps.
//!
//! A derive gets no `$crate` and cannot see the target. So it only finds the library and hands the
//! item to the same `macro_rules!` wrapper as the other macros, which calls back with both.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use regex_syntax::hir::{Hir, Look};
use static_regex_compile::syntax::{Pattern, parse};
use static_regex_compile::{Caller, Options};

use super::attributes::Attributes;
use super::fields::{self, Binding, Conversion, in_derive, unraw};
use super::item::{Body, Fields, Item, Parameter, Variant, is_word};
use super::{crate_name, groups, search_module};
use crate::diagnostic::{Error, Result};
use crate::input::{Context, Source};

/// The first step.
pub fn forward(item: TokenStream) -> TokenStream {
    let attributes = Item::read(item.clone()).and_then(|item| Attributes::read(&item.attributes));
    let krate = attributes.and_then(|all| all.crate_path().map_or_else(crate_name::path, Ok));
    let expression = match krate {
        // The second step can get a span in the derive's expansion only from a token made here.
        Ok(krate) => quote!(#krate::__with_target!(from_regex [] { #item } derived)),
        Err(error) => error.into_expression(),
    };
    quote!(const _: () = #expression;)
}

/// The second step, which gives a block with the `impl` in it.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let (context, arguments) = Context::split(input)?;
    let Some([TokenTree::Group(item), marker]) = arguments.first().map(Vec::as_slice) else {
        return Err(Error::new(Span::call_site(), "use this macro through `#[derive(FromRegex)]`"));
    };
    let (item, derived) = (Item::read(item.stream())?, marker.span());
    // An `impl` even for a mistake, so that each call of `from_regex` is not a further error.
    let (bounds, body) = method_body(&item, &context, derived)
        .unwrap_or_else(|error| (Vec::new(), error.into_expression()));

    let (krate, name) = (&context.krate, in_derive(&item.name, derived));
    let parameters = item.parameters.iter().map(|parameter| &parameter.declaration);
    let arguments = item.parameters.iter().map(|parameter| &parameter.name);
    let declared_bounds = &item.bounds;
    // A field's type may be deprecated. Only where the user allows that, since `allow` is an error
    // under their `forbid`.
    let allow_deprecated = allows_deprecated(&item).then(|| quote!(#[allow(deprecated)]));
    Ok(quote!({
        // A binding may shadow a function but not a constant, so these hide any of the user's.
        fn __text() {}
        fn __groups() {}
        #[automatically_derived]
        #allow_deprecated
        impl<'__text, #(#(#parameters)*,)*> #krate::FromRegex<'__text> for #name<#(#(#arguments)*),*>
        where
            #(#(#declared_bounds)*,)*
            #(#bounds,)*
        {
            fn from_regex(
                __text: &'__text __core::primitive::str,
            ) -> __core::result::Result<Self, #krate::FromRegexError> {
                #body
            }
        }
    }))
}

fn allows_deprecated(item: &Item) -> bool {
    let (variants, own_fields): (&[Variant], &[_]) = match &item.body {
        Body::Struct(fields) => (&[], &fields.all),
        Body::Enum(variants) => (variants, &[]),
        Body::Union => return false,
    };
    let fields = variants.iter().flat_map(|each| &each.fields.all).chain(own_fields);
    let inner =
        variants.iter().map(|each| &each.attributes).chain(fields.map(|each| &each.attributes));
    item.attributes.iter().chain(inner.flatten()).any(|attribute| {
        (attribute.is("allow") || attribute.is("expect"))
            && mentions(attribute.tokens.iter().cloned().collect(), &|word| word == "deprecated")
    })
}

/// A struct, or one variant of an enum.
struct Case<'a> {
    variant: Option<&'a Ident>,
    source: Source,
    pattern: Pattern,
    bindings: Vec<Binding<'a>>,
}

impl<'a> Case<'a> {
    fn new(
        variant: Option<&'a Ident>,
        source: Source,
        fields: &'a Fields,
        options: &Options,
    ) -> Result<Self> {
        let pattern = parse(&source.text, options).map_err(|error| source.error(error))?;
        let bindings =
            if source.is_stand_in { Vec::new() } else { fields::bind(fields, &pattern, &source)? };
        Ok(Self { variant, source, pattern, bindings })
    }

    /// The value, where the case's own groups follow number `offset`.
    fn value(&self, type_name: &Ident, offset: usize, derived: Span) -> TokenStream {
        let path = [type_name].into_iter().chain(self.variant).map(unraw);
        let owner = path.collect::<Vec<_>>().join("::");
        let groups = Ident::new("__groups", Span::call_site());
        let fields =
            self.bindings.iter().map(|field| field.initializer(&groups, offset, &owner, derived));
        let variant = self.variant.iter().map(|name| in_derive(name, derived));
        quote_spanned!(derived=> Self #(::#variant)* { #(#fields,)* })
    }
}

/// The bounds that `from_regex` needs, and its body.
fn method_body(
    item: &Item,
    context: &Context,
    derived: Span,
) -> Result<(Vec<TokenStream>, TokenStream)> {
    let attributes = Attributes::read(&item.attributes)?;
    let options = attributes.options(Options { caller: Caller::Derive, ..context.defaults })?;
    let name = &item.name;
    let cases = match &item.body {
        Body::Struct(fields) => vec![Case::new(None, attributes.pattern(name)?, fields, &options)?],
        Body::Enum(all) => variants(name, all, &attributes, options)?,
        Body::Union => return Err(Error::on(name, "`FromRegex` needs a struct or an enum")),
    };

    let dependencies = cases.iter().map(|case| &case.source.dependencies);
    let krate = &context.krate;
    if cases.iter().any(|case| case.source.is_stand_in) {
        let no_match = quote!(__core::result::Result::Err(#krate::FromRegexError::NoMatch));
        return Ok((Vec::new(), quote!(#(#dependencies)* #no_match)));
    }

    let patterns = Vec::from_iter(cases.iter().map(|case| &case.pattern));
    let (pattern, offsets) =
        groups::alternatives(&patterns, [Look::Start, Look::End].map(Hir::look));
    let differs = |case: &&Case<'_>| {
        case.pattern.tree.sees_words() && case.pattern.tree.words != pattern.tree.words
    };
    if let Some(case) = cases.iter().find(differs) {
        let problem =
            "another variant has a word boundary under `perl`, whose words are not the same";
        return Err(case
            .source
            .error(problem)
            .hint("give the whole enum `perl`, or this variant `ascii`"));
    }
    let options = Options { prefix: true, suffix: true, ..options };
    let search = search_module(&pattern, &options, krate).map_err(|error| match &cases[..] {
        [only] => only.source.error(error),
        _ => Error::on(name, format!("in the patterns of `{name}` together: {error}")),
    })?;

    let mut values: Vec<_> = cases
        .iter()
        .zip(&offsets)
        .map(|(case, &offset)| case.value(name, offset, derived))
        .collect();
    let last = values.pop();
    let body = quote! {
        #(#dependencies)*
        mod __generated {
            #search
        }
        let __groups = __generated::search(__text).ok_or(#krate::FromRegexError::NoMatch)?;
        #(if __groups.has(#offsets) {
            return __core::result::Result::Ok(#values);
        })*
        __core::result::Result::Ok(#last)
    };
    let bindings = cases.iter().flat_map(|case| &case.bindings);
    Ok((bindings.filter_map(|binding| bound(binding, &item.parameters)).collect(), body))
}

fn variants<'a>(
    name: &Ident,
    all: &'a [Variant],
    shared: &Attributes,
    options: Options,
) -> Result<Vec<Case<'a>>> {
    if let Some(pattern) = shared.patterns.first() {
        return Err(
            Error::over(pattern, "an enum has no pattern of its own").hint("give each variant one")
        );
    }
    if all.is_empty() {
        return Err(Error::on(name, format!("`{name}` has no variant for a text to match")));
    }
    let read = |variant: &'a Variant| {
        let own = Attributes::read(&variant.attributes)?;
        let (problem, hint) = ("this applies to all variants", "move it to the enum's `#[regex]`");
        if let Some(path) = &own.crate_path {
            return Err(Error::over(path, problem).hint(hint));
        }
        own.refuse(&["engine", "optimize"], problem, hint)?;
        let source = own.pattern(&variant.name)?;
        Case::new(Some(&variant.name), source, &variant.fields, &own.options(options)?)
    };
    all.iter().map(read).collect()
}

fn bound(binding: &Binding<'_>, parameters: &[Parameter]) -> Option<TokenStream> {
    let is_parameter = |word: &Ident| {
        let word = word.to_string();
        parameters.iter().any(|each| matches!(&each.name[..], [only] if is_word(only, &word)))
    };
    match &binding.conversion {
        Conversion::Borrow(lifetime) => (!lifetime.is_empty()).then(|| quote!('__text: #lifetime)),
        Conversion::Parse(ty) => {
            mentions(ty.clone(), &is_parameter).then(|| quote!(#ty: __core::str::FromStr))
        }
    }
}

fn mentions(tokens: TokenStream, is_wanted: &impl Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        TokenTree::Ident(word) => is_wanted(&word),
        _ => false,
    })
}
