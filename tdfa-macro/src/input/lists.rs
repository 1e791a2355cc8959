//! The punctuation of options.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Token, parenthesized};

pub(crate) fn after_equals(input: ParseStream<'_>) -> syn::Result<ParseStream<'_>> {
    let missing = |_| input.error("expected `=`\nhelp: this is written `name = value`");
    input.parse::<Token![=]>().map(|_| input).map_err(missing)
}

pub(crate) fn list(
    input: ParseStream<'_>,
    mut item: impl FnMut(ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    while !input.is_empty() {
        item(input)?;
        if input.peek(Token![;]) && !input.peek2(Ident::peek_any) {
            input.parse::<Token![;]>()?;
        } else if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

pub(crate) fn parenthesized_list(
    input: ParseStream<'_>,
    item: impl FnMut(ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    let content;
    parenthesized!(content in input);
    list(&content, item)
}
