//! `tdfa!` and `regex!`: parse, compile, emit.

use crate::emit::{self, Item};
use crate::input::{Head, Settings, Text};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{LitBool, Token, Visibility};
use tdfa_core::Notation;

pub(crate) fn expand(input: TokenStream, notation: Notation) -> TokenStream {
    let mut head = None;
    let parsed = (|input: ParseStream<'_>| parse(input, notation, &mut head)).parse2(input);
    let compiled =
        parsed.and_then(|(text, settings)| Ok((settings.compile(&[&text], text.span_at(0))?, text, settings)));
    match (compiled, head) {
        (Ok((plan, text, settings)), Some(head)) => emit::pattern(&Item { head, pattern: text.value, settings, plan }),
        (Ok((plan, text, settings)), None) => {
            let name = Ident::new(if notation == Notation::Tags { "Tdfa" } else { "Regex" }, Span::call_site());
            let head = Head { attributes: Vec::new(), visibility: Visibility::Inherited, name: name.clone() };
            let items = emit::pattern(&Item { head, pattern: text.value, settings, plan });
            quote!({ #items #name })
        }
        (Err(error), Some(head)) => stub(&head, notation, &error),
        (Err(error), None) => error.to_compile_error(),
    }
}

/// The head is kept even if what follows it is wrong.
fn parse(input: ParseStream<'_>, notation: Notation, head: &mut Option<Head>) -> syn::Result<(Text, Settings)> {
    let mut settings = Settings::new(notation, input.parse::<TokenTree>()?.into());
    settings.options.no_alloc = !input.parse::<LitBool>()?.value;
    *head = Head::parse(input)?;
    if head.is_some() {
        input.parse::<Token![=]>()?;
    }
    let text = input.parse()?;
    if head.is_some() && input.peek(Token![;]) {
        input.parse::<Token![;]>()?;
    } else if !input.is_empty() {
        input.parse::<Token![,]>()?;
        settings.parse(input)?;
    }
    Ok((text, settings))
}

/// The error stands in the type of the item, and rustc says nothing more about uses of such a type.
fn stub(head: &Head, notation: Notation, error: &syn::Error) -> TokenStream {
    let (Head { visibility, name, .. }, conditions) = (head, head.conditions());
    let (result, error) = (emit::result_name(name, notation), error.to_compile_error());
    quote! {
        #(#conditions)* #visibility type #name = [(); #error];
        #(#conditions)* #visibility type #result<'h> = #name;
        #(#conditions)* #visibility const #name: #name = loop {};
    }
}
