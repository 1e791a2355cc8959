//! `tdfa!` and `regex!`: parse, compile, expand.

mod docs;
mod expand;
mod item;
mod result;
mod unit_struct;

use crate::input::{Call, Head, Macro, Settings, Text};
use item::Item;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Token;
use syn::parse::{ParseStream, Parser};
use tdfa_core::Notation;

pub(crate) use docs::fenced;
pub(crate) use unit_struct::UnitStruct;

/// The name of the expression form's struct, which is all that rustc shows where two patterns must have one type.
const UNNAMED_REGEX: &str = "RegexBeforeErase";

pub(crate) fn expand(call: &Call, notation: Notation) -> TokenStream {
    let (kind, hidden, shown) =
        if notation == Notation::Tags { (Macro::Tags, "Tdfa", "Tdfa") } else { (Macro::Regex, UNNAMED_REGEX, "Regex") };
    let mut settings = Settings::new(kind, call);
    // The head is kept even if what follows it is wrong.
    let mut head = None;
    let parse = |input: ParseStream<'_>| {
        head = Head::parse(input)?;
        if head.is_some() {
            input.parse::<Token![=]>()?;
        }
        let text: Text = input.parse()?;
        settings.parse_after_pattern(input, head.is_some()).map(|()| text)
    };
    let text = parse.parse2(call.body.clone());
    if let (Ok(_), Some(path)) = (&text, &settings.to_import) {
        return call.importing(path);
    }
    let compiled = text.and_then(|text| Ok((settings.run(tdfa_core::compile, &[&text], text.span_at(0))?, text)));
    let warnings =
        compiled.as_ref().ok().map(|(_, text)| settings.warnings(&[text], |_| Head::attributes_of(head.as_ref())));
    match (compiled, head) {
        (Ok((plan, text)), Some(head)) => {
            let items = expand::items(&Item::new(call, head, text, settings, plan), None);
            quote!(#warnings #items)
        }
        (Ok((plan, text)), None) => {
            let item = Item::new(call, Head::hidden(hidden), text, settings, plan);
            let (items, name) = (expand::items(&item, Some(shown)), &item.head.name);
            quote!({ #warnings #items #name })
        }
        (Err(error), Some(head)) => expand::stub(&head, notation, &error),
        (Err(error), None) => error.to_compile_error(),
    }
}
