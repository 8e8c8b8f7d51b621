//! Pairs the fields of a struct or variant with its pattern's groups.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use static_regex_compile::syntax::{Pattern, nearest};

use super::groups;
use super::item::{Field, Fields, is_word, skip, take_until};
use crate::diagnostic::{Error, Result};
use crate::input::{Source, is_punct, unwrapped};

/// A field, and the group that fills it.
pub struct Binding<'a> {
    /// A tuple's field has none, and takes the group of its own number from 1.
    name: Option<&'a Ident>,
    group: usize,
    optional: bool,
    pub conversion: Conversion,
}

pub enum Conversion {
    /// A `&str`, with this lifetime or none.
    Borrow(TokenStream),
    /// This type's `FromStr`.
    Parse(TokenStream),
}

pub fn bind<'a>(
    fields: &'a Fields,
    pattern: &Pattern,
    source: &Source,
) -> Result<Vec<Binding<'a>>> {
    let group_count = pattern.group_names.len() - 1;
    if fields.is_tuple && fields.all.len() != group_count {
        return Err(wrong_count(fields.all.len(), group_count, source));
    }
    let always_present = groups::always_present(pattern);
    let bind_one = |(position, field): (usize, &'a Field)| {
        if let Some(attribute) = field.attributes.iter().find(|attribute| attribute.is("regex")) {
            return Err(Error::over(&attribute.tokens, "a field takes no `#[regex]` attribute")
                .hint("its group goes in the pattern of the struct or variant"));
        }
        let name = field.name.as_ref();
        let group = name.map_or(Ok(position + 1), |name| named_group(name, pattern))?;
        let inner = option_argument(&field.ty);
        if inner.is_none() && !always_present[group] {
            let label = pattern.group_names[group].as_ref().map(|name| format!("`{name}`"));
            let label = label.unwrap_or_else(|| group.to_string());
            let problem = format!("group {label} is not part of every match");
            return Err(Error::over(&field.ty, problem).hint(
                "make the field an `Option`, or move the group out of any `|`, `?`, `*` or `{0,n}`",
            ));
        }
        let conversion = conversion(inner.as_ref().unwrap_or(&field.ty))?;
        Ok(Binding { name, group, optional: inner.is_some(), conversion })
    };
    fields.all.iter().enumerate().map(bind_one).collect()
}

impl Binding<'_> {
    /// `member: value`, read from `groups`, in which this pattern's groups follow number `offset`.
    pub fn initializer(
        &self,
        groups: &Ident,
        offset: usize,
        owner: &str,
        derived: Span,
    ) -> TokenStream {
        let group = offset + self.group;
        let mut member: TokenTree = match self.name {
            Some(name) => name.clone().into(),
            None => Literal::usize_unsuffixed(self.group - 1).into(),
        };
        let value = match (&self.conversion, self.optional) {
            (Conversion::Borrow(_), false) => quote!(#groups.borrow(#group)),
            (Conversion::Borrow(_), true) => quote!(#groups.borrow_optional(#group)),
            (Conversion::Parse(ty), optional) => {
                let field = format!("{owner}.{}", unraw(&member));
                let method = if optional { quote!(parse_optional) } else { quote!(parse) };
                // A missing `FromStr` is reported on the type, yet lints see generated code.
                let first = ty.clone().into_iter().next().map_or(derived, |first| first.span());
                let span = Span::call_site().located_at(first);
                quote_spanned!(span=> #groups.#method::<#ty>(#group, #field)?)
            }
        };
        member.set_span(self.name.map_or(derived, |name| in_derive(name, derived).span()));
        quote_spanned!(derived=> #member: { #value })
    }
}

fn wrong_count(fields: usize, groups: usize, source: &Source) -> Error {
    let plural = |count| if count == 1 { "" } else { "s" };
    let error = source.error(format!(
        "the pattern has {groups} group{} for {fields} field{}",
        plural(groups),
        plural(fields)
    ));
    error.hint(if groups > fields {
        "tuple fields take the groups in order; write `(?:...)` for a group that fills no field"
    } else {
        "tuple fields take the groups in order, so each needs its own `(...)`"
    })
}

fn named_group(field: &Ident, pattern: &Pattern) -> Result<usize> {
    let name = unraw(field);
    let names = &pattern.group_names;
    names.iter().position(|group| group.as_ref() == Some(&name)).ok_or_else(|| {
        let hint = match nearest(&name, names.iter().flatten().map(String::as_str)) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => format!("mark its part of the pattern with `(?<{name}>...)`"),
        };
        Error::on(field, format!("the pattern has no group named `{name}`")).hint(hint)
    })
}

fn conversion(ty: &[TokenTree]) -> Result<Conversion> {
    let mut rest = &unwrapped(ty)[..];
    if !skip('&', &mut rest) {
        return Ok(Conversion::Parse(ty.iter().cloned().collect()));
    }
    let has_lifetime = rest.first().is_some_and(|first| is_punct(first, '\''));
    let lifetime = rest.split_off(..2 * usize::from(has_lifetime)).unwrap_or_default();
    if !is_path_to("str", &unwrapped(rest)) {
        return Err(Error::over(ty, "a field can borrow from the text only as a `&str`"));
    }
    Ok(Conversion::Borrow(lifetime.iter().cloned().collect()))
}

/// The `T` of a type spelled `Option<T>`. A macro sees no further, so not through an alias.
fn option_argument(ty: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let mut rest = &unwrapped(ty)[..];
    let (path, mut arguments) = (take_until('<', &mut rest), take_until('>', &mut rest));
    let is_option = is_path_to("Option", path) && !arguments.is_empty() && rest.is_empty();
    is_option.then(|| take_until(',', &mut arguments).to_vec())
}

/// Whether the tokens are a path whose last segment is `name`, perhaps with the `::` of a turbofish after it.
fn is_path_to(name: &str, tokens: &[TokenTree]) -> bool {
    let mut segments = tokens.split(|token| is_punct(token, ':')).filter(|part| !part.is_empty());
    matches!(segments.next_back(), Some([last]) if is_word(last, name))
        && segments.all(|segment| matches!(segment, [TokenTree::Ident(_)]))
}

/// A name without the `r#` of `r#type`.
pub fn unraw(name: &impl ToString) -> String {
    name.to_string().trim_start_matches("r#").to_string()
}

/// `name` as derived code has it, where rustc does not warn that it is deprecated.
pub fn in_derive(name: &Ident, derived: Span) -> Ident {
    let mut name = name.clone();
    name.set_span(derived.located_at(name.span()));
    name
}
