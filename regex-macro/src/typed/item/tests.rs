use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::*;

/// All that the derive reads of an item, spelled out.
fn outline(item: &Item) -> String {
    let attributes = |all: &[Attribute]| {
        all.iter().flat_map(|each| each.tokens.clone()).collect::<TokenStream>()
    };
    let fields = |fields: &Fields| {
        let each = fields.all.iter().map(|Field { attributes: own, name, ty }| {
            let own = attributes(own);
            quote!([#own #name: #(#ty)*])
        });
        let is_tuple = fields.is_tuple;
        quote!(#is_tuple #(#each)*)
    };
    let body = match &item.body {
        Body::Struct(own) => fields(own),
        Body::Enum(variants) => TokenStream::from_iter(variants.iter().map(|variant| {
            let (own, name) = (attributes(&variant.attributes), &variant.name);
            let fields = fields(&variant.fields);
            quote!([#own #name #fields])
        })),
        Body::Union => quote!(union),
    };
    let declared = item.parameters.iter().map(|each| &each.declaration);
    let names = item.parameters.iter().map(|each| &each.name);
    let (own, Item { name, bounds, .. }) = (attributes(&item.attributes), item);
    let all = quote!(#own #name #([#(#declared)*])* #([#(#names)*])* where #([#(#bounds)*])* #body);
    all.to_string().replace(' ', "")
}

fn read_by_syn(tokens: TokenStream) -> Item {
    fn listed(node: impl ToTokens) -> Vec<TokenTree> {
        node.into_token_stream().into_iter().collect()
    }
    let attributes = |all: &[syn::Attribute]| {
        all.iter().map(|each| Attribute { tokens: listed(each), contents: Vec::new() }).collect()
    };
    let fields = |fields: &syn::Fields| Fields {
        is_tuple: matches!(fields, syn::Fields::Unnamed(_)),
        all: Vec::from_iter(fields.iter().map(|field| Field {
            attributes: attributes(&field.attrs),
            name: field.ident.clone(),
            ty: listed(&field.ty),
        })),
    };
    let item: syn::DeriveInput = syn::parse2(tokens).unwrap();
    let parameters = item.generics.params.iter().map(|parameter| {
        let alone: syn::Generics = syn::parse_quote!(<#parameter>);
        let (declaration, name, _) = alone.split_for_impl();
        let inside = |tokens: Vec<TokenTree>| tokens[1..tokens.len() - 1].to_vec();
        Parameter { declaration: inside(listed(declaration)), name: inside(listed(name)) }
    });
    let bounds = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    Item {
        attributes: attributes(&item.attrs),
        name: item.ident.clone(),
        parameters: parameters.collect(),
        bounds: bounds.map(listed).collect(),
        body: match &item.data {
            syn::Data::Struct(data) => Body::Struct(fields(&data.fields)),
            syn::Data::Enum(data) => Body::Enum(Vec::from_iter(data.variants.iter().map(|each| {
                let (name, fields) = (each.ident.clone(), fields(&each.fields));
                Variant { attributes: attributes(&each.attrs), name, fields }
            }))),
            syn::Data::Union(_) => Body::Union,
        },
    }
}

fn check(tokens: TokenStream) {
    let ours = Item::read(tokens.clone()).ok().map(|item| outline(&item));
    assert_eq!(ours, Some(outline(&read_by_syn(tokens.clone()))), "{tokens}");
}

const ITEMS: [&str; 14] = [
    "struct A;",
    "pub(crate) struct A<>();",
    "/** Doc */ #[a::b(c, d)] pub(in a::b) struct A { #[e] pub(super) r#type: ::a::B, pub b: u8 }",
    "struct A(pub (u8, u8), pub(crate) (u8,), pub (crate::B), pub (), pub [u8; 1 << 2], ::a::B);",
    "struct A<'a, 'b: 'a, #[c] T: ?Sized + Into<Vec<u8>>, const N: usize,>(&'a &'b T, B<N, { N > 1 }>);",
    "struct A<T: Iterator<Item = u8> = B<u8, u8>, const N: i8 = -1, const M: bool = { 1 < 2 }>(T);",
    "struct A<F: Fn(u8, u8) -> B<u8, u8>> { a: fn() -> C<fn() -> u8, u8>, b: <F as B<u8, u8>>::C }",
    "struct A<T>(T) where T: B<u8, u8>, for<'a, 'b> &'a T: Fn() -> u8;",
    "struct A<T> where (T, T): B, m! { T }: B, { a: m!(a, b), }",
    "struct A where [u8; 1]: B;",
    "enum A<T> where T: B {}",
    "enum A { #[a] B, C(u8, D<u8, u8>), E { #[f] g: u8 }, H() = 3, }",
    "enum A { B = 1 << 2, C = (1 < 2) as u8, D = e::<F, G>() >> 1, H = 1 + <I as J<K, L>>::M, N = 1 as O<P, Q>, \
     R = if S < T { 1 } else { 2 }, U = 1 as u8 + V << <W<X, Y>>::Z, Last }",
    "union A { b: u8, c: i8 }",
];

#[test]
fn items_are_read_as_syn_reads_them() {
    ITEMS.iter().for_each(|item| check(item.parse().unwrap()));
}

#[test]
fn so_are_the_invisible_groups_of_macro_rules() {
    let passed = |tokens| Group::new(Delimiter::None, tokens);
    let (ty, meta) = (passed(quote!(Option<B<u8, u8>>)), passed(quote!(regex("a"))));
    for vis in [quote!(), quote!(pub), quote!(pub(crate))].map(passed) {
        check(quote!(#[#meta] #vis struct A<T = #ty>(#vis #ty, #ty, #vis u8, pub #ty);));
        check(quote!(#vis struct A where #ty: B { #[#meta] #vis a: #ty }));
        let item = Item::read(quote!(#[#meta] #[regex::b] #vis enum A {})).ok().unwrap();
        assert!(item.attributes[0].is("regex") && !item.attributes[1].is("regex"));
    }
}

/// An editor expands the derive while the item is being typed.
#[test]
fn an_unfinished_item_is_read_or_refused() {
    for item in ITEMS {
        let tokens = Vec::from_iter(item.parse::<TokenStream>().unwrap());
        let name = Item::read(tokens.iter().cloned().collect()).ok().unwrap().name;
        let named_at = tokens.iter().position(|token| is_word(token, "A")).unwrap();
        for length in 0..tokens.len() {
            let read = Item::read(tokens[..length].iter().cloned().collect()).ok();
            assert_eq!(read.map(|item| item.name), (length > named_at).then(|| name.clone()));
        }
    }
}
