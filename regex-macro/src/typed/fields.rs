//! Pairs the fields of a struct or variant with its pattern's groups.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use static_regex_compile::syntax::{Pattern, nearest};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{
    Field, Fields, GenericArgument, Index, Lifetime, Member, PathArguments, PathSegment, Type,
};

use super::{attributes, groups};
use crate::diagnostic::{Error, Result};
use crate::input::Source;

/// A field, and the group that fills it.
pub struct Binding<'a> {
    member: Member,
    group: usize,
    optional: bool,
    pub conversion: Conversion<'a>,
}

pub enum Conversion<'a> {
    Borrow(Option<&'a Lifetime>),
    Parse(&'a Type),
}

pub fn bind<'a>(
    fields: &'a Fields,
    pattern: &Pattern,
    source: &Source,
) -> Result<Vec<Binding<'a>>> {
    let group_count = pattern.group_names.len() - 1;
    if matches!(fields, Fields::Unnamed(_)) && fields.len() != group_count {
        return Err(wrong_count(fields.len(), group_count, source));
    }
    let always_present = groups::always_present(pattern);
    let bind_one = |(field, member): (&'a Field, Member)| {
        if let Some(attribute) = field.attrs.iter().find(|attribute| attributes::is_ours(attribute))
        {
            return Err(Error::on(attribute, "a field takes no `#[regex]` attribute")
                .hint("its group goes in the pattern of the struct or variant"));
        }
        let group = match &member {
            Member::Named(name) => named_group(name, pattern)?,
            Member::Unnamed(position) => position.index as usize + 1,
        };
        let inner = option_argument(&field.ty);
        if inner.is_none() && !always_present[group] {
            let label = pattern.group_names[group].as_ref().map(|name| format!("`{name}`"));
            let label = label.unwrap_or_else(|| group.to_string());
            let problem = format!("group {label} is not part of every match");
            return Err(Error::on(&field.ty, problem).hint(
                "make the field an `Option`, or move the group out of any `|`, `?`, `*` or `{0,n}`",
            ));
        }
        let conversion = conversion(inner.unwrap_or(&field.ty))?;
        Ok(Binding { member, group, optional: inner.is_some(), conversion })
    };
    fields.iter().zip(fields.members()).map(bind_one).collect()
}

impl Binding<'_> {
    /// `member: value`, read from `groups`, in which this pattern's groups follow number `offset`.
    pub fn initializer(
        &self,
        groups: &syn::Ident,
        offset: usize,
        owner: &str,
        derived: Span,
    ) -> TokenStream {
        let (member, group) = (&self.member, offset + self.group);
        let value = match (&self.conversion, self.optional) {
            (Conversion::Borrow(_), false) => quote!(#groups.borrow(#group)),
            (Conversion::Borrow(_), true) => quote!(#groups.borrow_optional(#group)),
            (Conversion::Parse(ty), optional) => {
                let field = match member {
                    Member::Named(name) => format!("{owner}.{}", name.unraw()),
                    Member::Unnamed(position) => format!("{owner}.{}", position.index),
                };
                let method = if optional { quote!(parse_optional) } else { quote!(parse) };
                // A missing `FromStr` is reported on the type, yet lints see generated code.
                let span = Span::call_site().located_at(ty.span());
                quote_spanned!(span=> #groups.#method::<#ty>(#group, #field)?)
            }
        };
        let member = match member {
            Member::Named(name) => Member::Named(in_derive(name, derived)),
            Member::Unnamed(position) => Member::Unnamed(Index { span: derived, ..*position }),
        };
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

fn named_group(field: &syn::Ident, pattern: &Pattern) -> Result<usize> {
    let name = field.unraw().to_string();
    let names = &pattern.group_names;
    names.iter().position(|group| group.as_ref() == Some(&name)).ok_or_else(|| {
        let hint = match nearest(&name, names.iter().flatten().map(String::as_str)) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => format!("mark its part of the pattern with `(?<{name}>...)`"),
        };
        Error::on(field, format!("the pattern has no group named `{name}`")).hint(hint)
    })
}

fn conversion(ty: &Type) -> Result<Conversion<'_>> {
    let Type::Reference(reference) = bare(ty) else { return Ok(Conversion::Parse(ty)) };
    if reference.mutability.is_some() || segment_named("str", &reference.elem).is_none() {
        return Err(Error::on(ty, "a field can borrow from the text only as a `&str`"));
    }
    Ok(Conversion::Borrow(reference.lifetime.as_ref()))
}

/// The `T` of a type spelled `Option<T>`. A macro sees no further, so not through an alias.
fn option_argument(ty: &Type) -> Option<&Type> {
    let last = segment_named("Option", ty)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

/// The last segment of the type's path, if it is called `name`.
fn segment_named<'a>(name: &str, ty: &'a Type) -> Option<&'a PathSegment> {
    let Type::Path(ty) = bare(ty) else { return None };
    ty.path.segments.last().filter(|segment| segment.ident == name)
}

/// Without parentheses, or the invisible ones around a `macro_rules!` argument.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(group) => bare(&group.elem),
        _ => ty,
    }
}

/// `name` as derived code has it, where rustc does not warn that it is deprecated.
pub fn in_derive(name: &Ident, derived: Span) -> Ident {
    let mut name = name.clone();
    name.set_span(derived.located_at(name.span()));
    name
}
