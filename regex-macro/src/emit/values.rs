//! Prints plain values, and the structs of a plan field by field.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use static_regex_core::target::SMALL;

/// A value as a constant expression.
pub trait Print {
    fn print(&self) -> TokenStream;
}

/// A struct literal with these fields of `$value`. Each is printed by the function after its name, or else
/// by [`Print`]. Further fields follow a semicolon, as they would stand in `quote!`.
macro_rules! literal {
    ($value:expr => $($path:ident)::+ { $($field:ident $(: $print:path)?),* $(; $($more:tt)*)? }) => {{
        let fields = [$((stringify!($field), literal!(@print &$value.$field $(, $print)?))),*];
        let fields = $crate::emit::values::fields(&fields);
        quote::quote!($($path)::+ { #fields $($($more)*)? })
    }};
    (@print $field:expr) => { $crate::emit::values::Print::print($field) };
    (@print $field:expr, $print:path) => { $print($field) };
}

/// Implements [`Print`] for each type by `literal!`.
macro_rules! prints {
    ($($type:ty => $($path:ident)::+ { $($fields:tt)* })*) => {$(
        impl $crate::emit::values::Print for $type {
            fn print(&self) -> proc_macro2::TokenStream {
                literal!(self => $($path)::+ { $($fields)* })
            }
        }
    )*};
}

pub fn fields(fields: &[(&str, TokenStream)]) -> TokenStream {
    let field = |(name, value): &(&str, TokenStream)| {
        let name = Ident::new(name, Span::call_site());
        quote!(#name: #value,)
    };
    fields.iter().map(field).collect()
}

macro_rules! as_they_are {
    ($($type:ty),*) => {$(
        impl Print for $type {
            fn print(&self) -> TokenStream {
                self.to_token_stream()
            }
        }
    )*};
}

as_they_are!(bool, u8, u16, u32, u64, String, TokenStream);

impl Print for usize {
    fn print(&self) -> TokenStream {
        number(*self)
    }
}

impl<const N: usize> Print for [u8; N] {
    fn print(&self) -> TokenStream {
        let table = bytes(self);
        quote!(*#table)
    }
}

impl Print for Vec<u8> {
    fn print(&self) -> TokenStream {
        bytes(self)
    }
}

impl<T: Print> Print for Option<T> {
    fn print(&self) -> TokenStream {
        match self.as_ref().map(T::print) {
            Some(value) => quote!(Some(#value)),
            None => quote!(None),
        }
    }
}

pub fn array(items: &[impl Print]) -> TokenStream {
    let items = items.iter().map(Print::print);
    quote!([#(#items),*])
}

pub fn slice(items: &[impl Print]) -> TokenStream {
    let array = array(items);
    quote!(&#array)
}

/// A byte string, which costs the compiler next to nothing.
pub fn bytes(table: &[u8]) -> TokenStream {
    checked(Literal::byte_string(table), table.len())
}

/// Unsuffixed, so that the output does not depend on the host's `usize`.
pub fn number(value: usize) -> TokenStream {
    checked(Literal::usize_unsuffixed(value), value)
}

/// A `usize` with its suffix, which spares the compiler the inference for an operator.
pub fn operand(value: usize) -> TokenStream {
    checked(Literal::usize_suffixed(value), value)
}

/// A limit on a length, which may be more than the target can count and then stands for none.
pub fn limit(&count: &usize) -> TokenStream {
    let literal = Literal::u64_unsuffixed(count as u64);
    match count {
        usize::MAX => quote!(target::UNLIMITED),
        ..=SMALL => literal.into_token_stream(),
        _ => quote!(target::limit(#literal)),
    }
}

/// `literal`, or on a target that cannot address `size` bytes, a compile error that says so.
fn checked(literal: Literal, size: usize) -> TokenStream {
    if size > SMALL { quote!(self::large!(#literal)) } else { literal.into_token_stream() }
}
