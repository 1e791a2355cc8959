//! `#[derive(Lexer)]`: parse, compile, validate, expand.

mod expand;
mod parse;
mod validate;

use crate::emit::private_scope;
use crate::input::Settings;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use tdfa_core::Notation;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let mut settings = Settings::new(Notation::Lexer, quote!(::tdfa));
    let items = derive(&input, &mut settings).unwrap_or_else(|error| expand::stub(&input, error));
    private_scope(&settings.path, &items)
}

fn derive(input: &DeriveInput, settings: &mut Settings) -> syn::Result<TokenStream> {
    let rules = parse::rules(input, settings)?;
    let (patterns, whole): (Vec<_>, _) = (rules.iter().map(|rule| &rule.text).collect(), input.ident.span());
    let lists = validate::list_fields(&rules, settings);

    // A derive cannot see the crate's features, so it asks for an allocator only if it must.
    settings.options.no_alloc = lists.is_none();
    let (plan, without_alloc) = match (settings.compile(&patterns, whole), lists) {
        (Ok(plan), None) => (plan, None),
        (Ok(plan), Some(span)) => (
            plan,
            Some(syn::Error::new(span, "a `Vec` field needs an allocator\nhelp: enable the feature `alloc` of tdfa")),
        ),
        (Err(error), _) => {
            settings.options.no_alloc = false;
            (settings.compile(&patterns, whole)?, Some(error))
        }
    };
    validate::rules(&rules, &plan)?;
    let items = expand::implementation(input, &rules, &plan, &settings.options);
    Ok(match without_alloc.map(|error| expand::stub(input, error)) {
        Some(stub) => quote!(__tdfa::alloc_only! { { #items } else { #stub } }),
        None => items,
    })
}

/// All the errors as one, if there are any.
fn gathered(errors: impl IntoIterator<Item = syn::Error>) -> syn::Result<()> {
    let combined = errors.into_iter().reduce(|mut all, error| {
        all.combine(error);
        all
    });
    combined.map_or(Ok(()), Err)
}
