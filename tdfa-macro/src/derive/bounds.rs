//! What a generic type must require of its parameters, so that its fields can be made.

use super::fields::{Conversion, Count, Field};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, WherePredicate};

/// The predicates that `field` adds to the `where` clause of `input`.
pub(super) fn of(field: &Field<'_>, input: &DeriveInput, runtime: &TokenStream) -> Vec<TokenStream> {
    let (item, generics) = (field.item, &input.generics);
    let parameters: Vec<&Ident> =
        generics.type_params().map(|parameter| &parameter.ident).filter(|name| mentions(item, name)).collect();
    // A bound on a type that holds this one would be circular.
    if parameters.is_empty() || mentions(item, &input.ident) {
        return Vec::new();
    }
    // A type with a lifetime may derive `Parse`, and have no `FromStr`. The user's own bounds are then enough.
    let borrows = generics.lifetimes().any(|parameter| mentions(item, &parameter.lifetime.ident));
    let is_bounded = borrows && parameters.iter().all(|name| is_from_str(name, input));
    let is_parsed = matches!(field.conversion, Conversion::ByType) && !field.has_no_group.get() && !is_bounded;
    let parsed = is_parsed.then(|| quote!(#item: #runtime::core::str::FromStr));
    let default =
        (field.has_default && field.count == Count::One).then(|| quote!(#item: #runtime::core::default::Default));
    parsed.into_iter().chain(default).collect()
}

/// Whether the user has written that the parameter `name` implements `FromStr`.
fn is_from_str(name: &Ident, input: &DeriveInput) -> bool {
    let declared =
        input.generics.type_params().filter(|parameter| parameter.ident == *name).map(|parameter| &parameter.bounds);
    let clauses =
        input.generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter_map(
            |predicate| match predicate {
                WherePredicate::Type(predicate) if mentions(&predicate.bounded_ty, name) => Some(&predicate.bounds),
                _ => None,
            },
        );
    declared.chain(clauses).any(|bounds| mentions(bounds, &Ident::new("FromStr", name.span())))
}

fn mentions(tokens: &dyn ToTokens, name: &Ident) -> bool {
    tokens.to_token_stream().into_iter().any(|token| match token {
        TokenTree::Ident(own) => own == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}
