//! `tdfa!` and `regex!`: parse, compile, expand.

mod docs;
mod expand;
mod item;
mod parse;
mod result;

use crate::input::Head;
use item::Item;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Visibility;
use syn::parse::{ParseStream, Parser};
use tdfa_core::Notation;

pub(crate) fn expand(input: TokenStream, notation: Notation) -> TokenStream {
    let mut head = None;
    let compiled =
        (|input: ParseStream<'_>| parse::invocation(input, notation, &mut head)).parse2(input).and_then(|parsed| {
            let plan = parsed.settings.run(tdfa_core::compile, &[&parsed.text], parsed.text.span_at(0))?;
            Ok((parsed, plan))
        });
    match (compiled, head) {
        (Ok((parsed, plan)), Some(head)) => expand::items(&Item::new(head, parsed, plan)),
        (Ok((parsed, plan)), None) => {
            let name = Ident::new(if notation == Notation::Tags { "Tdfa" } else { "Regex" }, Span::call_site());
            let head = Head { attributes: Vec::new(), visibility: Visibility::Inherited, name: name.clone() };
            let items = expand::items(&Item::new(head, parsed, plan));
            quote!({ #items #name })
        }
        (Err(error), Some(head)) => expand::stub(&head, notation, &error),
        (Err(error), None) => error.to_compile_error(),
    }
}
