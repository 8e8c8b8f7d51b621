//! `#[derive(FromRegex)]`, in two steps.
//!
//! A derive gets no `$crate` and cannot see the target. So it only finds the library and hands the
//! item to the same `macro_rules!` wrapper as the other macros, which calls back with both.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use regex_syntax::hir::{Hir, Look};
use static_regex_compile::syntax::{Pattern, parse};
use static_regex_compile::{Caller, Options};
use syn::ext::IdentExt;
use syn::{Data, DataEnum, DeriveInput, Fields, Generics, Ident};

use super::attributes::Attributes;
use super::fields::{self, Binding, Conversion, in_derive};
use super::{crate_name, groups, search_module};
use crate::diagnostic::{Error, Result};
use crate::input::{Context, Source};

/// The first step.
pub fn forward(item: TokenStream) -> TokenStream {
    let attributes = read_item(item.clone()).and_then(|item| Attributes::read(&item.attrs));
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
    let (item, derived) = (read_item(item.stream())?, marker.span());
    // An `impl` even for a mistake, so that each call of `from_regex` is not a further error.
    let (bounds, body) = method_body(&item, &context, derived)
        .unwrap_or_else(|error| (Vec::new(), error.into_expression()));

    let (krate, name) = (&context.krate, in_derive(&item.ident, derived));
    let (_, arguments, where_clause) = item.generics.split_for_impl();
    let parameters = parameters(&item.generics);
    let declared_bounds = where_clause.iter().flat_map(|clause| &clause.predicates);
    // A field's type may be deprecated. Only where the user allows that, since `allow` is an error
    // under their `forbid`.
    let allow_deprecated = allows_deprecated(&item).then(|| quote!(#[allow(deprecated)]));
    Ok(quote!({
        // A binding may shadow a function but not a constant, so these hide any of the user's.
        fn __text() {}
        fn __groups() {}
        #[automatically_derived]
        #allow_deprecated
        impl<'__text, #parameters> #krate::FromRegex<'__text> for #name #arguments
        where
            #(#declared_bounds,)*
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

fn allows_deprecated(item: &DeriveInput) -> bool {
    let (variants, fields): (Vec<_>, Vec<_>) = match &item.data {
        Data::Struct(data) => (Vec::new(), data.fields.iter().collect()),
        Data::Enum(DataEnum { variants, .. }) => {
            (variants.iter().collect(), variants.iter().flat_map(|each| &each.fields).collect())
        }
        Data::Union(_) => return false,
    };
    let inner =
        variants.iter().map(|each| &each.attrs).chain(fields.iter().map(|each| &each.attrs));
    item.attrs.iter().chain(inner.flatten()).any(|attribute| {
        ["allow", "expect"].iter().any(|level| attribute.path().is_ident(level))
            && mentions(attribute.to_token_stream(), &|word| word == "deprecated")
    })
}

fn read_item(tokens: TokenStream) -> Result<DeriveInput> {
    syn::parse2(tokens).map_err(|error| Error::new(error.span(), error.to_string()))
}

/// The item's generic parameters as an `impl` declares them, without the angle brackets.
fn parameters(generics: &Generics) -> TokenStream {
    let mut tokens =
        generics.split_for_impl().0.into_token_stream().into_iter().skip(1).collect::<Vec<_>>();
    tokens.pop();
    tokens.into_iter().collect()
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
        let path = [type_name].into_iter().chain(self.variant).map(|name| name.unraw().to_string());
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
    item: &DeriveInput,
    context: &Context,
    derived: Span,
) -> Result<(Vec<TokenStream>, TokenStream)> {
    let attributes = Attributes::read(&item.attrs)?;
    let options = attributes.options(Options { caller: Caller::Derive, ..context.defaults })?;
    let name = &item.ident;
    let cases = match &item.data {
        Data::Struct(data) => {
            vec![Case::new(None, attributes.pattern(name)?, &data.fields, &options)?]
        }
        Data::Enum(data) => variants(name, data, &attributes, options)?,
        Data::Union(_) => return Err(Error::on(name, "`FromRegex` needs a struct or an enum")),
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
    Ok((bindings.filter_map(|binding| bound(binding, &item.generics)).collect(), body))
}

fn variants<'a>(
    name: &Ident,
    data: &'a DataEnum,
    shared: &Attributes,
    options: Options,
) -> Result<Vec<Case<'a>>> {
    if let Some(pattern) = shared.patterns.first() {
        return Err(
            Error::over(pattern, "an enum has no pattern of its own").hint("give each variant one")
        );
    }
    if data.variants.is_empty() {
        return Err(Error::on(name, format!("`{name}` has no variant for a text to match")));
    }
    let read = |variant: &'a syn::Variant| {
        let own = Attributes::read(&variant.attrs)?;
        let (problem, hint) = ("this applies to all variants", "move it to the enum's `#[regex]`");
        if let Some(path) = &own.crate_path {
            return Err(Error::over(path, problem).hint(hint));
        }
        own.refuse(&["engine", "optimize"], problem, hint)?;
        let source = own.pattern(&variant.ident)?;
        Case::new(Some(&variant.ident), source, &variant.fields, &own.options(options)?)
    };
    data.variants.iter().map(read).collect()
}

fn bound(binding: &Binding<'_>, generics: &Generics) -> Option<TokenStream> {
    let is_parameter = |word: &Ident| {
        generics.type_params().any(|parameter| parameter.ident == *word)
            || generics.const_params().any(|parameter| parameter.ident == *word)
    };
    match binding.conversion {
        Conversion::Borrow(lifetime) => lifetime.map(|lifetime| quote!('__text: #lifetime)),
        Conversion::Parse(ty) => {
            mentions(ty.to_token_stream(), &is_parameter).then(|| quote!(#ty: __core::str::FromStr))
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
