//! `#[derive(Lexer)]`: parse, compile, validate, expand.

mod errors;
mod expand;
mod parse;
mod validate;

use crate::input::Settings;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{DeriveInput, LitBool};
use tdfa_core::Notation;

/// A derive cannot see the crate's features, so it hands the enum to a macro of the facade, which can.
pub(crate) fn through_facade(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let mut settings = Settings::new(Notation::Lexer, true);
    // Any mistake is reported when the options are read again.
    let _ = parse::options(&input, &mut settings);
    let facade = settings.crate_path.map_or(quote!(::tdfa), |path| quote!(#path));
    quote!(#facade::__private::derive_lexer! { #tokens })
}

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let parse = |input: ParseStream<'_>| Ok((input.parse::<TokenTree>()?, input.parse::<LitBool>()?, input.parse()?));
    let (facade, has_alloc, input): (_, _, DeriveInput) = match parse.parse2(tokens) {
        Ok(parts) => parts,
        Err(error) => return error.to_compile_error(),
    };
    let runtime = quote!(#facade::__private);
    derive(&runtime, &input, has_alloc.value).unwrap_or_else(|error| expand::stub(&runtime, &input, error))
}

fn derive(runtime: &TokenStream, input: &DeriveInput, has_alloc: bool) -> syn::Result<TokenStream> {
    let mut settings = Settings::new(Notation::Lexer, has_alloc);
    parse::options(input, &mut settings)?;
    let rules = parse::rules(input, &settings)?;
    let patterns: Vec<_> = rules.iter().map(|rule| &rule.text).collect();
    let whole = input.ident.span();
    settings.options.history =
        validate::histories(&rules, has_alloc, || settings.run(tdfa_core::group_names, &patterns, whole))?;
    let plan = settings.run(tdfa_core::compile, &patterns, whole)?;
    validate::rules(&rules, &plan)?;
    Ok(expand::implementation(runtime, input, &rules, &plan, &settings.options))
}
